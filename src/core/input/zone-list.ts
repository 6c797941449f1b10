import { badValue, show } from '../errors';
import { isBlank, keyword } from './values';

const RANGE = /^\s*(\d{1,3})\s*[-\u2010-\u2015]\s*(\d{1,3})\s*$/;

/** The parts of a list of zones, which may be ranges. Undefined for what can only be one zone. */
export function readZoneList(value: unknown): unknown[] | 'all' | undefined {
  if (typeof value === 'string') {
    if (keyword(value) === 'all') return 'all';
    const json = /^\s*\[(.*)\]\s*$/.exec(value);
    if (!json && !value.includes(',') && !RANGE.test(value)) return undefined;
    return readZoneList(json ? parseList(value) : value.split(',').map((part) => part.trim()));
  }
  if (!Array.isArray(value)) return undefined;
  // A blank zone would be the first one.
  if (value.length === 0 || Array.from(value).some(isBlank)) {
    throw badValue(`The list of zones ${show(value)} has an empty place. Name a zone in each, like "1,2".`);
  }
  return value as unknown[];
}

/** The zones of a range like "1-4", or else the value itself. */
export function expandRange(value: unknown): unknown[] {
  const [first, last] = (typeof value === 'string' && RANGE.exec(value)?.slice(1).map(Number)) || [];
  if (first === undefined || last === undefined) return [value];
  if (first > last) throw badValue(`The range of zones ${show(value)} runs backwards. Write "${last}-${first}".`);
  return Array.from({ length: last - first + 1 }, (_, index) => String(first + index));
}

function parseList(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
