import type { Timings } from '../../../src/core/kit';

export const TIMINGS = {
  /** Nothing is acknowledged, and units miss keys that come faster. */
  gapMs: 100,
  /** At 2400 baud a query and its two frames take 150 ms, and a bridge adds its own delay. */
  replyMs: 700,
  /** Every reply is a display frame, so a late one cannot be mistaken for another kind. */
  lateMs: 0,
  /** Other drivers wait from 2.5 to 4 s. */
  powerOnMs: 4000,
  /** The line is a bus, which a sender must find idle for up to 10 ms. */
  clearLineMs: 10,

  /** A display goes blank between blinks, so only a longer blank is standby. */
  blankMs: 2000,
  /** The longest that the display keeps a passing item, such as another zone or the record source. */
  mainDisplayMs: 5000,
  /** A key that changes nothing may bring no frame. After this long the display is asked for. */
  noChangeMs: 400,
  /** How long a tuner may wait for a preset's second digit. */
  secondDigitMs: 2000,
} as const satisfies Timings & Record<string, number>;
