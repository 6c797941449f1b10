import {
  badValue,
  CONFIRMED,
  type DriverContext,
  HifiError,
  type Line,
  type Outcome,
  readBackLater,
  REPORT_MS,
  toHex,
  type Values,
} from '../../../src/core/kit';
import { AMPLIFIER, CATEGORY, FIRST_QUERY, MAX_BODY, MIN_BODY, STX } from '../codec/codes';
import { categoryName, isDataFor } from '../codec/decode';
import { type Body, encode, type Question, questions } from '../codec/encode';
import type { RefusalType, SonyFrame } from '../codec/frames';
import type { SonyModel } from '../models';
import { TIMINGS } from '../timings';

export type SonyLine = Line<SonyFrame>;
export type SonyContext = DriverContext<SonyModel, SonyFrame>;

const EXPLANATIONS: Record<RefusalType, string> = {
  nack: 'The unit answered NACK. It does that in standby, and when its external control is switched off.',
  noExecutable:
    'The unit answered NO-EXECUTABLE. It knows the command, but does not have this value or cannot use it at present.',
  noFunction: 'The unit answered NO-FUNCTION. It does not have this command; check the model in the device.',
};

export class Refusal extends HifiError {
  constructor(
    readonly reply: RefusalType,
    text = EXPLANATIONS[reply],
  ) {
    super('HIFI_REFUSED', text);
  }
}

export function isRefusal(error: unknown, reply: RefusalType): boolean {
  return error instanceof Refusal && error.reply === reply;
}

/** `acknowledged` runs as the ACK is read, so that it cannot overwrite a status that follows in the same read. */
export function send(line: SonyLine, body: Body, acknowledged?: () => void): Promise<Outcome> {
  return line.exchange(encode(body), (frame) => {
    throwIfRefused(frame, body[0]);
    if (frame.type !== 'ack') return undefined;
    acknowledged?.();
    return CONFIRMED;
  });
}

/** Chooses an input or a sound field. Some receivers answer NACK, not NO-EXECUTABLE, to one that they lack. */
export async function choose(
  { state }: SonyContext,
  line: SonyLine,
  zone: string,
  body: Body,
  values: Values,
): Promise<Outcome> {
  try {
    return await send(line, body, () => state.set({ zone }, values));
  } catch (error) {
    if (!isRefusal(error, 'nack') || state.onLink({ zone }, 'power') === false) throw error;
    if (!(await ask(line, questions.status(zone))).power) throw error;
    throw new Refusal(
      'noExecutable',
      'The receiver is on and answered NACK, so it probably lacks this input or sound field.',
    );
  }
}

export function ask<F extends SonyFrame>(line: SonyLine, question: Question<F>): Promise<F> {
  return line.exchange(encode(question.body), answerTo(question));
}

/** For a question that the receiver may ignore, such as one about a zone that it lacks. */
export async function askUnpromised(line: SonyLine, question: Question): Promise<SonyFrame | undefined> {
  const answer = await line.attempt(encode(question.body), answerTo(question));
  if (!answer) line.hold(TIMINGS.lateMs);
  return answer;
}

function answerTo<F extends SonyFrame>(question: Question<F>) {
  return (frame: SonyFrame) => {
    throwIfRefused(frame, question.body[0]);
    return question.isAnswer(frame) ? frame : undefined;
  };
}

/** For a command whose ACK does not tell the result. The ACK confirms it even if the question gets no answer. */
export async function sendAndRead(
  context: SonyContext,
  line: SonyLine,
  body: Body,
  question: Question,
  outcome = CONFIRMED,
): Promise<Outcome> {
  await send(line, body);
  const key = `reading back ${toHex(Uint8Array.from(question.body))}`;
  const answer = line.listen((frame) => question.isAnswer(frame) || undefined, REPORT_MS).then(() => outcome);
  return readBackLater(context, { key, query: (next) => ask(next, question) }, answer);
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
