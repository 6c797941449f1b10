import { HifiError } from '../errors';

/** What the line saw around a promised reply that did not come. */
export class MissedReply extends HifiError {
  constructor(
    readonly waitedMs: number,
    readonly evidence: { wasGarbled: boolean; lateByMs: number | undefined },
  ) {
    super('HIFI_TIMEOUT', `The unit did not answer within ${Math.round(waitedMs)} ms.`);
  }

  /** The cause, for a unit that is there. */
  get explanation(): string {
    const { wasGarbled, lateByMs } = this.evidence;
    if (wasGarbled) {
      return 'An answer came but could not be read, so the command may have been carried out. The likely cause is noise on the line.';
    }
    if (lateByMs !== undefined) {
      return `Answers are arriving late, after ${(lateByMs / 1000).toFixed(1)} s, so the command may have been carried out. Waits now allow for the slow link.`;
    }
    return `The unit did not answer this command within ${Math.round(this.waitedMs)} ms, though it has answered others.`;
  }
}
