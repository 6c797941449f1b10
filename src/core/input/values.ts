import { badValue, show } from '../errors';
import { MAX_NAME_LENGTH, MAX_VALUE_LENGTH } from './limits';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && Object.prototype.toString.call(value) === '[object Object]';
}

export function isBlank(value: unknown): boolean {
  return value === undefined || value === null || (typeof value === 'string' && value.trim() === '');
}

/** A Buffer is UTF-8 text, unless a byte-order mark says that it is UTF-16. */
export function decodeText(bytes: Buffer): string {
  const mark = bytes.length % 2 === 0 ? bytes.toString('hex', 0, 2) : '';
  if (mark === 'fffe') return bytes.toString('utf16le', 2);
  if (mark === 'feff') return Buffer.from(bytes).swap16().toString('utf16le', 2);
  return bytes.toString('utf8').replace(/^\ufeff/, '');
}

/**
 * What MQTT and HTTP nodes deliver, as a flow means it: a Buffer is text, and an object's JSON text is the object.
 * It never throws. What is too long to be a value is left as it is.
 */
export function unwrap(value: unknown): unknown {
  const plain = Buffer.isBuffer(value) && value.length <= MAX_VALUE_LENGTH ? decodeText(value) : value;
  if (typeof plain !== 'string' || plain.length > MAX_VALUE_LENGTH || !plain.trimStart().startsWith('{')) return plain;
  try {
    return JSON.parse(plain.trim());
  } catch {
    return plain;
  }
}

const SEPARATORS = /[\s_\-\u2010-\u2015\u2212\u200b]+/g;

/** Makes a replacer that drops a gap, unless it lies inside a number: then `mark` takes its place. */
const dropUnlessInNumber = (mark: string) => (gap: string, at: number, text: string) =>
  /^[\d.,]{2}$/.test(`${text[at - 1]}${text[at + gap.length]}`) ? mark : '';

/**
 * The form in which names are compared: no case, spaces, hyphens or underscores, and plain quotation marks.
 * Between digits a separator stays, as a hyphen, so that "1-4" is never 14.
 */
export function loose(text: string): string {
  const plain = /^[ -_a-~]*$/.test(text) ? text : withPlainCharacters(text);
  return plain.toLowerCase().replace(SEPARATORS, dropUnlessInNumber('-'));
}

/** A raised or circled digit gets a space beside it, as "1²" is not 12. */
function withPlainCharacters(text: string): string {
  return text
    .replace(/[\u2018\u2019\u02bc\u00b4`]/g, "'")
    .replace(/[\u201c-\u201e]/g, '"')
    .replace(/\p{No}/gu, ' $& ')
    .normalize('NFKC');
}

/** A value as a keyword, or '' if it is not text, or far too long for one. */
export function keyword(value: unknown): string {
  return typeof value === 'string' && value.length <= MAX_NAME_LENGTH ? loose(value) : '';
}

/**
 * Drops spaces, and turns a typographic minus and full-width digits into plain ones.
 * A space inside a number stays, so that "9 8" and "4, 5" are never read as one.
 */
export function compact(text: string): string {
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\s+/g, dropUnlessInNumber(' '))
    .replace(/[\u2212\u2013]/g, '-');
}

/** Whether text holds more than one number, like "9 8" or "1-4". A point or a comma alone makes a decimal. */
export function holdsSeveralNumbers(text: string): boolean {
  return (compact(text).match(/\d+([.,]\d+)?/g)?.length ?? 0) > 1;
}

/** "02" and "2.0", as controllers write a whole number, become "2". Other text gives undefined. */
export function wholeNumberText(text: string): string | undefined {
  return /^0*([1-9]\d*|0)(\.0+)?$/.exec(compact(text))?.[1];
}

/** A number, or its decimal text with a point or a comma. Hex, exponents and blanks give undefined. */
export function parseDecimal(value: unknown): number | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? value : undefined;
  if (typeof value !== 'string' || value.length > MAX_NAME_LENGTH) return undefined;
  const text = compact(value);
  if (!/^[+-]?(\d+([.,]\d+)?|\.\d+)$/.test(text)) return undefined;
  const number = Number(text.replace(',', '.'));
  return Number.isFinite(number) ? number + 0 : undefined;
}

export function parseBoolean(value: unknown): boolean | undefined {
  if (typeof value === 'boolean') return value;
  if (value === 1 || value === 0) return value === 1;
  const word = keyword(value);
  if (word === '') return undefined;
  if (word === 'true' || word === 'on') return true;
  if (word === 'false' || word === 'off') return false;
  // Not from the keyword, which has lost the sign of "-1".
  const digit = wholeNumberText(value as string);
  return digit === '1' || digit === '0' ? digit === '1' : undefined;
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
