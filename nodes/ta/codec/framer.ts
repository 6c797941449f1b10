import { type Framer, type FrameSink, type Scan, ScanFramer, toHex } from '../../../src/core/kit';
import { ADDRESS, START, STATUS_CODES } from './codes';
import type { Dialect, Layout } from './decode';
import { checksumOf } from './encode';
import type { Ack, TaFrame } from './frames';

/** The longest known telegram has 45 bytes. The rest is room for unknown ones. */
const MAX_LENGTH_BYTE = 64;
const MAX_TELEGRAM = MAX_LENGTH_BYTE + 3;
const SPACE = 0x20;

const NOISE = { drop: 1, reason: 'not a telegram' };
const CORRUPT = { drop: 1, reason: 'wrong checksum' };

/** Reads a byte as the answer to a command that was really sent. Nothing else marks two bytes as an acknowledgement. */
export type AckReader = (byte: number) => Ack | undefined;

export function createFramer(dialect: Dialect, readAck: AckReader, sink: FrameSink<TaFrame>): Framer {
  return new ScanFramer(sink, (bytes, start, quiet) => scan(dialect, readAck, bytes, start, quiet), MAX_TELEGRAM);
}

/** `01 xx` begins an acknowledgement and a status alike. The third byte decides, or else the silence after the second. */
function scan(dialect: Dialect, readAck: AckReader, bytes: Buffer, start: number, quiet: boolean): Scan<TaFrame> {
  if (bytes[start] !== START) {
    const next = bytes.indexOf(START, start);
    return { ...NOISE, drop: (next < 0 ? bytes.length : next) - start };
  }
  const second = bytes[start + 1];
  const third = bytes[start + 2];
  if (second === undefined) return undefined;
  const mayBeLength = second >= 2 && second <= MAX_LENGTH_BYTE;
  if (mayBeLength && (third === ADDRESS.status || (dialect.addressOptional && layoutOf(dialect, third)))) {
    return scanTelegram(dialect, bytes.subarray(start, start + MAX_TELEGRAM), quiet);
  }
  const ack = readAck(second);
  if (third === undefined && !quiet) {
    const mayGoOn = ack ? dialect.layouts.some((layout) => hasLength(layout, second)) : mayBeLength;
    if (mayGoOn) return undefined;
  }
  return ack ? { frame: ack, length: 2 } : NOISE;
}

function scanTelegram(dialect: Dialect, bytes: Buffer, quiet: boolean): Scan<TaFrame> {
  const lengthByte = bytes.readUInt8(1);
  const dataStart = bytes[2] === ADDRESS.status ? 4 : 3;
  const code = bytes[dataStart - 1];
  if (code === undefined) return undefined;
  const layout = layoutOf(dialect, code);
  const textStart = dataStart + (layout?.fixedBytes ?? 0);
  const known = (found: Layout, length: number) => {
    const [text = ''] = bytes.toString('latin1', textStart, length - 1).split('\0', 1);
    return { frame: found.decode(bytes.subarray(dataStart, textStart), text.trim()), length };
  };

  // What the K8's length byte counts is not settled, so a known telegram ends where its content does.
  if (layout?.endsInText) {
    let end = textStart;
    while ((bytes[end] ?? 0) >= SPACE) end++;
    const unfinished = end >= bytes.length || (bytes[end] === 0 && end + 1 === bytes.length);
    if (unfinished && !quiet && bytes.length < MAX_TELEGRAM) return undefined;
    if (bytes[end] === 0 && addsUp(bytes, end + 2)) return known(layout, end + 2);
  } else if (layout && hasLength(layout, lengthByte)) {
    if (bytes.length <= textStart) return undefined;
    return addsUp(bytes, textStart + 1) ? known(layout, textStart + 1) : CORRUPT;
  }

  const length = lengthByte + 3;
  if (bytes.length < length) return undefined;
  if (!addsUp(bytes, length)) return CORRUPT;
  if (layout?.endsInText && length > textStart) return known(layout, length);
  return { frame: { type: 'unknown', code, data: toHex(bytes.subarray(dataStart, length - 1)) }, length };
}

function layoutOf({ layouts }: Dialect, code: number | undefined): Layout | undefined {
  return layouts.find(({ type }) => STATUS_CODES[type] === code);
}

function hasLength({ lengths: [min, max] }: Layout, byte: number): boolean {
  return byte >= min && byte <= max;
}

function addsUp(bytes: Buffer, length: number): boolean {
  const sum = checksumOf(bytes, 0, length - 1);
  // Firmware that leaves the address out may still count it.
  const mayCountAddress = bytes[2] !== ADDRESS.status;
  return bytes[length - 1] === sum || (mayCountAddress && bytes[length - 1] === ((sum + ADDRESS.status) & 0xff));
}
