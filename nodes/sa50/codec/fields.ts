import { isUtf8 } from 'node:buffer';
import { ifKnown } from '../../../src/core/kit';

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const ENTITY = /&(?:(amp|lt|gt|quot|apos)|#(\d{1,7})|#x([0-9a-fA-F]{1,6}));/g;
const CONTROL_CHARACTER = /[^\P{Cc}\t\r\n]/u;
const REPLACEMENT_CHARACTER = '\ufffd';

/** A field that is usually UTF-8 in hex, but may be plain. Undefined if it is not text at all. */
export function textOf(field: unknown): string | undefined {
  if (typeof field === 'number') return String(field);
  if (typeof field !== 'string') return undefined;
  const text = fromHex(field) ?? field;
  return text.includes('&') ? text.replace(ENTITY, characterOf) : text;
}

/** A plain title such as "1812" or "2112" looks like hex, but gives broken text or control characters. */
export function fromHex(field: string): string | undefined {
  if (field === '' || field.length % 2 !== 0 || /[^0-9a-f]/i.test(field)) return undefined;
  const bytes = Buffer.from(field, 'hex');
  const text = bytes.toString('utf8');
  const isValid = !text.includes(REPLACEMENT_CHARACTER) || isUtf8(bytes);
  return isValid && !CONTROL_CHARACTER.test(text) ? text : undefined;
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

export function secondsOf(milliseconds: unknown): number | undefined {
  return ifKnown(integerOf(milliseconds), (number) => number / 1000);
}

export function withoutUnknown<T extends object>(fields: T): T {
  const known: Partial<T> = {};
  for (const name in fields) if (fields[name] !== undefined) known[name] = fields[name];
  return known as T;
}
