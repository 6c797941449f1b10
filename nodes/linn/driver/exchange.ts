import {
  type DriverContext,
  hasCode,
  HifiError,
  type Line,
  type Model,
  MORE,
  offline,
  refused,
  show,
  timedOut,
} from '../../../src/core/kit';
import { STATUS } from '../codec/codes';
import { isFromOurUnit } from '../codec/decode';
import { encodeCommand } from '../codec/encode';
import type { LinnFrame, LinnOptions } from '../codec/frames';
import { ASK, type Request } from '../codec/requests';
import { TIMINGS } from '../timings';

export type LinnContext = DriverContext<Model, LinnFrame>;
export type LinnLine = Line<LinnFrame>;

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

/** A final reply that begins with the command's word, but has UNKNOWN for a source or a value that cannot be read. */
function lacksValue(frame: LinnFrame, { text, subject }: Request): boolean {
  if (frame.type === 'namedSource') return frame.name === null && subject.type === 'source';
  return frame.type === 'unknown' && subject.type !== undefined && frame.text.split(' ')[0] === text.split(' ')[0];
}

/** Sends a command and waits for its two replies: the acknowledgement, then the result. */
export class Exchange {
  /** An optional question has gone unanswered, perhaps only because of standby. */
  hasGaps = false;

  constructor(private readonly context: LinnContext) {}

  /** Gives the final reply. `acknowledged` is called between the two. */
  async send(line: LinnLine, request: Request, acknowledged?: () => void): Promise<LinnFrame> {
    const reply = await this.finalReply(line, request, acknowledged);
    if (reply.type === 'fail') throw new Failure(request.text, reply.code, reply.meaning, reply.field);
    if (lacksValue(reply, request)) {
      if (reply.type === 'unknown') throw timedOut(`The unit's answer could not be read: ${show(reply.text)}.`);
      throw refused(`The unit has no source for "${request.text}". Choose another.`);
    }
    const { expected = {}, strict } = request;
    if (!strict || hasFields(reply, expected)) return reply;
    const kept = Object.entries(reply).filter(([name]) => name in expected);
    const advice = reply.type === 'source' ? ' An input whose type is none cannot be chosen.' : '';
    throw refused(`The unit did not obey "${request.text}": its ${kept.flat().join(' is still ')}.${advice}`);
  }

  /** A question can be repeated safely, and the first one on a link often meets noise in the unit's buffer. */
  async ask(line: LinnLine, question: Request): Promise<LinnFrame> {
    try {
      return await this.send(line, question);
    } catch (error) {
      if (error instanceof Failure && error.isDamage) return this.send(line, question);
      throw error;
    }
  }

  /** Undefined if the unit says that it does not have this question. */
  async askIfKnown(line: LinnLine, question: Request): Promise<LinnFrame | undefined> {
    try {
      return await this.ask(line, question);
    } catch (error) {
      if (error instanceof Failure && !error.isDamage) return undefined;
      throw error;
    }
  }

  /** For a question that the unit may ignore or refuse. It is given up under `key`, until the next link or power on. */
  async askOptional(line: LinnLine, question: Request, key = question.text): Promise<void> {
    const { optional } = this.context;
    if (optional.isGivenUp(key)) return;
    const reply = await this.askIfKnown(line, { ...question, optional: true }).catch(async (error: unknown) => {
      if (!hasCode(error, 'HIFI_TIMEOUT')) throw error;
      // The question counts as unsupported only if the unit still answers another.
      await this.askIfKnown(line, ASK.power);
    });
    if (!reply) this.hasGaps = true;
    await optional.ask(key, () => Promise.resolve(reply ?? undefined));
  }

  private async finalReply(line: LinnLine, request: Request, acknowledged?: () => void): Promise<LinnFrame> {
    const {
      clock,
      settings: { options },
    } = this.context;
    const replies = new Replies(request, options, acknowledged);
    const timeoutMs = request.slow ? TIMINGS.slowReplyMs : TIMINGS.replyMs;
    const listen = (ms: number) => line.listen((frame) => (replies.take(frame) === 'certain' ? frame : undefined), ms);

    const answer = await line[request.optional ? 'attempt' : 'exchange'](
      encodeCommand(request.text, options),
      (frame) => {
        const match = replies.take(frame);
        if (match === undefined || match === MORE) return match;
        // Listening starts here, as the true reply may be in the same read.
        return { first: frame, second: match === 'doubtful' && listen(TIMINGS.secondReplyMs) };
      },
      { timeoutMs },
    );
    if (!answer) {
      line.hold(TIMINGS.lateMs);
      throw timedOut(`The unit ignored "${request.text}".`);
    }
    const { first, second } = answer;
    if (!second) return first;
    const waitedFrom = clock.now();
    const better = (await second) ?? (replies.isUnderWay ? await listen(timeoutMs) : undefined);
    if (better) return better;
    if (!replies.isUnderWay) return replies.latest ?? first;
    // Only a lost link ends the wait early.
    if (clock.now() - waitedFrom < timeoutMs) throw offline('The link to the unit broke before its final reply.');
    line.hold(TIMINGS.lateMs);
    throw timedOut(`The unit began "${request.text}", but did not finish it within ${timeoutMs} ms.`);
  }
}

/**
 * Matches the lines that follow one command. A final reply with an unexpected value, or with no acknowledgement before
 * it, may repeat an earlier reply: it counts only if no better one follows. A reply with both flaws is ignored.
 */
class Replies {
  /** A first reply has come, and its final one has not. */
  isUnderWay = false;
  latest: LinnFrame | undefined;

  constructor(
    private readonly request: Request,
    private readonly options: LinnOptions,
    private readonly acknowledged?: () => void,
  ) {}

  take(frame: LinnFrame): 'certain' | 'doubtful' | typeof MORE | undefined {
    if (frame.unasked || !isFromOurUnit(frame, this.options)) return undefined;
    if (frame.type === 'fail') return 'certain';
    const wasUnderWay = this.isUnderWay;
    if (frame.type === 'ack') {
      this.isUnderWay = true;
      this.acknowledged?.();
      return wasUnderWay ? undefined : MORE;
    }
    const { subject, expected } = this.request;
    const isWhole = hasFields(frame, subject);
    if (!isWhole && !lacksValue(frame, this.request)) return undefined;
    const isAsExpected = isWhole && hasFields(frame, expected ?? {});
    if (!isAsExpected && !wasUnderWay) return undefined;
    this.isUnderWay = false;
    this.latest = frame;
    return isAsExpected && (expected || wasUnderWay) ? 'certain' : 'doubtful';
  }
}
