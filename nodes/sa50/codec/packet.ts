import { byteSum, type Framer, type FrameSink, type Scan, ScanFramer } from '../../../src/core/kit';

const MAGIC = Buffer.from([0x18, 0x96, 0x18, 0x20]);
const FIRST_BYTE = MAGIC.readUInt8();
const MAGIC_NUMBER = MAGIC.readUInt32BE();
const LENGTH_AT = 4;
const CHECKSUM_AT = 8;
export const HEADER_LENGTH = 20;
/** The longest real payloads, with a title and two links in hex, are a few kilobytes. */
export const MAX_PAYLOAD_LENGTH = 64 * 1024;
/** Anything longer than this ends in `&`. */
export const SHORT_LENGTH = 11;

/** Most packets are short, and for those a loop is faster than `indexOf`. */
function findMagic(bytes: Buffer, start: number, end: number): number | undefined {
  for (let index = start; index + MAGIC.length <= end; index++) {
    if (bytes[index] === FIRST_BYTE && bytes.readUInt32BE(index) === MAGIC_NUMBER) return index;
  }
  return undefined;
}

export function encodePacket(text: string | Buffer): Buffer {
  const payload = Buffer.from(text);
  const packet = Buffer.alloc(HEADER_LENGTH + payload.length);
  packet.set(MAGIC);
  packet.writeUInt32LE(payload.length, LENGTH_AT);
  packet.writeUInt32LE(byteSum(payload), CHECKSUM_AT);
  packet.set(payload, HEADER_LENGTH);
  return packet;
}

/** Finds whole packets with a good checksum. Each frame is the text of a payload. */
export function createPacketFramer(sink: FrameSink<string>): Framer {
  // How much of the unfinished packet is known to hold no other header, so that a finely split one stays linear.
  let searched = 0;

  const scan = (bytes: Buffer, start: number, quiet: boolean): Scan<string> => {
    const held = bytes.length - start;
    const searchFrom = start + Math.max(searched, 1);
    searched = 0;
    for (let index = 0; index < Math.min(held, MAGIC.length); index++) {
      if (bytes[start + index] !== MAGIC[index]) return { drop: 1, reason: 'no header' };
    }
    if (held < HEADER_LENGTH) return undefined;
    const length = HEADER_LENGTH + bytes.readUInt32LE(start + LENGTH_AT);
    if (length > HEADER_LENGTH + MAX_PAYLOAD_LENGTH) return { drop: 1, reason: 'absurd length' };

    // Text never holds a header. One inside the packet shows a wrong length, and what follows need not wait for it.
    const next = findMagic(bytes, searchFrom, start + Math.min(held, length));
    if (next !== undefined) return { drop: next - start, reason: 'packet cut short' };
    if (held < length) {
      if (!quiet) searched = held - MAGIC.length;
      return undefined;
    }
    const checksum = byteSum(bytes, start + HEADER_LENGTH, start + length);
    if (checksum !== bytes.readUInt32LE(start + CHECKSUM_AT)) return { drop: 1, reason: 'bad checksum' };
    return { frame: bytes.toString('utf8', start + HEADER_LENGTH, start + length), length };
  };

  return new ScanFramer(sink, scan, HEADER_LENGTH + MAX_PAYLOAD_LENGTH);
}
