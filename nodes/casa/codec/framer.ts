import { type Framer, type FrameSink, type Scan, ScanFramer } from '../../../src/core/kit';
import { decode, decodeKnown, fitsType } from './decode';
import type { CasaFrame } from './frames';
import { addsUp, lengthAt, MAX_PACKET_LENGTH } from './packet';

const NOISE = { drop: 1, reason: 'not a packet' };

/** Undefined while it is too early to say. */
type Found = { frame: CasaFrame; length: number } | false | undefined;

/**
 * With no start byte, and a checksum that noise passes once in 16, a packet is known by its checksum, type, length
 * and shape together. Anything else costs one byte, as a true packet may begin at the next.
 */
export function createFramer(sink: FrameSink<CasaFrame>): Framer {
  let inStep = true;
  const scan = (bytes: Buffer, start: number, quiet: boolean): Scan<CasaFrame> => {
    let found = knownAt(bytes, start, quiet);
    if (found === false && inStep) found = unknownAt(bytes, start, quiet);
    if (found === undefined) return undefined;
    inStep = found !== false || (quiet && start === bytes.length - 1);
    return found || NOISE;
  };
  // An unknown packet is only accepted once the next one is seen.
  return new ScanFramer(sink, scan, 2 * MAX_PACKET_LENGTH);
}

function knownAt(bytes: Buffer, start: number, quiet: boolean): Found {
  const type = bytes[start + 1];
  const length = lengthAt(bytes, start);
  if (type !== undefined && !fitsType(type, length)) return false;
  if (start + length > bytes.length) return quiet ? false : undefined;
  const frame = addsUp(bytes, start, length) && decodeKnown(bytes.subarray(start, start + length));
  return frame ? { frame, length } : false;
}

/** Noise often passes the checksum, so an unknown packet must contain no known one, and be followed by a packet or silence. */
function unknownAt(bytes: Buffer, start: number, quiet: boolean): Found {
  const length = lengthAt(bytes, start);
  const end = start + length;
  const isWhole = end <= bytes.length;
  if (isWhole ? !addsUp(bytes, start, length) : quiet) return false;

  let undecided = !isWhole;
  for (let inside = start + 1; inside < Math.min(end, bytes.length); inside++) {
    const hidden = knownAt(bytes, inside, quiet);
    if (hidden) return false;
    undecided ||= hidden === undefined;
  }
  const endsCleanly = end < bytes.length ? followsAt(bytes, end, bytes[start + 1], quiet) : quiet || undefined;
  if (endsCleanly === false) return false;
  return undecided || !endsCleanly ? undefined : { frame: decode(bytes.subarray(start, end)), length };
}

/** Whether a known packet begins here, or another of this type, as when one fault draws several errors with details. */
function followsAt(bytes: Buffer, start: number, type: number | undefined, quiet: boolean): boolean | undefined {
  const known = knownAt(bytes, start, quiet);
  if (known !== false) return known && true;
  if (bytes[start + 1] !== type) return false;
  const length = lengthAt(bytes, start);
  if (start + length > bytes.length) return quiet ? false : undefined;
  return addsUp(bytes, start, length);
}
