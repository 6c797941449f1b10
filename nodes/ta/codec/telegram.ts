import { byteSum } from '../../../src/core/kit';

/** The first byte of everything, in both directions. */
export const START = 0x01;
/** Ends the body of every command. */
export const FLAG = 0x02;
export const MAX_BODY_LENGTH = 0xff;

export const ADDRESS = {
  /** Status requests go here on every model, and status telegrams come from here. */
  status: 0xc4,
  system: 0xc2,
  musicPlayer: 0x2e,
} as const;

/** By how much the acknowledgement falls short of the command's checksum. */
const ACK_RESULTS = ['accepted', 'busy', 'refused'] as const;
export type AckResult = (typeof ACK_RESULTS)[number];

export interface Ack {
  type: 'ack';
  result: AckResult;
  /** That of the command which it answers. */
  checksum: number;
}

export function checksumOf(bytes: ArrayLike<number>, start = 0, end = bytes.length): number {
  return byteSum(bytes, start, end) & 0xff;
}

export function encodeTelegram(body: Iterable<number>): Buffer {
  const bytes = [...body];
  const telegram = [START, bytes.length, ...bytes];
  return Buffer.from([...telegram, checksumOf(telegram)]);
}

export function encodeCommand(address: number, code: number, level?: number): Buffer {
  return encodeTelegram(level === undefined ? [address, code, FLAG] : [address, code, level, FLAG]);
}

export function encodeAck(checksum: number, result: AckResult): Buffer {
  return Buffer.from([START, (checksum - ACK_RESULTS.indexOf(result)) & 0xff]);
}

/** Undefined if `byte` is no answer to the command with this checksum. */
export function decodeAck(byte: number, checksum: number | undefined): Ack | undefined {
  if (checksum === undefined) return undefined;
  const result = ACK_RESULTS[(checksum - byte) & 0xff];
  return result && { type: 'ack', result, checksum };
}
