import type { Timings } from '../../src/core/kit';

/** The unit needs more than this between two commands. */
export const UNIT_GAP_MS = 200;

export const TIMINGS = {
  /** A little over the unit's limit, as the network can bring two packets closer together. */
  gapMs: UNIT_GAP_MS + 5,
  /** Room for Wi-Fi to send a lost packet again. */
  replyMs: 1500,
  /** For the report of a level or mute. Several can be on their way, and all would fail on a link that has turned slow. */
  reportMs: 2500,
  /** A reply names its subject, so a late one cannot answer another question. */
  lateMs: 0,
  /** A stall inside a packet is a retransmission, and the next header shows a broken packet sooner than this. */
  quietMs: 3000,
  /** A new track is announced several times. It is fetched once the announcements have paused for this long, */
  burstPauseMs: 150,
  /** or have gone on for this long. */
  burstLimitMs: 1000,
} satisfies Timings & Record<string, number>;
