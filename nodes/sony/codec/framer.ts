import { byteSum, type Framer, type FrameSink, type Scan, ScanFramer } from '../../../src/core/kit';
import { ACK, ENVELOPE, MAX_BODY, MIN_BODY, NACK, STX } from './codes';

/** STX, the count and the product code. */
const HEADER = 3;

/** What a framer makes of a checked body, and of the two replies that are a bare byte. */
export interface Decoder<F> {
  body(body: Buffer): F;
  bare(acknowledged: boolean): F;
}

export function createFramer<F>(sink: FrameSink<F>, decoder: Decoder<F>): Framer {
  const longestHeld = MAX_BODY + ENVELOPE + HEADER;
  return new ScanFramer(sink, (bytes, start, quiet) => scan(decoder, bytes, start, quiet), longestHeld);
}

function scan<F>(decoder: Decoder<F>, bytes: Buffer, start: number, quiet: boolean): Scan<F> {
  const first = bytes[start];
  if (first === ACK || first === NACK) return { frame: decoder.bare(first === ACK), length: 1 };
  const header = isHeader(bytes, start);
  if (header === undefined) return undefined;
  if (!header) return { drop: 1, reason: 'not a message' };

  const end = start + bytes.readUInt8(start + 1) + ENVELOPE;
  if (end > bytes.length) return quiet ? damaged(bytes, start, bytes.length, quiet, 'unfinished frame') : undefined;
  if ((byteSum(bytes, start + 1, end) & 0xff) !== 0) return damaged(bytes, start, end, quiet, 'bad checksum');
  return { frame: decoder.body(bytes.subarray(start + 2, end - 1)), length: end - start };
}

/**
 * A damaged frame goes whole, so that FD or FE in its data is not read as an answer.
 * Only another header ends it early, as that may be a good frame that cut it short.
 */
function damaged<F>(bytes: Buffer, start: number, end: number, quiet: boolean, reason: string): Scan<F> {
  for (let index = start + 1; index < end; index++) {
    const header = isHeader(bytes, index);
    if (header) return { drop: index - start, reason };
    if (header === undefined && !quiet) return undefined;
  }
  return { drop: end - start, reason };
}

/** Undefined while too few bytes have come to tell. Checking the product code keeps a stray 02 from swallowing replies. */
function isHeader(bytes: Buffer, start: number): boolean | undefined {
  if (bytes[start] !== STX) return false;
  const count = bytes[start + 1];
  if (count === undefined) return undefined;
  if (count < MIN_BODY || count > MAX_BODY) return false;
  const product = bytes[start + 2];
  return product === undefined ? undefined : product >= 0xa0 && product <= 0xbf;
}
