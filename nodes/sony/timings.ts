import type { Timings } from '../../src/core/kit';

export const TIMINGS = {
  /** The reply is the only pacing: the next command may go as soon as it has come. */
  gapMs: 0,
  /** The unit has 500 ms. The rest is for the bytes themselves and for an adapter or a bridge. */
  replyMs: 650,
  /** An ACK does not say what it is for, so a late one must find the line idle. */
  lateMs: 650,
  /** Assumed: the vendor gives no time for waking from standby. */
  powerOnMs: 1500,
  /** For this long after power on, a question that gets no answer is not given up. */
  longestStartMs: 30_000,
  /** Well inside `replyMs`, so that a reply behind a broken frame is still in time. */
  quietMs: 250,
  /** Assumed: how long the tuner may need after the last digit of a frequency. */
  tunerSettleMs: 300,
  /** The unit gives up on a frame whose bytes are this far apart. */
  byteGapMs: 10,
} as const satisfies Timings & Record<string, number>;

/** With the round's own length, a turn of the knob shows within 2 s. */
export const POLL_SECONDS = 1.5;
