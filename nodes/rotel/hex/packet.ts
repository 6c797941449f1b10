import { byteSum, type Framer, type FrameSink, type Scan, ScanFramer } from '../../../src/core/kit';

const START = 0xfe;
const ESCAPE = 0xfd;
/** The count covers the id, the type and the data. */
const MIN_COUNT = 2;
const MAX_COUNT = 0xff;
/** The start byte, and then the count, the counted bytes and the checksum, all escaped. */
const MAX_LENGTH = 1 + 2 * (MAX_COUNT + 2);

/** After the count, the id and the type. */
const DATA_START = 3;

export const MAX_DATA = MAX_COUNT - MIN_COUNT;

/** A message with its framing and escapes taken off. */
export interface Packet {
  unitId: number;
  type: number;
  data: Buffer;
}

export function isSamePacket(a: Packet, b: Packet): boolean {
  if (a.unitId !== b.unitId || a.type !== b.type || a.data.length !== b.data.length) return false;
  // For so few bytes, a loop is faster than a native call.
  for (let index = 0; index < a.data.length; index++) if (a.data[index] !== b.data[index]) return false;
  return true;
}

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

/** Both directions have the same frame, so the driver and the simulator differ only in `decode`. */
export function packetFramer<F>(sink: FrameSink<F>, decode: (packet: Packet) => F): Framer {
  return new ScanFramer(sink, (bytes, start) => scan(bytes, start, decode), MAX_LENGTH);
}

/** Scanning never yields, so every framer can unescape into the same bytes. */
const unescaped = Buffer.alloc(MAX_COUNT + 2);

function scan<F>(bytes: Buffer, start: number, decode: (packet: Packet) => F): Scan<F> {
  if (bytes[start] !== START) {
    const next = bytes.indexOf(START, start);
    return { drop: (next < 0 ? bytes.length : next) - start, reason: 'no start byte' };
  }
  let size = 0;
  let count = 0;
  let sum = 0;
  for (let index = start + 1; index < bytes.length; index++) {
    let byte = bytes[index] ?? 0;
    if (byte === START) return { drop: index - start, reason: 'frame cut short' };
    if (byte === ESCAPE) {
      const offset = bytes[++index];
      if (offset === undefined) return undefined;
      if (offset > 1) return { drop: index - start, reason: 'bad escape' };
      byte += offset;
    }
    const length = index + 1 - start;
    if (size === 0) count = byte;
    if (count < MIN_COUNT) return { drop: length, reason: 'bad count' };
    if (size > count) {
      if (byte !== (sum & 0xff)) return { drop: length, reason: 'bad checksum' };
      const data = Buffer.allocUnsafe(count - MIN_COUNT);
      for (let at = 0; at < data.length; at++) data[at] = unescaped[DATA_START + at] ?? 0;
      return { frame: decode({ unitId: unescaped.readUInt8(1), type: unescaped.readUInt8(2), data }), length };
    }
    unescaped[size++] = byte;
    sum += byte;
  }
  return undefined;
}
