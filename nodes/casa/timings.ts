import type { Timings } from '../../src/core/kit';

/** The vendor states no timings, so all of these are our choice. */
export const TIMINGS = {
  // Each packet waits for the answer to the one before, which is pace enough.
  gapMs: 0,
  // The longest exchange is 35 ms on the wire. The rest is for a busy controller and a bridge.
  replyMs: 500,
  // A packet takes at most 18 ms, but a USB adapter or a bridge may split it. Well within `replyMs`, so that an
  // answer that was held up behind noise still counts.
  quietMs: 150,
  // A damaged packet can draw several errors, and none of them says which packet it is for.
  afterDamageMs: 250,
  // Lets the controller act on a key before it is asked for the result, and makes one enquiry do for several repeats.
  afterKeyMs: 100,
  // How long after its answer a key of ours may still be reported back.
  echoMs: 500,
} as const satisfies Timings & Record<string, unknown>;
