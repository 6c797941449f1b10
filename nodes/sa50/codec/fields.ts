import { isUtf8 } from 'node:buffer';
import { StringDecoder } from 'node:string_decoder';
import { ifKnown } from '../../../src/core/kit';

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const ENTITY = /&(?:(amp|lt|gt|quot|apos)|#(\d{1,7})|#x([0-9a-fA-F]{1,6}));/g;
const CONTROL_CHARACTERS = /[^\P{Cc}\t\r\n]/gu;
/** What the firmware writes where it has no text. */
const PLACEHOLDER = /^un_?known?$/i;
/** No plain title is a run of this many hex digits. */
const SURELY_HEX_DIGITS = 32;
/** The firmware cuts at about 64 bytes. */
const SHORTEST_CUT_BYTES = 60;

/** A field that is usually in hex, but may be plain. Empty for a placeholder, and undefined if it is not text at all. */
export function textOf(field: unknown): string | undefined {
  if (typeof field === 'number') return String(field);
  if (typeof field !== 'string') return undefined;
  const text = fromHex(field) ?? field;
  if (PLACEHOLDER.test(text)) return '';
  return text.includes('&') ? text.replace(ENTITY, characterOf) : text;
}

/** A plain title such as "1812" or "FACE" looks like hex, but gives control characters or no letter. */
export function fromHex(field: string): string | undefined {
  const isSure = field.length >= SURELY_HEX_DIGITS;
  if (field === '' || (field.length % 2 !== 0 && !isSure) || /[^0-9a-f]/i.test(field)) return undefined;
  const bytes = Buffer.from(field, 'hex');
  const utf8 = isUtf8(bytes) ? bytes.toString() : withoutCutCharacter(bytes);
  const text = utf8 ?? bytes.toString('latin1');
  const printable = text.replace(CONTROL_CHARACTERS, '');
  if (isSure) return printable;
  return printable === text && (utf8 !== undefined || (text.length > 2 && /[a-z]/i.test(text))) ? text : undefined;
}

/** The firmware cuts long text at a count of bytes. Undefined if the bytes are not UTF-8 that was cut so. */
function withoutCutCharacter(bytes: Buffer): string | undefined {
  const text = new StringDecoder().write(bytes);
  const length = Buffer.byteLength(text);
  if (text.length < 2 || text.includes('\ufffd')) return undefined;
  // "Café" in Latin-1 also ends in the first byte of a UTF-8 character. C2 and C3 would be Â and Ã, which end no word.
  const mayBeLatin1 = length === text.length && length === bytes.length - 1 && bytes.readUInt8(length) > 0xc3;
  return mayBeLatin1 && bytes.length < SHORTEST_CUT_BYTES ? undefined : text;
}

function characterOf(entity: string, name?: string, decimal?: string, hex = ''): string {
  if (name) return ENTITIES[name] ?? entity;
  const code = decimal ? Number(decimal) : parseInt(hex, 16);
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return code > 0 && code <= 0x10ffff && !isSurrogate ? String.fromCodePoint(code) : entity;
}

/** A whole number within a range, given as a number or as its digits. */
export function integerOf(field: unknown, min = 0, max = Number.MAX_SAFE_INTEGER): number | undefined {
  const number = typeof field === 'string' && /^-?\d+$/.test(field) ? Number(field) : field;
  return typeof number === 'number' && Number.isInteger(number) && number >= min && number <= max ? number : undefined;
}

export function flagOf(field: unknown): boolean | undefined {
  return typeof field === 'boolean' ? field : ifKnown(integerOf(field, 0, 1), Boolean);
}

/** The firmware writes -1 for a number that does not apply, which is null. */
export function countOf(field: unknown): number | null | undefined {
  const number = integerOf(field, -Number.MAX_SAFE_INTEGER);
  return number !== undefined && number < 0 ? null : number;
}

export function secondsOf(field: unknown): number | null | undefined {
  const milliseconds = countOf(field);
  return milliseconds && milliseconds / 1000;
}

export function withoutUnknown<T extends object>(fields: T): T {
  const known: Partial<T> = {};
  for (const name in fields) if (fields[name] !== undefined) known[name] = fields[name];
  return known as T;
}
