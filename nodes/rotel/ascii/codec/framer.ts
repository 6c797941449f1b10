import { type Framer, type FrameSink, type Scan, ScanFramer } from '../../../../src/core/kit';
import { NETWORK_PREFIX } from './codes';
import { decode } from './decode';
import type { AsciiFrame, Limits } from './frames';
import { readText } from './text';

const LONGEST_KEY = 32;
const LONGEST_VALUE = 64;
/** Four lines of symbols, at three bytes each, with room to spare. */
const LONGEST_TEXT = 400;
const LONGEST_FRAME = 512;

const BANG = 0x21;
const DOLLAR = 0x24;
const COMMA = 0x2c;
const COLON = 0x3a;
const EQUALS = 0x3d;
const PADDING = [0x00, 0x0a, 0x0d];

/** Dialect 1 gives these a byte count and no terminator. */
const COUNTED = /^(display[1-4]?|product_type|product_version|tc_version|track|[a-z]+_(all)?preset_\d+)$/;
/** Dialect 2 ends these in `$$`. */
const FREE_TEXT = /^(disc_name|cd_name|disc_type|track_name|time|fm_rds|dab_station)$/;
const BARE = /^(power_on|power_off|dimmer_\d)$/;

const isDigit = (byte = 0) => byte >= 0x30 && byte <= 0x39;
const isLetter = (byte = 0) => byte >= 0x61 && byte <= 0x7a;
const isKeyByte = (byte = 0) => isLetter(byte) || isDigit(byte) || byte === 0x5f;
const isValueByte = (byte = 0) => byte >= 0x20 && byte <= 0x7e && byte !== BANG && byte !== DOLLAR && byte !== EQUALS;

/** Where a run of at most `limit` bytes ends. */
function endOfRun(bytes: Buffer, start: number, limit: number, belongs: (byte?: number) => boolean): number {
  let end = start;
  while (end - start < limit && belongs(bytes[end])) end++;
  return end;
}

interface Body {
  text: string;
  dialect: 1 | 2;
  end: number;
}

/** Undefined asks for more bytes, and null says that the body does not have this form. */
type Found = Body | null | undefined;

function countedBody(bytes: Buffer, start: number): Found {
  const comma = endOfRun(bytes, start, 3, isDigit);
  if (comma === bytes.length) return undefined;
  if (comma === start || bytes[comma] !== COMMA) return null;
  const count = Number(bytes.toString('latin1', start, comma));
  if (count > LONGEST_TEXT) return null;
  const end = comma + 1 + count;
  return end > bytes.length ? undefined : { text: readText(bytes.subarray(comma + 1, end)), dialect: 1, end };
}

function freeBody(bytes: Buffer, start: number, quiet: boolean): Found {
  const window = bytes.subarray(start, start + LONGEST_TEXT);
  const length = window.indexOf('$$');
  if (length < 0) return quiet || window.length === LONGEST_TEXT ? null : undefined;
  const text = readText(window.subarray(0, length));
  // One `$` of an earlier end was lost, and the text has run on into other reports.
  return /\$[a-z_]{3,}=/.test(text) ? null : { text, dialect: 2, end: start + length + 2 };
}

function plainBody(bytes: Buffer, start: number): Found {
  const last = endOfRun(bytes, start, LONGEST_VALUE, isValueByte);
  if (last === bytes.length) return undefined;
  if (bytes[last] !== BANG && bytes[last] !== DOLLAR) return null;
  return { text: bytes.toString('latin1', start, last), dialect: bytes[last] === BANG ? 1 : 2, end: last + 1 };
}

function bodyOf(key: string, bytes: Buffer, start: number, quiet: boolean): Found {
  // Dialect 1 has a time too, which ends in `!`. Waiting for `$$` would hold up the replies behind it.
  const time = key === 'time' ? plainBody(bytes, start) : null;
  if (time?.dialect === 1) return time;
  const special = COUNTED.test(key)
    ? countedBody(bytes, start)
    : FREE_TEXT.test(key)
      ? freeBody(bytes, start, quiet)
      : null;
  return special === null ? plainBody(bytes, start) : special;
}

function scanWithPrefix(bytes: Buffer, start: number, quiet: boolean, limits: Limits): Scan<AsciiFrame> {
  const { length } = NETWORK_PREFIX;
  if (bytes[start + length - 1] !== COLON || bytes.toString('latin1', start, start + length) !== NETWORK_PREFIX) {
    return scan(bytes, start, quiet, limits);
  }
  const found = start + length < bytes.length ? scan(bytes, start + length, quiet, limits) : undefined;
  if (found && 'frame' in found) return { frame: { ...found.frame, prefixed: true }, length: length + found.length };
  return found || quiet ? { drop: length, reason: 'not a message' } : undefined;
}

function scan(bytes: Buffer, start: number, quiet: boolean, limits: Limits): Scan<AsciiFrame> {
  const noise = (end: number) => ({ drop: end - start, reason: 'not a message' });
  // What is left of a report's key could read as another key, so a failed one goes whole.
  const unfinished = (end: number) => (quiet ? { drop: end - start, reason: 'unfinished message' } : undefined);
  if (PADDING.includes(bytes[start] ?? 0)) return { skip: 1 };

  // Some units put an address like `00:` first.
  let keyStart = endOfRun(bytes, start, 2, isDigit);
  if (keyStart === bytes.length) return unfinished(keyStart);
  if (keyStart > start && bytes[keyStart++] !== COLON) return noise(start + 1);
  if (keyStart === bytes.length) return unfinished(keyStart);
  if (!isLetter(bytes[keyStart])) return noise(start + 1);

  const keyEnd = endOfRun(bytes, keyStart, LONGEST_KEY, isKeyByte);
  if (keyEnd === bytes.length) return unfinished(keyEnd);
  if (bytes[keyEnd] === BANG || bytes[keyEnd] === DOLLAR) {
    const word = bytes.toString('latin1', keyStart, keyEnd);
    if (!BARE.test(word)) return noise(keyEnd + 1);
    const [key = '', text = ''] = word.split('_');
    // Units of both dialects send these, always with `!`.
    return { frame: decode(key, text, undefined, limits), length: keyEnd + 1 - start };
  }
  if (bytes[keyEnd] !== EQUALS || keyEnd - keyStart < 2) return noise(keyEnd);

  const key = bytes.toString('latin1', keyStart, keyEnd);
  const body = bodyOf(key, bytes, keyEnd + 1, quiet);
  if (body === undefined) return unfinished(keyEnd + 1);
  if (body === null) return noise(keyEnd + 1);
  return { frame: decode(key, body.text, body.dialect, limits), length: body.end - start };
}

/** Takes both dialects at once, as each message shows by its end which one it is in. */
export function createFramer(sink: FrameSink<AsciiFrame>, limits: Limits): Framer {
  return new ScanFramer(sink, (bytes, start, quiet) => scanWithPrefix(bytes, start, quiet, limits), LONGEST_FRAME);
}
