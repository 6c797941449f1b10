import type { Timings } from '../../src/core/kit';

/** The protocol names no timing but the iPod's 32 s, so these are our own choices. */
export const TIMINGS = {
  /** Every command is answered, and the answer sets the pace. */
  gapMs: 0,
  /** The longest line takes 12 ms. The rest is for the unit, and for an adapter or a bridge. */
  replyMs: 500,
  /** One OK looks like another, so a late one must be out of the way before the next command. */
  lateMs: 500,
  /** How long after its OK a key of ours may still be reported back. */
  echoMs: 500,
  /** The unit has to ask the iPod, which may have to start its disk. */
  ipodReplyMs: 3000,
  /** Control is taken afresh after this long, so that no command meets the unit's timeout on its way. */
  ipodRetakeMs: 30_000,
  /** How long forward and rewind run. */
  windMs: 2000,
  /** An iPod that had not yet obeyed is asked again after this, within the second that a message waits. */
  playbackRecheckMs: 400,
  /** The three lines of a track change come together. This is the most that we expect between two of them. */
  metadataGapMs: 100,
  /** Room for the unit to pass one number key on before the next. */
  digitGapMs: 150,
  /** How long the tuner may wait for a second digit. */
  digitEntryMs: 2000,
  /** The tuner reports nothing, so it is read after each of these pauses until a key or a seek has had its effect. */
  tunerRecheckMs: [400, 2000, 4000],
} as const satisfies Timings & Record<string, unknown>;
