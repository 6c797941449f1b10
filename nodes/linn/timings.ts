import type { Timings } from '../../src/core/kit';

export const TIMINGS = {
  /** The final reply frees the line, and nothing more is asked for. */
  gapMs: 0,
  /** For each of the two replies. The first is due in 10 ms, but the longest line takes 0.6 s at 2400 baud. */
  replyMs: 1000,
  /** For tasks that switch relays or rewrite the unit's memory. No limit is given for these. */
  slowReplyMs: 4000,
  /** A reply that is still on its way after a timeout passes in this time. */
  lateMs: 500,
  /** After a reply that may be a stray one, the true one has this long to follow. */
  secondReplyMs: 150,
} satisfies Timings & Record<string, number>;
