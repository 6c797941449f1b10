const FRAMES_FOR_NOTICE = 10;
/** Noise that is rarer than this never adds up to a notice. */
const MAX_GAP_MS = 60_000;

export const UNREADABLE_NOTICE =
  'The unit keeps sending messages that cannot be read. If something does not work, please send us a report from the hi-fi sidebar.';

/** Tells a unit that keeps saying what we cannot read from a little noise. */
export class UnreadableFrames {
  private damaged = 0;
  private unknownInRow = 0;
  private lastAt = -Infinity;
  private hasNoticed = false;

  /** True once, when there have been enough. */
  add(now: number, isWellFormed: boolean): boolean {
    if (now - this.lastAt > MAX_GAP_MS) this.damaged = 0;
    this.lastAt = now;
    const count = isWellFormed ? ++this.unknownInRow : ++this.damaged;
    if (this.hasNoticed || count < FRAMES_FOR_NOTICE) return false;
    return (this.hasNoticed = true);
  }

  /** Many units send the odd message that we have no use for, between those that we know. */
  understood(): void {
    this.unknownInRow = 0;
  }
}
