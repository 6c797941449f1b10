import { type Clock, inputDeadline, type Timer } from '../clock';
import type { Driver } from '../driver/driver';
import { type ExchangeOptions, type Line, type Matcher, MORE, type SendOptions } from '../driver/line';
import { REPORT_MS } from '../driver/outcome';
import type { HifiError } from '../errors';
import type { Frame, Framer } from '../framing/framer';
import type { Transport } from '../transport/transport';
import { LinkDelay, MAX_DELAY_MS } from './link-delay';
import { MissedReply } from './missed-reply';
import { Watchers } from './watchers';

const DEFAULT_QUIET_MS = 1000;
/** Endless noise must not keep a command back for ever. */
const MAX_CLEAR_WAIT_MS = 500;

export interface LineEvents {
  sent(bytes: Buffer): void;
  /** Before the driver sees the frame. */
  heard(frame: Frame, raw: Buffer): void;
  dropped(bytes: Buffer, reason: string): void;
  /** A promised reply did not come. On a slow link it may still come until `lateUntil`. */
  missed(lateUntil: number): void;
  /** A fault in our own code, which must cost one frame and not the process. */
  fault(error: unknown): void;
}

interface Awaited {
  /** Whether the frame belonged to the reply. */
  offer(frame: Frame): boolean;
  fail(error: HifiError): void;
}

/** One open link: the pace of writes, and the matching of what comes back. */
export class PacedLine implements Line<Frame> {
  /** Why the link ended, once it has. */
  ended: HifiError | undefined;
  /** Whether the frame that is being read is the awaited reply. */
  isReadingAnswer = false;

  private readonly framer: Framer;
  private readonly watchers: Watchers;
  private readonly delay: LinkDelay;
  private awaited: Awaited | undefined;
  private quietTimer: Timer | undefined;
  private freeAt = -Infinity;
  private writtenAt = -Infinity;
  private garbledAt = -Infinity;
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
    this.delay = previous?.delay ?? new LinkDelay(clock);
    this.watchers = new Watchers(clock);
    driver.onNewLink?.();
    this.framer = driver.createFramer({
      frame: (frame, raw) => this.dispatch(frame, raw),
      drop: (bytes, reason) => {
        this.garbledAt = clock.now();
        events.dropped(bytes, reason);
      },
    });
  }

  get setBaudRate(): Line<Frame>['setBaudRate'] {
    return this.transport.setBaudRate?.bind(this.transport);
  }

  get delayMs(): number {
    return this.delay.ms;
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
    throw this.missed(options?.timeoutMs ?? replyMs);
  }

  async attempt<R>(bytes: Buffer, match: Matcher<Frame, R>, options?: ExchangeOptions): Promise<R | undefined> {
    while (!this.isReady()) await this.pause(this.readyIn());
    this.write(bytes, options);
    this.assertOpen();
    return new Promise((resolve, reject) => {
      const { writtenAt } = this;
      const { replyMs } = this.driver.timings;
      const timeoutMs = options?.timeoutMs ?? replyMs;
      // A reply that is given extra time is slow for the unit's own reasons.
      let showsDelay = timeoutMs <= replyMs;
      const finish = <T>(settle: (value: T) => void, value: T) => {
        deadline.cancel();
        this.awaited = undefined;
        settle(value);
      };
      const giveUp = () => {
        if (showsDelay) this.delay.overdue(writtenAt, timeoutMs);
        finish(resolve, undefined);
      };
      const startDeadline = () => inputDeadline(this.clock, timeoutMs + this.delayMs, giveUp);
      let deadline = startDeadline();
      this.awaited = {
        fail: (error) => finish(reject, error),
        offer: (frame) => {
          try {
            const reply = match(frame);
            if (reply === undefined) return false;
            deadline.cancel();
            if (reply === MORE) deadline = startDeadline();
            else finish(resolve, reply as R);
          } catch (error) {
            finish(reject, error);
          }
          if (showsDelay) this.delay.answered(writtenAt);
          showsDelay = false;
          return true;
        },
      };
    });
  }

  missed(ms: number): HifiError {
    const wasGarbled = this.garbledAt >= this.writtenAt;
    const error = new MissedReply(ms + this.delayMs, { wasGarbled, lateByMs: this.delay.lateByMs });
    this.events.missed(this.writtenAt + ms + MAX_DELAY_MS);
    return error;
  }

  listen<R>(match: (frame: Frame) => R | undefined, ms: number): Promise<R | undefined> {
    return this.watchers.add((frame) => frame && match(frame), ms + this.delayMs);
  }

  async until(check: () => boolean, ms: number): Promise<boolean> {
    return check() || ((await this.watchers.add(() => check() || undefined, ms + this.delayMs)) ?? false);
  }

  async untilReported(check: () => boolean): Promise<boolean> {
    const { writtenAt } = this;
    const observe = (isReported: boolean) => {
      if (isReported) this.delay.observe(this.clock.now() - writtenAt);
      return isReported;
    };
    if (check() || observe(await this.until(check, REPORT_MS))) return true;
    void this.watchers.add(() => observe(check()) || undefined, MAX_DELAY_MS - this.delayMs);
    return false;
  }

  /** A plain wait, which ends early if `check` comes to hold or the link ends. */
  pause(ms: number, check = () => false): Promise<unknown> {
    return this.watchers.add(() => check() || undefined, ms, true);
  }

  /** For state that changed on a driver's timer, with no frame. */
  recheck(): void {
    if (!this.dispatching) this.watchers.test();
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
    this.watchers.end();
  }

  private isReady(): boolean {
    this.assertOpen();
    return this.readyIn() <= 0;
  }

  private write(bytes: Buffer, options?: SendOptions): void {
    this.wantedSince = undefined;
    this.writtenAt = this.clock.now();
    this.writeNow(bytes);
    this.hold(options?.gapMs ?? this.driver.timings.gapMs);
  }

  private dispatch(frame: Frame, raw: Buffer): void {
    if (this.ended) return;
    this.dispatching = true;
    try {
      this.events.heard(frame, raw);
      // A matcher may write to the state itself.
      this.isReadingAnswer = true;
      const awaited = (this.isReadingAnswer = this.awaited?.offer(frame) ?? false);
      if (!awaited) this.delay.unawaitedFrame();
      this.driver.receive(frame, awaited);
      this.watchers.test(frame);
    } catch (error) {
      this.events.fault(error);
    }
    this.dispatching = this.isReadingAnswer = false;
  }

  private guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.events.fault(error);
    }
  }
}
