/** A packet is a checksum nibble and a count nibble, a type, and up to 15 data bytes. It has no start byte. */
export const HEADER_LENGTH = 2;
export const MAX_DATA_LENGTH = 15;
export const MAX_PACKET_LENGTH = HEADER_LENGTH + MAX_DATA_LENGTH;

const NIBBLE_SUM = 0xc;

function sumOfNibbles(bytes: Buffer, start: number, end: number): number {
  let sum = 0;
  for (let index = start; index < end; index++) {
    const byte = bytes[index] ?? 0;
    sum += (byte >> 4) + (byte & 0x0f);
  }
  return sum & 0x0f;
}

/** Negative data bytes go out as two's complement. */
export function packet(type: number, data: Iterable<number> = []): Buffer {
  const bytes = Buffer.from([0, type, ...data]);
  const count = bytes.length - HEADER_LENGTH;
  const correction = (NIBBLE_SUM - count - sumOfNibbles(bytes, 1, bytes.length)) & 0x0f;
  bytes[0] = (correction << 4) | count;
  return bytes;
}

/** The length of the packet that would begin at `start`. */
export function lengthAt(bytes: Buffer, start: number): number {
  return HEADER_LENGTH + ((bytes[start] ?? 0) & 0x0f);
}

export function addsUp(bytes: Buffer, start: number, length: number): boolean {
  return sumOfNibbles(bytes, start, start + length) === NIBBLE_SUM;
}
