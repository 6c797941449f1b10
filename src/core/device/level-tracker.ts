import { MAX_DELAY_MS } from '../connection/link-delay';
import { REPORT_MS } from '../driver/outcome';
import { FRESH_MS } from '../driver/state';
import type { VolumeScale } from '../model/model';
import { clamp } from '../model/scale';

/** On a link that has just turned slow, a command can be answered this late. */
const LATEST_ANSWER_MS = REPORT_MS + MAX_DELAY_MS;
/** The answer that shows how a polled unit rounded a level has come within this time, even in a slow fade. */
const ROUNDING_MS = 10_000;
const MAX_MOVES = 256;
const WRONG_PRESSES = 2;

export type Direction = 1 | -1;

/** A level or a volume key that has been sent and not yet answered. */
export interface Move {
  /** Undefined for a key. */
  level?: number;
  /** Undefined for a level that was not worked out from the present one. */
  direction?: Direction;
  /** It went to another zone, which may be linked to this one. */
  isBorrowed?: boolean;
}

interface SentMove extends Move {
  /** Infinity until the driver has written it. */
  sentAt: number;
  /** The level was not known for sure when it went. */
  wasBlind: boolean;
  /** No other command was unanswered when it went. */
  wasAlone: boolean;
  wentWrongWay?: boolean;
}

export interface LevelHost {
  now(): number;
  delayMs(): number;
  scale(): VolumeScale | undefined;
  /** Whether the level can only be asked for. */
  isPolled(): boolean;
}

/** A zone's last reported level, and what our unanswered commands may have made of it. */
export class LevelTracker {
  /** Undefined until the unit reports on this link. */
  reported: number | undefined;
  /** A step up has gone out with no fresh level, and no report has followed. */
  steppedBlind = false;
  /** A step down, sent to make the unit show its level, has brought none. */
  probeFailed = false;

  private moves: SentMove[] = [];
  private freshUntil = -Infinity;
  /** While this lies ahead, the unanswered moves began at a fresh level and nothing has contradicted them. */
  private runUntil = -Infinity;
  /** The last level that was answered, which the unit may have rounded. */
  private answered: (Move & { at: number }) | undefined;
  private readonly wrongPresses = new Map<Direction, number>();

  constructor(private readonly host: LevelHost) {}

  /** How much longer the latest command counts as unanswered, on top of the link's delay. */
  get awaitingMs(): number {
    return (this.moves.at(-1)?.sentAt ?? -Infinity) + REPORT_MS - this.host.now();
  }

  /** How much longer a report could still be the answer to a command, on the slowest link. */
  get overdueMs(): number {
    return this.awaitingMs + MAX_DELAY_MS;
  }

  get isAwaiting(): boolean {
    return this.awaitingMs + this.host.delayMs() > 0;
  }

  /** Whether a command has had its time, and no answer. It may have been carried out or not. */
  get hasOverdue(): boolean {
    return this.moves.length > 0 && !this.isAwaiting;
  }

  /** Whether the only commands that could move it are those for a zone that may be linked to it. */
  get isBorrowed(): boolean {
    return this.moves.length > 0 && this.moves.every((move) => move.isBorrowed);
  }

  get fresh(): number | undefined {
    return this.host.now() <= this.freshUntil && !this.isAwaiting ? this.reported : undefined;
  }

  /** Whether the level is fresh, and no command has gone without its answer. */
  get isSettled(): boolean {
    return this.fresh !== undefined && this.moves.length === 0;
  }

  /** Whether the level is fresh, or follows from a fresh one by a run of our own steps. */
  get isCertain(): boolean {
    return this.fresh !== undefined || this.isInRun;
  }

  /** The loudest that it can be, whichever commands were lost. `start` stands in for a report. */
  highest(start = this.reported): number | undefined {
    let highest = start;
    for (const { level, direction } of this.moves) {
      if (level !== undefined) highest = Math.max(highest ?? level, level);
      else if (highest !== undefined && direction === 1) highest += this.keyStep;
    }
    return highest;
  }

  /** The level that a change in this direction starts from. Undefined unless that is safe. */
  base(direction: Direction): number | undefined {
    // A step down must not count on a step up that may have been lost.
    const isRun = this.isInRun && (direction > 0 || this.moves.every((move) => move.direction === -1));
    const start = isRun ? this.reported : this.fresh;
    if (start === undefined) return undefined;
    // Going on from the level that was sent keeps the unit's rounding from swallowing small changes.
    const { level: sent = start } = this.answered?.direction === direction ? this.answered : {};
    let base = direction > 0 ? Math.max(start, sent) : Math.min(start, sent);
    for (const move of this.moves.filter(({ isBorrowed }) => !isBorrowed)) {
      const { min = -Infinity, max = Infinity } = this.host.scale() ?? {};
      const after = move.level ?? clamp(base + (move.direction === 1 ? this.step : -this.keyStep), min, max);
      // Outside a run these are overdue, and may yet be carried out.
      base = isRun ? after : Math.min(base, after);
    }
    return base;
  }

  isUnanswered(move: Move): boolean {
    return this.moves.includes(move as SentMove);
  }

  movesWrongWay(direction: Direction): boolean {
    return (this.wrongPresses.get(direction) ?? 0) >= WRONG_PRESSES;
  }

  sending(move: Move): void {
    const wasBlind = !this.isCertain;
    // An overdue key may have been reported already, and a run would count it again.
    const staysInRun = (this.isSettled || this.isInRun) && move.direction !== undefined && !move.isBorrowed;
    this.runUntil = staysInRun ? this.host.now() + FRESH_MS : -Infinity;
    this.freshUntil = -Infinity;
    const sent = Object.assign(move, { sentAt: Infinity, wasBlind, wasAlone: this.moves.length === 0 });
    if (this.moves.push(sent) <= MAX_MOVES) return;
    this.forget();
    this.steppedBlind = true;
  }

  /** A driver may have waited inside the turn, so the time that a report may take counts from here. */
  written(): void {
    for (const move of this.moves) if (move.sentAt === Infinity) move.sentAt = this.host.now();
  }

  /** With `wasSent` the command may have been carried out all the same. */
  failed(wasSent: boolean): void {
    this.runUntil = -Infinity;
    if (!wasSent) this.moves = this.moves.filter(({ sentAt }) => sentAt !== Infinity);
  }

  /** Takes a report, and tells whether it shows a change that none of our commands explains. */
  report(level: number): boolean {
    const now = this.host.now();
    const previous = this.reported;
    this.moves = this.moves.filter(({ sentAt }) => now - sentAt < LATEST_ANSWER_MS);
    const isOurs = this.answerLevel(level) || this.answerKeys(level) || this.isRounding(level);
    this.reported = level;
    this.freshUntil = now + FRESH_MS;
    this.steppedBlind = this.probeFailed = false;
    if (isOurs || level === previous) return false;
    this.answered = undefined;
    this.runUntil = -Infinity;
    return previous !== undefined;
  }

  /** A polled unit speaks only when asked, so its answer is newer than every command before it. */
  allAnswered(): void {
    this.moves = [];
  }

  /** A key that the unit has confirmed is answered by the report after it, even one that shows the old level. */
  keyConfirmed(move: Move): void {
    // With others on their way the report may be theirs. A key up is safer counted twice.
    if (this.moves.length === 1 && this.moves[0] === move && this.moves[0].wasAlone && move.direction === -1)
      this.moves = [];
  }

  /** A unit that confirms the level that it already had may have nothing to report. */
  levelConfirmed(): void {
    if (this.moves.every(({ level }) => level !== undefined && level === this.reported)) this.moves = [];
  }

  /** The other zone has turned out to move alone. */
  dropBorrowed(): void {
    this.moves = this.moves.filter(({ isBorrowed }) => !isBorrowed);
  }

  /** A new source or power may bring another level. */
  expire(): void {
    this.freshUntil = this.runUntil = -Infinity;
  }

  /** The unit may be at any level, as when a zone comes on. The commands on their way will still move it. */
  doubt(): void {
    this.expire();
    this.reported = this.answered = undefined;
    this.moves = this.moves.filter(({ sentAt }) => sentAt > this.dueSince);
  }

  /** Nothing is known, and no answer is expected: the link broke, or a raw command went out. */
  forget(): void {
    this.doubt();
    this.moves = [];
  }

  /** Another unit may be on the next link. */
  trustKeysAgain(): void {
    this.wrongPresses.clear();
  }

  private get isInRun(): boolean {
    const now = this.host.now();
    const [oldest] = this.moves;
    return oldest !== undefined && now < this.runUntil && now - oldest.sentAt < REPORT_MS + this.host.delayMs();
  }

  /** A command that went before this time is overdue. */
  private get dueSince(): number {
    return this.host.now() - REPORT_MS - this.host.delayMs();
  }

  private get step(): number {
    return this.host.scale()?.step ?? 1;
  }

  private get keyStep(): number {
    return this.host.scale()?.keyStep ?? this.step;
  }

  /** A report of a level that we sent answers that command and all before it. */
  private answerLevel(level: number): boolean {
    const within = (slack: number) => this.moves.findIndex((move) => Math.abs((move.level ?? NaN) - level) <= slack);
    const exact = within(0);
    const index = exact >= 0 ? exact : within(this.host.scale()?.slack ?? 0);
    const move = this.moves[index];
    // The same level again may be an old report, from before the earlier commands.
    if (!move || (index > 0 && level === this.reported)) return false;
    this.moves.splice(0, index + 1);
    this.answered = { ...move, at: this.host.now() };
    return true;
  }

  private answerKeys(level: number): boolean {
    // A key that seemed to go the wrong way is kept, as that may have been the knob, until a later command is sent.
    if (this.moves.length > 1) this.moves = this.moves.filter(({ wentWrongWay }) => !wentWrongWay);
    this.dropLostKeys(level);
    const [first] = this.moves;
    if (!first?.direction || first.level !== undefined) return false;
    const { direction } = first;
    const scale = this.host.scale();
    const moved = direction * (level - (this.reported ?? NaN));
    const isAtEnd = level === (direction > 0 ? scale?.max : scale?.min);
    if (moved === 0 && !isAtEnd) return false;
    if (moved < 0 && moved >= -2 * this.keyStep) {
      if (!first.wentWrongWay) this.wrongPresses.set(direction, (this.wrongPresses.get(direction) ?? 0) + 1);
      first.wentWrongWay = true;
      return false;
    }
    if (moved < 0 && !first.wasBlind) return false;
    const keys = this.moves.findIndex((move) => move.level !== undefined || move.direction !== direction);
    const waiting = keys < 0 ? this.moves.length : keys;
    // From an old level the distance says nothing about the number of keys.
    const count = first.wasBlind ? 1 : clamp(Math.floor(moved / this.keyStep), 1, waiting);
    this.moves.splice(0, count);
    this.answered = undefined;
    this.wrongPresses.delete(direction);
    // A polled unit's step is assumed, and may be twice as large.
    return moved >= 0 && moved <= waiting * this.keyStep * (this.host.isPolled() ? 2 : 1);
  }

  /** Answers come in order, so a move that fits a later key shows that the overdue keys in the other direction were lost. */
  private dropLostKeys(level: number): void {
    const moved = Math.sign(level - (this.reported ?? level));
    const next = this.moves.findIndex(
      (move) => move.level !== undefined || move.direction === moved || move.sentAt > this.dueSince,
    );
    if (this.moves[next]?.direction === moved) this.moves.splice(0, next);
  }

  /** A polled unit acknowledges a level, and shows only in its next answer what it made of it. */
  private isRounding(level: number): boolean {
    const { level: sent = NaN, at = -Infinity } = this.answered ?? {};
    const slack = this.host.scale()?.slack ?? this.step;
    return this.host.isPolled() && this.host.now() - at <= ROUNDING_MS && Math.abs(level - sent) <= slack;
  }
}
