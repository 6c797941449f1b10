import {
  badValue,
  CONFIRMED,
  type DriverContext,
  HifiError,
  later,
  type Line,
  type Outcome,
  REPORT_MS,
  toHex,
} from '../../src/core/kit';
import { AMPLIFIER, CATEGORY, FIRST_QUERY, STX } from './codec/codes';
import { encode, MAX_BODY, MIN_BODY } from './codec/framing';
import { categoryName, isDataFor, type RefusalType, type SonyFrame } from './codec/replies';
import type { Body, Question } from './codec/requests';
import type { SonyModel } from './models';

export type SonyLine = Line<SonyFrame>;
export type SonyContext = DriverContext<SonyModel, SonyFrame>;

const EXPLANATIONS: Record<RefusalType, string> = {
  nack: 'The unit answered NACK. It does that in standby, and when its external control is switched off.',
  noExecutable:
    'The unit answered NO-EXECUTABLE. It knows the command, but does not have this value or cannot use it at present.',
  noFunction: 'The unit answered NO-FUNCTION. It does not have this command; check the model in the device.',
};

export class Refusal extends HifiError {
  constructor(readonly reply: RefusalType) {
    super('HIFI_REFUSED', EXPLANATIONS[reply]);
  }
}

export function isRefusal(error: unknown, reply: RefusalType): boolean {
  return error instanceof Refusal && error.reply === reply;
}

/** `acknowledged` runs as the ACK is read, so that it cannot overwrite a status that follows in the same read. */
export function order(line: SonyLine, body: Body, acknowledged?: () => void): Promise<Outcome> {
  return line.exchange(encode(body), (frame) => {
    throwIfRefused(frame, body[0]);
    if (frame.type !== 'ack') return undefined;
    acknowledged?.();
    return CONFIRMED;
  });
}

export function inquire<F extends SonyFrame>(line: SonyLine, question: Question<F>): Promise<F> {
  return line.exchange(encode(question.body), (frame) => {
    throwIfRefused(frame, question.body[0]);
    return question.isAnswer(frame) ? frame : undefined;
  });
}

/**
 * For an order whose ACK does not tell the result. The question goes out when no command is waiting, so a run of
 * orders shares one, and the message waits for the answer without holding up the queue.
 */
export async function orderAndRead(
  context: SonyContext,
  line: SonyLine,
  body: Body,
  question: Question,
  finished = CONFIRMED,
): Promise<Outcome> {
  await order(line, body);
  context.background(`reading back ${toHex(Uint8Array.from(question.body))}`, (next) => inquire(next, question));
  const answer = line.listen((frame) => question.isAnswer(frame) || undefined, REPORT_MS);
  return later(answer.then(() => finished));
}

export function exchangeRaw(line: SonyLine, body: Buffer): Promise<SonyFrame> {
  const [category, opcode, room = 0] = body;
  if (category === undefined || opcode === undefined || body.length > MAX_BODY) {
    throw badValue(
      `A raw message must be ${MIN_BODY} to ${MAX_BODY} bytes, not ${body.length}: a product code, an opcode and its data, like "A0 82 00".`,
    );
  }
  if (category === STX) {
    throw badValue(
      'A raw message starts with its product code, like "A0 82 00". Leave out 02, the count and the checksum.',
    );
  }
  if (category === CATEGORY.amplifier && opcode === AMPLIFIER.forbidden) {
    throw badValue('The protocol forbids the amplifier opcode 7F. Use another.');
  }
  return line.exchange(encode(body), (frame) => {
    throwIfRefused(frame, category);
    if ('zone' in frame && frame.zone !== String(room + 1)) return undefined;
    const isReply = opcode < FIRST_QUERY ? frame.type === 'ack' : isDataFor(frame, category, opcode);
    return isReply ? frame : undefined;
  });
}

/** A refusal under another category is a late one, for an earlier command. */
function throwIfRefused(frame: SonyFrame, category: number): void {
  if (frame.type === 'nack') throw new Refusal(frame.type);
  if (frame.type !== 'noExecutable' && frame.type !== 'noFunction') return;
  if (frame.category === categoryName(category)) throw new Refusal(frame.type);
}
