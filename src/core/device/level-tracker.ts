import type { Clock } from '../clock';
import { REPORT_MS } from '../driver/outcome';

/** Enough to tell an old report from a new one during any burst that a second can hold. */
const TRAIL_LENGTH = 256;

/** A zone's last reported level, and what our commands since then may have made of it. */
export class LevelTracker {
  /** Undefined until the unit reports on this link. */
  reported: number | undefined;
  /** Where the level is if every command arrived. */
  expected: number | undefined;
  /** The loudest that it can be if any of them were lost. Undefined if there is no telling. */
  highest: number | undefined;
  /** A step up has gone out with the level unknown, and no report has followed. */
  steppedBlind = false;

  private trail: number[] = [];
  private sentAt = -Infinity;
  private baseOfLastMove: number | undefined;

  constructor(private readonly clock: Clock) {}

  /** Whether a command's report may still be on its way. */
  get inFlight(): boolean {
    return this.trail.length > 0 && this.clock.now() - this.sentAt < REPORT_MS;
  }

  /** The level that a change starts from. */
  get base(): number | undefined {
    return this.inFlight ? this.expected : this.reported;
  }

  report(level: number): void {
    this.reported = level;
    this.steppedBlind = false;
    // A level that the trail passed through earlier may be an old report, so it does not prove the last command.
    const provesLast = level === this.expected && this.trail.indexOf(level) === this.trail.length - 1;
    if (this.inFlight && !provesLast) {
      this.highest = Math.max(this.highest ?? Math.max(...this.trail), level);
      return;
    }
    this.trail = [];
    this.expected = this.highest = level;
  }

  sendingLevel(level: number): void {
    this.move(level, this.highest === undefined ? undefined : Math.max(this.highest, level));
  }

  sendingStep(change: number): void {
    const { base, highest } = this;
    if (base === undefined && change > 0) this.steppedBlind = true;
    this.move(
      base === undefined ? undefined : base + change,
      highest === undefined ? undefined : highest + Math.max(change, 0),
    );
  }

  /** A driver may have waited inside the turn, so the time that a report may take counts from here. */
  turnEnded(): void {
    if (this.sentAt === Infinity) this.sentAt = this.clock.now();
  }

  /** A polled unit speaks only when asked, so its answer is newer than every command before it. */
  answered(): void {
    this.expected = this.reported;
  }

  /** The last command may or may not have been carried out, so a change starts from the quieter of the two. */
  turnFailed(): void {
    const { expected, baseOfLastMove } = this;
    this.expected =
      expected === undefined || baseOfLastMove === undefined ? undefined : Math.min(expected, baseOfLastMove);
  }

  /** The unit may be at any level: the link broke, the zone was switched, or a raw command went out. */
  forget(): void {
    this.reported = this.expected = this.highest = undefined;
    this.trail = [];
  }

  private move(expected: number | undefined, highest: number | undefined): void {
    this.baseOfLastMove = this.base;
    if (this.trail.length === 0 && this.reported !== undefined) this.trail.push(this.reported);
    if (expected !== undefined && expected !== this.trail.at(-1)) this.trail.push(expected);
    if (this.trail.length > TRAIL_LENGTH) this.trail.shift();
    this.expected = expected;
    this.highest = highest;
    this.sentAt = Infinity;
  }
}
