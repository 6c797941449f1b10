import type { RefusalType } from '../codec/frames';

/** A bare reply, a refusal, or the data of a reply under the request's opcode. */
export type Answer = 'ack' | RefusalType | number[];

/** Other readings of the specification. */
export const QUIRKS = [
  /** A volume step is a whole dB, and a level between two is rounded up. */
  'wholeDecibels',
  /** It lacks the input DAT, and answers NACK to it. */
  'nackForMissingInput',
] as const;

/** The part of the receiver that serves one category. */
export interface Section {
  answer(opcode: number, data: Buffer): Answer;
}
