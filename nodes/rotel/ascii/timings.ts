import type { Timings } from '../../../src/core/kit';

export const TIMINGS = {
  /** There is no flow control, and units lose commands that follow each other more closely. */
  gapMs: 30,
  /** Rotel promises no time, and some units answer slowly over IP while they play from USB. */
  replyMs: 1000,
  /** A reply names what it is about, so a late one seldom fits the next command. */
  lateMs: 250,
  /** Other drivers wait 2.5 to 4 s for a unit to start. */
  powerOnMs: 4000,
  /** Shorter than `replyMs`, so that a reply held up behind a damaged count is still found in time. */
  quietMs: 500,
  /** A busy display must not keep us from asking for what is never pushed. */
  checkWhenBusy: true,
  /** A player or a tuner needs a moment before a query shows what a key did. */
  settleMs: 300,
  /** The wait for an answer that may never come: to the wrong dialect, to `raw`, or to the request for updates. */
  probeMs: 500,
  /** How long volume commands are refused unsent after the unit has ignored two volume words. */
  fixedLevelMs: 2000,
  /** One model is known to freeze when it is queried again and again in standby. */
  standbyQueryMs: 60_000,
} as const satisfies Timings & Record<string, number | boolean>;
