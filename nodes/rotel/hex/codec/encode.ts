import { byteSum } from '../../../../src/core/kit';
import { ESCAPE, START } from './codes';

export function encode(unitId: number, type: number, data: Iterable<number>): Buffer {
  const counted = [unitId, type, ...data];
  const checksum = (counted.length + byteSum(counted)) & 0xff;
  const bytes = [START];
  for (const byte of [counted.length, ...counted, checksum]) {
    if (byte === ESCAPE || byte === START) bytes.push(ESCAPE, byte - ESCAPE);
    else bytes.push(byte);
  }
  return Buffer.from(bytes);
}
