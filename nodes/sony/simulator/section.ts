import type { RefusalType } from '../codec/frames';

/** A bare reply, a refusal, or the data of a reply under the request's opcode. */
export type Answer = 'ack' | RefusalType | number[];

/** The part of the receiver that serves one category. */
export interface Section {
  answer(opcode: number, data: Buffer): Answer;
}
