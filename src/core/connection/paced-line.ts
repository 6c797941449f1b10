import { type Clock, inputDeadline, type Timer } from '../clock';
import type { Driver } from '../driver/driver';
import { type ExchangeOptions, type Line, type Matcher, MORE, type SendOptions } from '../driver/line';
import { type HifiError, timedOut } from '../errors';
import type { Frame, Framer } from '../framing/framer';
import type { Transport } from '../transport/transport';

const DEFAULT_QUIET_MS = 1000;
/** Endless noise must not keep a command back for ever. */
const MAX_CLEAR_WAIT_MS = 500;

export interface LineEvents {
  sent(bytes: Buffer): void;
  /** Before the driver sees the frame. */
  heard(frame: Frame, raw: Buffer): void;
  dropped(bytes: Buffer, reason: string): void;
  /** A promised reply did not come. */
  missed(): void;
  /** A fault in our own code, which must cost one frame and not the process. */
  fault(error: unknown): void;
}

interface Awaited {
  /** Whether the frame belonged to the reply. */
  offer(frame: Frame): boolean;
  fail(error: HifiError): void;
}

interface Watcher {
  test(frame?: Frame): void;
  giveUp: () => void;
}

/** One open link: the pace of writes, and the matching of what comes back. */
export class PacedLine implements Line<Frame> {
  /** Why the link ended, once it has. */
  ended: HifiError | undefined;

  private readonly framer: Framer;
  private readonly watchers = new Set<Watcher>();
  private awaited: Awaited | undefined;
  private quietTimer: Timer | undefined;
  private freeAt = -Infinity;
  private lastByteAt = -Infinity;
  private wantedSince: number | undefined;
  private dispatching = false;

  constructor(
    private readonly transport: Transport,
    private readonly driver: Driver,
    private readonly clock: Clock,
    private readonly events: LineEvents,
    previous?: PacedLine,
  ) {
    // The unit's gaps and its start-up time still apply on a new link.
    if (previous) this.freeAt = previous.freeAt;
    driver.onNewLink?.();
    this.framer = driver.createFramer({
      frame: (frame, raw) => this.dispatch(frame, raw),
      drop: (bytes, reason) => events.dropped(bytes, reason),
    });
  }

  get setBaudRate(): Line<Frame>['setBaudRate'] {
    return this.transport.setBaudRate?.bind(this.transport);
  }

  /** Milliseconds until the next write may go, for someone who wants to write. */
  readyIn(): number {
    const now = this.clock.now();
    if (now < this.freeAt) return this.freeAt - now;
    const { clearLineMs } = this.driver.timings;
    if (clearLineMs === undefined) return 0;
    const wait = this.framer.pending > 0 ? clearLineMs : this.lastByteAt + clearLineMs - now;
    if (wait > 0) return now - (this.wantedSince ??= now) < MAX_CLEAR_WAIT_MS ? wait : 0;
    this.wantedSince = undefined;
    return 0;
  }

  hold(ms: number): void {
    this.freeAt = Math.max(this.freeAt, this.clock.now() + ms);
  }

  /** The unit is starting, and hears nothing for a while. */
  awaitStartUp(): void {
    this.hold(this.driver.timings.powerOnMs ?? 0);
  }

  async ready(): Promise<void> {
    while (!this.isReady()) await this.pause(this.readyIn());
  }

  // Not through `ready`, as an await on an idle line would only delay the bytes.
  async send(bytes: Buffer, options?: SendOptions): Promise<void> {
    while (!this.isReady()) await this.pause(this.readyIn());
    this.write(bytes, options);
  }

  async exchange<R>(bytes: Buffer, match: Matcher<Frame, R>, options?: ExchangeOptions): Promise<R> {
    const reply = await this.attempt(bytes, match, options);
    if (reply !== undefined) return reply;
    const { lateMs, replyMs } = this.driver.timings;
    this.hold(lateMs ?? replyMs);
    this.events.missed();
    throw timedOut(`The unit did not answer within ${options?.timeoutMs ?? replyMs} ms.`);
  }

  async attempt<R>(bytes: Buffer, match: Matcher<Frame, R>, options?: ExchangeOptions): Promise<R | undefined> {
    while (!this.isReady()) await this.pause(this.readyIn());
    this.write(bytes, options);
    this.assertOpen();
    return new Promise((resolve, reject) => {
      const timeoutMs = options?.timeoutMs ?? this.driver.timings.replyMs;
      const finish = <T>(settle: (value: T) => void, value: T) => {
        deadline.cancel();
        this.awaited = undefined;
        settle(value);
      };
      const startDeadline = () => inputDeadline(this.clock, timeoutMs, () => finish(resolve, undefined));
      let deadline = startDeadline();
      this.awaited = {
        fail: (error) => finish(reject, error),
        offer: (frame) => {
          try {
            const verdict = match(frame);
            if (verdict === undefined) return false;
            deadline.cancel();
            if (verdict === MORE) deadline = startDeadline();
            else finish(resolve, verdict as R);
          } catch (error) {
            finish(reject, error);
          }
          return true;
        },
      };
    });
  }

  listen<R>(match: (frame: Frame) => R | undefined, ms: number): Promise<R | undefined> {
    return this.watch((frame) => frame && match(frame), ms);
  }

  async until(check: () => boolean, ms: number): Promise<boolean> {
    return check() || ((await this.watch(() => check() || undefined, ms)) ?? false);
  }

  /** Ends early if the link does. */
  pause(ms: number): Promise<unknown> {
    return this.watch(
      () => undefined,
      ms,
      (callback) => this.clock.after(ms, callback),
    );
  }

  /** For state that changed on a driver's timer, with no frame. */
  recheck(): void {
    if (!this.dispatching) for (const watcher of this.watchers) watcher.test();
  }

  writeNow(bytes: Buffer): void {
    if (this.ended) return;
    this.transport.write(bytes);
    this.events.sent(bytes);
  }

  receive(chunk: Buffer): void {
    if (this.ended) return;
    this.lastByteAt = this.clock.now();
    this.quietTimer?.cancel();
    this.guard(() => this.framer.push(chunk));
    if (this.framer.pending === 0 || this.ended) return;
    const quietMs = this.driver.timings.quietMs ?? DEFAULT_QUIET_MS;
    this.quietTimer = inputDeadline(this.clock, quietMs, () => this.guard(() => this.framer.quiet()));
  }

  assertOpen(): void {
    if (this.ended) throw this.ended;
  }

  end(reason: HifiError): void {
    this.ended ??= reason;
    this.quietTimer?.cancel();
    this.awaited?.fail(reason);
    for (const watcher of this.watchers) watcher.giveUp();
  }

  private isReady(): boolean {
    this.assertOpen();
    return this.readyIn() <= 0;
  }

  private write(bytes: Buffer, options?: SendOptions): void {
    this.wantedSince = undefined;
    this.writeNow(bytes);
    this.hold(options?.gapMs ?? this.driver.timings.gapMs);
  }

  private watch<R>(
    match: (frame?: Frame) => R | undefined,
    ms: number,
    startTimer = (callback: () => void) => inputDeadline(this.clock, ms, callback),
  ): Promise<R | undefined> {
    if (this.ended) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const finish = (result?: R) => {
        timer.cancel();
        this.watchers.delete(watcher);
        resolve(result);
      };
      const watcher: Watcher = {
        giveUp: () => finish(),
        test: (frame) => {
          const result = match(frame);
          if (result !== undefined) finish(result);
        },
      };
      const timer = startTimer(watcher.giveUp);
      this.watchers.add(watcher);
    });
  }

  private dispatch(frame: Frame, raw: Buffer): void {
    if (this.ended) return;
    this.dispatching = true;
    try {
      this.events.heard(frame, raw);
      this.driver.receive(frame, this.awaited?.offer(frame) ?? false);
      for (const watcher of this.watchers) watcher.test(frame);
    } catch (error) {
      this.events.fault(error);
    }
    this.dispatching = false;
  }

  private guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.events.fault(error);
    }
  }
}
