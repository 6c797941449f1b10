import { hasCode, HifiError, refused } from '../../src/core/errors';
import { type Line, MORE } from '../../src/core/line';
import { encodeCommand, isFromOurUnit, type LinnFrame, type LinnOptions } from './codec';
import { STATUS } from './codes';
import type { Request } from './requests';
import { TIMINGS } from './timings';

/** The unit's FAIL. */
export class Failure extends HifiError {
  constructor(
    command: string,
    readonly status: number,
    meaning: string,
    field?: number,
  ) {
    const where = field === undefined ? '' : `, in field ${field}`;
    super('HIFI_REFUSED', `The unit refused "${command}": ${meaning} (status ${status}${where}).`);
  }

  /** The line was damaged on its way, or noise came before it. */
  get isDamage(): boolean {
    return this.status >= STATUS.endedEarly && this.status <= STATUS.corrupt;
  }
}

function hasFields(frame: LinnFrame, fields: Readonly<Record<string, unknown>>): boolean {
  return Object.entries(fields).every(([name, value]) => Reflect.get(frame, name) === value);
}

/** The two replies to one command. */
export class Conversation {
  constructor(private readonly options: LinnOptions) {}

  /** Gives the final reply. `acknowledged` is called between the two. */
  async send(line: Line<LinnFrame>, request: Request, acknowledged?: () => void): Promise<LinnFrame> {
    const reply = await this.finalReply(line, request, acknowledged);
    if (reply.type === 'fail') throw new Failure(request.text, reply.code, reply.meaning, reply.field);
    const { expected = {}, strict } = request;
    if (!strict || hasFields(reply, expected)) return reply;
    const kept = Object.entries(reply).filter(([name]) => name in expected);
    const advice = reply.type === 'source' ? ' An input whose type is none cannot be chosen.' : '';
    throw refused(`The unit did not obey "${request.text}": its ${kept.flat().join(' is still ')}.${advice}`);
  }

  /** A question can be repeated safely, and the first one on a link often meets noise in the unit's buffer. */
  async ask(line: Line<LinnFrame>, question: Request): Promise<LinnFrame> {
    try {
      return await this.send(line, question);
    } catch (error) {
      if (error instanceof Failure && error.isDamage) return this.send(line, question);
      throw error;
    }
  }

  /** Undefined if the unit says that it does not have this question. */
  async askIfKnown(line: Line<LinnFrame>, question: Request): Promise<LinnFrame | undefined> {
    try {
      return await this.ask(line, question);
    } catch (error) {
      if (hasCode(error, 'HIFI_REFUSED') && !(error instanceof Failure && error.isDamage)) return undefined;
      throw error;
    }
  }

  /**
   * A reply with another value than was sent, or with no first reply before it, may be the double of an earlier one.
   * It counts only if no better one follows.
   */
  private async finalReply(line: Line<LinnFrame>, request: Request, acknowledged?: () => void): Promise<LinnFrame> {
    const { subject, expected } = request;
    let isAcknowledged = false;
    const isReply = (frame: LinnFrame) => !frame.unasked && isFromOurUnit(frame, this.options);
    const isFinal = (frame: LinnFrame) => frame.type === 'fail' || (frame.type !== 'ack' && hasFields(frame, subject));
    const isCertain = (frame: LinnFrame) =>
      frame.type === 'fail' || (expected ? hasFields(frame, expected) : isAcknowledged);
    const noteAck = (frame: LinnFrame) => {
      if (frame.type !== 'ack' || isAcknowledged) return false;
      acknowledged?.();
      return (isAcknowledged = true);
    };
    const findBetter = (frame: LinnFrame) =>
      isReply(frame) && !noteAck(frame) && isFinal(frame) && isCertain(frame) ? frame : undefined;

    const { first, better } = await line.exchange(
      encodeCommand(request.text, this.options),
      (frame) => {
        if (!isReply(frame)) return undefined;
        if (noteAck(frame)) return MORE;
        if (!isFinal(frame)) return undefined;
        // Listening starts here, as the true reply may be in the same read.
        return { first: frame, better: isCertain(frame) ? undefined : line.listen(findBetter, TIMINGS.secondReplyMs) };
      },
      request.slow ? { timeoutMs: TIMINGS.slowReplyMs } : undefined,
    );
    return (better && (await better)) ?? first;
  }
}
