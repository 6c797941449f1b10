import { type Clock, TimerGroup } from '../clock';
import type { Driver, Query } from '../driver/driver';
import type { Line } from '../driver/line';
import { closed, type HifiError, offline } from '../errors';
import type { Frame } from '../framing/framer';
import type { ConnectionStatus } from '../messages';
import { canBeAsked, type Model } from '../model/model';
import type { Settings } from '../model/settings';
import { garbageProblem, offlineProblem, silenceProblem } from '../transport/problems';
import type { Transport } from '../transport/transport';
import { Health, type Rounds } from './health';
import { MissedReply } from './missed-reply';
import { PacedLine } from './paced-line';
import { Queue } from './queue';
import { type Questions, Readiness } from './readiness';
import { Reconnector } from './reconnector';
import { UnreadableFrames } from './unreadable';

/** Node-RED gives a closing node 15 s, but a deploy should not feel it. */
const BEFORE_CLOSE_MS = 1500;
/** A few stray bytes are normal when a cable is plugged in. */
const GARBAGE_BYTES = 8;

export type Traffic =
  | { direction: 'out'; bytes: Buffer; label: string }
  | { direction: 'in'; bytes: Buffer; frame: Frame }
  | { direction: 'dropped'; bytes: Buffer; reason: string };

export interface ConnectionEvents {
  /** The status or the problem has changed. */
  status(): void;
  /** What was reported before now can no longer be relied on. */
  interrupted(): void;
  /** An open link has ended. */
  lost(reason: HifiError): void;
  refreshed(): void;
  traffic(traffic: Traffic): void;
  /** Something for the owner to put right, though the link may work. */
  notice(text: string): void;
  /** Frames keep arriving that cannot be read. */
  unreadable(): void;
  fault(error: unknown): void;
  inStandby(): boolean;
}

/** Decides when bytes may go. It joins the reconnector, the line, the queue and the health checks, and has the status. */
export class Connection {
  status: ConnectionStatus = 'connecting';
  /** The likely cause and the fix, while something is wrong. */
  problem: string | undefined;
  readonly queue: Queue;
  /** Timers that end with the present link. */
  readonly timers: TimerGroup;

  private readonly reconnector: Reconnector;
  private readonly waitingKeys = new Set<string>();
  private readonly readiness: Readiness;
  private readonly unreadable = new UnreadableFrames();
  private lastLine: PacedLine | undefined;
  private health: Health | undefined;
  private garbage = 0;
  private heardOnLink = false;
  private lineDoubt: string | undefined;

  constructor(
    private readonly model: Model,
    private readonly settings: Settings,
    private readonly driver: () => Driver,
    private readonly queries: Rounds & Questions,
    createTransport: () => Transport,
    private readonly clock: Clock,
    private readonly events: ConnectionEvents,
  ) {
    this.readiness = new Readiness(clock, queries);
    this.queue = new Queue(clock, this.readiness, () => this.problem);
    this.timers = new TimerGroup(clock);
    this.reconnector = new Reconnector(createTransport, clock, {
      opened: (transport, flapping) => this.opened(transport, flapping),
      data: (chunk) => this.line?.receive(chunk),
      lineDoubt: (doubt, isFinal) => this.setLineDoubt(doubt, isFinal),
      down: (cause) => {
        const problem = offlineProblem(cause, model, settings);
        this.endLink(offline(`The link to the unit broke. ${problem}`));
        this.setStatus('offline', problem);
      },
    });
  }

  /** Undefined while there is no link. */
  get line(): PacedLine | undefined {
    return this.lastLine?.ended ? undefined : this.lastLine;
  }

  /** Whether bytes have come on this link, and none of them made a frame. */
  get hearsOnlyGarbage(): boolean {
    return this.garbage > 0 && !this.heardOnLink;
  }

  whyUnanswered(garbage = this.hearsOnlyGarbage): string {
    return (garbage ? garbageProblem : silenceProblem)(this.model, this.settings, this.lineDoubt);
  }

  /** Why a command got no answer, in the sentence that the evidence supports. */
  explain(error: HifiError): string {
    const isThere = this.heardOnLink && this.status !== 'silent';
    if (!(error instanceof MissedReply))
      return isThere ? error.message : `${error.message} ${this.problem ?? ''}`.trim();
    const { wasGarbled, lateByMs } = error.evidence;
    const hasEvidence = this.heardOnLink && (wasGarbled || lateByMs !== undefined);
    return isThere || hasEvidence ? error.explanation : (this.problem ?? this.whyUnanswered());
  }

  /** A zone is coming on. Commands wait for the fixed time if it was off, and then until the unit shows that it hears. */
  awaitStartUp(zone: string, wasOff: boolean): void {
    // What the unit says while it starts must have arrived before it is asked, or that would pass for the answer.
    const fixedWaitMs = wasOff ? (this.driver().timings.powerOnMs ?? 0) + (this.lastLine?.delayMs ?? 0) : 0;
    this.lastLine?.hold(fixedWaitMs);
    this.readiness.startingUp(zone, fixedWaitMs);
  }

  get startUpEnd(): number {
    return this.readiness.startUpEnd;
  }

  endStartUp(zone: string): void {
    this.readiness.endStartUp(zone);
  }

  start(): void {
    this.reconnector.start();
  }

  /** Frees the port while other settings are tried on it. */
  lendPort<T>(work: () => Promise<T>): Promise<T> {
    return this.reconnector.lend('The port is being tested from the editor.', work);
  }

  refresh(): Promise<void> {
    return this.health?.refresh() ?? Promise.resolve();
  }

  /** Queues a query of the driver, unless one with this key is already waiting. */
  query(key: string, query: Query<Frame>, priority: 'urgent' | 'background'): void {
    const { health } = this;
    if (!health || this.waitingKeys.has(key)) return;
    this.waitingKeys.add(key);
    const run = (line: Line<Frame>) => {
      this.waitingKeys.delete(key);
      return query(line);
    };
    this.queue.query(key, run, priority).catch((error: unknown) => health.reportFault(error));
  }

  async close(): Promise<void> {
    const { line, health } = this;
    const driver = this.driver();
    health?.stop();
    this.queue.close();
    if (line && driver.beforeClose) {
      const beforeClose = this.queue.query('closing', driver.beforeClose.bind(driver), 'urgent');
      await Promise.race([
        beforeClose.catch((error: unknown) => health?.reportFault(error)),
        line.pause(BEFORE_CLOSE_MS),
      ]);
    }
    this.endLink(closed());
    this.queue.detach(closed());
    await this.reconnector.stop();
  }

  private opened(transport: Transport, flapping: boolean): void {
    const { events } = this;
    const driver = this.driver();
    const askable = canBeAsked(this.model);
    this.timers.isSuspended = false;
    this.garbage = 0;
    this.readiness.newLink();
    this.heardOnLink = false;
    const health = (this.health = new Health(driver, this.queries, this.queue, this.timers, this.settings.poll * 1000, {
      delayMs: () => line.delayMs,
      answering: () => this.setStatus('online'),
      silent: () => {
        if (!events.inStandby()) events.interrupted();
        this.setStatus('silent', this.whyUnanswered());
      },
      dead: () => this.replaceDeadLink(),
      refreshed: () => events.refreshed(),
      fault: (error) => events.fault(error),
    }));
    const lineEvents = {
      sent: (bytes: Buffer) => events.traffic({ direction: 'out', bytes, label: this.queue.running ?? '' }),
      heard: (frame: Frame, bytes: Buffer) => {
        this.heardOnLink = true;
        this.readiness.heard();
        health.heard();
        if (frame.type === 'unknown' || frame.type === 'unreadable') this.couldNotRead(frame.type === 'unknown');
        else this.unreadable.understood();
        events.traffic({ direction: 'in', bytes, frame });
      },
      dropped: (bytes: Buffer, reason: string) => this.dropped(bytes, reason),
      missed: (lateUntil: number) => {
        if (this.readiness.isAskingIfAwake) return health.doubt();
        this.readiness.replyMayComeUntil(lateUntil, this.status === 'silent');
        health.missed();
      },
      fault: (error: unknown) => events.fault(error),
    };
    const line: PacedLine = (this.lastLine = new PacedLine(transport, driver, this.clock, lineEvents, this.lastLine));
    const announce = () => {
      if (!this.heardOnLink && this.status !== 'silent') this.setStatus(askable ? 'connecting' : 'online');
    };
    // A bridge that accepts and hangs up each second must not make the status flicker.
    if (flapping) this.timers.after(500, announce);
    else announce();
    this.queue.attach(line, () => health.start());
  }

  private dropped(bytes: Buffer, reason: string): void {
    this.garbage += bytes.length;
    this.health?.doubt();
    this.couldNotRead();
    this.events.traffic({ direction: 'dropped', bytes, reason });
    if (!this.hearsOnlyGarbage || this.status === 'offline') return;
    if (this.garbage >= GARBAGE_BYTES || this.status === 'silent') this.setStatus(this.status, this.whyUnanswered());
  }

  private setLineDoubt(doubt: string | undefined, isFinal: boolean): void {
    this.lineDoubt = doubt;
    if (this.status === 'silent') this.setStatus('silent', this.whyUnanswered());
    if (doubt !== undefined && isFinal) this.events.notice(doubt);
  }

  private couldNotRead(isWellFormed = false): void {
    if (this.heardOnLink && this.unreadable.add(this.clock.now(), isWellFormed)) this.events.unreadable();
  }

  /** Only a socket can die without a word. A unit in standby may be silent on a good one. */
  private replaceDeadLink(): void {
    if (this.settings.host === '' || this.events.inStandby() || this.queue.waiting > 0) return;
    this.reconnector.restart('The unit stopped answering, so the connection is being opened again.');
  }

  private endLink(reason: HifiError): void {
    const { line } = this;
    if (!line) return;
    this.health?.stop();
    this.health = undefined;
    this.timers.cancelAll();
    this.timers.isSuspended = true;
    this.waitingKeys.clear();
    this.queue.detach(reason);
    line.end(reason);
    this.events.interrupted();
    this.events.lost(reason);
  }

  private setStatus(status: ConnectionStatus, problem?: string): void {
    if (status === this.status && problem === this.problem) return;
    this.status = status;
    this.problem = problem;
    this.events.status();
  }
}
