import { byteSum } from '../../../src/core/kit';
import { ACK_RESULTS, type AckResult, FLAG, START } from './codes';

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
