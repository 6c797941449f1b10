import { badValue, show } from '../errors';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && Object.prototype.toString.call(value) === '[object Object]';
}

export function isBlank(value: unknown): boolean {
  return value === undefined || value === null || (typeof value === 'string' && value.trim() === '');
}

/** What MQTT and HTTP nodes deliver, as a flow means it: a Buffer is text, and an object's JSON text is the object. */
export function unwrap(value: unknown): unknown {
  const plain = Buffer.isBuffer(value) ? value.toString('utf8') : value;
  if (typeof plain !== 'string' || !plain.trimStart().startsWith('{')) return plain;
  try {
    return JSON.parse(plain.trim());
  } catch {
    return plain;
  }
}

/** The form in which names are compared: no case, spaces, hyphens or underscores. */
export function loose(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_\-\u2010-\u2015\u200b]/g, '');
}

/** A value as a keyword, or '' if it is not text. */
export function keyword(value: unknown): string {
  return typeof value === 'string' ? loose(value) : '';
}

/** Drops spaces, and turns a typographic minus and full-width digits into plain ones. */
export function compact(text: string): string {
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\s/g, '')
    .replace(/[\u2212\u2013]/g, '-');
}

/** A number, or its decimal text with a point or a comma. Hex, exponents and blanks give undefined. */
export function parseDecimal(value: unknown): number | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? value : undefined;
  if (typeof value !== 'string') return undefined;
  const text = compact(value);
  if (!/^[+-]?(\d+([.,]\d+)?|\.\d+)$/.test(text)) return undefined;
  const number = Number(text.replace(',', '.'));
  return Number.isFinite(number) ? number + 0 : undefined;
}

export function parseBoolean(value: unknown): boolean | undefined {
  if (typeof value === 'boolean') return value;
  // Not keyword(), which would read "-1" as "1".
  const text = typeof value === 'number' || typeof value === 'string' ? String(value).trim() : '';
  if (text === '1' || ['true', 'on'].includes(loose(text))) return true;
  if (text === '0' || ['false', 'off'].includes(loose(text))) return false;
  return undefined;
}

export function parseDirection(value: unknown): 1 | -1 | undefined {
  const word = keyword(value);
  if (word === 'next') return 1;
  return word === 'previous' ? -1 : undefined;
}

/** Hex text such as "FE 03", "fe03" or "0xFE,0x03". */
export function parseHex(text: string): Buffer {
  const groups = text.split(/[\s,:]+/).filter(Boolean);
  const digits = groups.map((group) => group.replace(/^0x/i, ''));
  if (digits.length === 0 || !digits.every((group) => /^[0-9a-f]+$/i.test(group) && group.length % 2 === 0)) {
    throw badValue(`${show(text)} is not hex. Write two digits for each byte, like "10 4B".`);
  }
  return Buffer.from(digits.join(''), 'hex');
}

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0').toUpperCase()).join(' ');
}

export function rejectOtherKeys(value: Record<string, unknown>, allowed: readonly string[]): void {
  const other = Object.keys(value).find((key) => !allowed.includes(key));
  if (other !== undefined) throw badValue(`${show(other)} is not a field here. Use: ${allowed.join(', ')}.`);
}

export function ifKnown<T, R>(value: T | undefined, convert: (value: T) => R): R | undefined {
  return value === undefined ? undefined : convert(value);
}

export function twoDigits(value: string | number | boolean): string {
  return String(value).padStart(2, '0');
}
