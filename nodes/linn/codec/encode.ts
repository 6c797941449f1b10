import { PARITY_BIT } from './codes';
import type { LinnOptions } from './frames';

export function encodeCommand(text: string, { destination, softwareParity }: LinnOptions): Buffer {
  const bytes = Buffer.from(`${destination ? `@${destination}@` : ''}$${text}$\r\n`, 'latin1');
  if (softwareParity) bytes.forEach((byte, index) => (bytes[index] = withEvenParity(byte)));
  return bytes;
}

function withEvenParity(byte: number): number {
  let parity = 0;
  for (let bits = byte; bits > 0; bits >>= 1) parity ^= bits & 1;
  return parity ? byte | PARITY_BIT : byte;
}
