import type { HifiError } from '../errors';

/** A family's timings, in milliseconds. */
export interface Timings {
  /** The least time from one write to the next. */
  gapMs: number;
  /** How long a promised reply may take on a fast link. The core adds the delay that the link has shown. */
  replyMs: number;
  /** How long the line rests after a missed reply. Default: `replyMs`. */
  lateMs?: number;
  /** How long a unit is deaf after power on. */
  powerOnMs?: number;
  /** Send only when nothing has come for this long and no frame is half received. */
  clearLineMs?: number;
  /** The silence after which the framer is told that a part frame will not be finished. Default: 1000. */
  quietMs?: number;
}

/** From a matcher: this frame is part of the reply, and more is to come. It restarts the deadline. */
export const MORE = Symbol('more');

/**
 * Judges each frame that arrives while a reply is awaited. It gives undefined for a frame that is not the reply,
 * `MORE`, or the result. It throws a `HifiError` for a refusal.
 */
export type Matcher<F, R> = (frame: F) => R | typeof MORE | undefined;

export interface SendOptions {
  /** Replaces `Timings.gapMs` after this write. */
  gapMs?: number;
}

export interface ExchangeOptions extends SendOptions {
  /** Replaces `Timings.replyMs`. */
  timeoutMs?: number;
}

/**
 * The wire, for the length of one turn in the queue: nothing else is sent until the turn's promise settles.
 * Each time for a reply or a report is lengthened by the link's delay.
 * Every write keeps the protocol's gaps. Writing to a lost link throws `HIFI_OFFLINE`.
 */
export interface Line<F> {
  send(bytes: Buffer, options?: SendOptions): Promise<void>;
  /** Sends, and waits for a reply that the protocol promises. Without one it throws `HIFI_TIMEOUT`. */
  exchange<R>(bytes: Buffer, match: Matcher<F, R>, options?: ExchangeOptions): Promise<R>;
  /** Like `exchange`, for a reply that is not promised: its absence gives undefined and is no sign of a dead link. */
  attempt<R>(bytes: Buffer, match: Matcher<F, R>, options?: ExchangeOptions): Promise<R | undefined>;
  /** The next frame that matches, or undefined after `ms` or a lost link. It may outlast the turn; see `later`. */
  listen<R>(match: (frame: F) => R | undefined, ms: number): Promise<R | undefined>;
  /** Waits until `check` holds, testing it now and after each frame. False after `ms` or a lost link. */
  until(check: () => boolean, ms: number): Promise<boolean>;
  /** Like `until` for `REPORT_MS`, just after a command. A report that comes, even late, shows the link's delay. */
  untilReported(check: () => boolean): Promise<boolean>;
  /** For a promised reply that a driver waited `ms` for by itself: counts it as missed, and gives the error. */
  missed(ms: number): HifiError;
  /** The round trip that the link has shown, for a driver's own deadlines. */
  readonly delayMs: number;
  /** Resolves when a write would go at once, for what must be checked at the moment of writing. */
  ready(): Promise<void>;
  /** Milliseconds until then. At 0 there is nothing to await. */
  readyIn(): number;
  /** Keeps the next write back for `ms` from now, in this turn or a later one. */
  hold(ms: number): void;
  /** Follows the unit to a new baud rate. Undefined where the transport cannot, as on a raw bridge. */
  readonly setBaudRate: ((baudRate: number) => Promise<void>) | undefined;
}
