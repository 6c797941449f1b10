import type { Clock, Timer } from '../clock';
import type { Driver, Query } from '../driver/driver';
import { hasCode, HifiError } from '../errors';
import type { Frame } from '../framing/framer';
import type { Queue } from './queue';

/** With two missed replies after it, a dead link is noticed within 30 s. A slow link is checked sooner. */
const IDLE_CHECK_MS = 20_000;
const SILENT_CHECK_MS = 5000;
/** One reply can be lost to noise, so it takes two in a row to call the unit silent. */
const MISSES_FOR_SILENCE = 2;

/** The rounds of queries that the core adds to the driver's own. */
export interface Rounds {
  poll(): Iterable<Query<Frame>>;
  idleCheck(): Iterable<Query<Frame>>;
}

export interface HealthEvents {
  delayMs(): number;
  answering(): void;
  silent(): void;
  /** The unit answered on this link once, and has now said nothing for a whole idle check. */
  dead(): void;
  /** A reading of the whole state has ended, well or not. */
  refreshed(): void;
  fault(error: unknown): void;
}

/** The background work of one open link: reading the state, polling, and finding out whether the unit is there. */
export class Health {
  private status: 'unknown' | 'answering' | 'silent' = 'unknown';
  private misses = 0;
  private heardAt: number | undefined;
  private checkedAt: number;
  /** A reply or a report was lost, so the state may be wrong. */
  private doubtful = false;
  private refreshing: Promise<void> | undefined;
  private refreshAgain: Promise<void> | undefined;
  private checking = false;
  /** False if the driver's first turn on this link went unanswered, as it does on a link that proves slow. */
  private hasConnected = true;
  private checkTimer: Timer | undefined;
  private stopped = false;

  /** The owner cancels the timers of `clock` when the link ends. */
  constructor(
    private readonly driver: Driver,
    private readonly rounds: Rounds,
    private readonly queue: Queue,
    private readonly clock: Clock,
    private readonly pollMs: number,
    private readonly events: HealthEvents,
  ) {
    this.checkedAt = clock.now();
  }

  start(): void {
    this.connect();
    void this.refresh().then(() => this.schedulePoll(this.clock.now()));
    this.scheduleCheck();
  }

  stop(): void {
    this.stopped = true;
  }

  heard(): void {
    this.misses = 0;
    this.heardAt = this.clock.now();
    if (this.status === 'answering') return;
    const wasSilent = this.status === 'silent';
    this.status = 'answering';
    this.events.answering();
    if (!wasSilent) return;
    // After the driver has read this frame, which may say that the unit is in standby.
    this.clock.after(0, () => {
      if (!this.hasConnected) this.connect();
      void this.refresh();
    });
  }

  missed(): void {
    this.doubtful = true;
    if (++this.misses < MISSES_FOR_SILENCE && this.status === 'answering') void this.check(false);
    else this.fallSilent();
  }

  doubt(): void {
    this.doubtful = true;
  }

  /** A refresh that is under way may have passed what the caller wants, so one more follows it. */
  refresh(): Promise<void> {
    if (this.refreshing) {
      return (this.refreshAgain ??= this.refreshing.then(() => {
        this.refreshAgain = undefined;
        return this.refresh();
      }));
    }
    this.doubtful = false;
    return (this.refreshing = this.run('reading the state', () => this.driver.refresh()).then(() => {
      this.refreshing = undefined;
      if (this.stopped) return;
      this.events.refreshed();
    }));
  }

  /** Timeouts and refusals of background work are expected, and `missed` has counted them. */
  reportFault(error: unknown): void {
    if (!(error instanceof HifiError)) this.events.fault(error);
  }

  private connect(): void {
    const onConnect = this.driver.onConnect?.bind(this.driver);
    if (!onConnect) return;
    this.hasConnected = true;
    this.queue.query('connecting', onConnect, 'urgent').catch((error: unknown) => {
      this.hasConnected = !hasCode(error, 'HIFI_TIMEOUT');
      this.reportFault(error);
    });
  }

  private fallSilent(): void {
    if (this.status === 'silent' || this.stopped) return;
    this.status = 'silent';
    this.events.silent();
    this.checkedAt = this.clock.now();
    this.scheduleCheck();
  }

  private async run(label: string, queries: () => Iterable<Query<Frame>>): Promise<void> {
    try {
      if (this.stopped) return;
      for (const query of queries()) {
        try {
          await this.queue.query(label, query, 'routine');
        } catch (error) {
          this.reportFault(error);
          if (hasCode(error, 'HIFI_TIMEOUT') && this.status === 'silent') return;
        }
        if (this.stopped) return;
      }
    } catch (error) {
      this.reportFault(error);
    }
  }

  private schedulePoll(lastStart: number): void {
    if (this.pollMs === 0 || this.stopped) return;
    this.clock.after(Math.max(0, lastStart + this.pollMs - this.clock.now()), () => {
      const start = this.clock.now();
      void this.run('poll', () => this.rounds.poll()).then(() => this.schedulePoll(start));
    });
  }

  private checkDueIn(): number {
    const now = this.clock.now();
    if (this.status !== 'answering') return this.checkedAt + SILENT_CHECK_MS - now;
    return this.checkedAt + IDLE_CHECK_MS - MISSES_FOR_SILENCE * this.events.delayMs() - now;
  }

  private scheduleCheck(): void {
    if (this.stopped) return;
    this.checkTimer?.cancel();
    this.checkTimer = this.clock.after(Math.max(0, this.checkDueIn()), () => {
      if (this.checkDueIn() > 0) this.scheduleCheck();
      else void this.check(true);
    });
  }

  private async check(routine: boolean): Promise<void> {
    if (this.checking) return;
    this.checking = true;
    this.checkedAt = this.clock.now();
    const ask = (queries: () => Iterable<Query<Frame>>) => this.run('checking the link', queries);
    const keepAlive = () => this.driver.keepAlive();
    await ask(routine && this.status === 'answering' ? () => this.rounds.idleCheck() : keepAlive);
    if (this.misses > 0 && this.status === 'answering') await ask(keepAlive);
    // On a slow link a refresh can take minutes, and the checks must go on meanwhile.
    if (routine && this.doubtful && this.status === 'answering') void this.refresh();
    this.checking = false;
    this.scheduleCheck();
    const quietFor = this.clock.now() - (this.heardAt ?? Infinity);
    if (this.status === 'silent' && quietFor >= IDLE_CHECK_MS && !this.stopped) this.events.dead();
  }
}
