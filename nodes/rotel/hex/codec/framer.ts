import { type Framer, type FrameSink, type Scan, ScanFramer } from '../../../../src/core/kit';
import { ESCAPE, MAX_COUNT, MIN_COUNT, START } from './codes';
import type { Packet } from './frames';

/** The start byte, and then the count, the counted bytes and the checksum, all escaped. */
const MAX_LENGTH = 1 + 2 * (MAX_COUNT + 2);

/** After the count, the id and the type. */
const DATA_START = 3;

/** By a count byte: another length that a frame with this count may have. */
type OtherCounts = ReadonlyMap<number, number>;

/** Both directions have the same frame, so the driver and the simulator differ only in `decode`. */
export function packetFramer<F>(sink: FrameSink<F>, decode: (packet: Packet) => F, others?: OtherCounts): Framer {
  return new ScanFramer(sink, (bytes, start) => scan(bytes, start, decode, others), MAX_LENGTH);
}

/** A scan is synchronous, so all framers can share one buffer. */
const unescaped = Buffer.alloc(MAX_COUNT + 2);

function scan<F>(bytes: Buffer, start: number, decode: (packet: Packet) => F, others?: OtherCounts): Scan<F> {
  if (bytes[start] !== START) {
    const next = bytes.indexOf(START, start);
    return { drop: (next < 0 ? bytes.length : next) - start, reason: 'no start byte' };
  }
  let size = 0;
  let count = 0;
  let other = 0;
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
    if (size === 0) {
      count = byte;
      other = others?.get(count) ?? count;
    }
    if (count < MIN_COUNT) return { drop: length, reason: 'bad count' };
    if ((size === count + 1 || size === other + 1) && byte === (sum & 0xff)) {
      const data = Buffer.allocUnsafe(size - DATA_START);
      for (let at = 0; at < data.length; at++) data[at] = unescaped[DATA_START + at] ?? 0;
      return { frame: decode({ unitId: unescaped.readUInt8(1), type: unescaped.readUInt8(2), data }), length };
    }
    if (size > count && size > other) return { drop: length, reason: 'bad checksum' };
    unescaped[size++] = byte;
    sum += byte;
  }
  return undefined;
}
