import { badValue } from '../errors';

/** Room for a list of every zone of a large house, by name. */
export const MAX_NAME_LENGTH = 1000;
/** Far more than the longest value of any command, which is an entry of a music library. */
export const MAX_VALUE_LENGTH = 65_536;

const MAX_DEPTH = 32;

/** Counts the characters, bytes and parts of a value. It stops at the limit, so a huge or circular one costs little. */
function isLongerThan(limit: number, value: unknown): boolean {
  let left = limit;
  const fits = (part: unknown, depth: number): boolean => {
    if (typeof part === 'string') return (left -= part.length) >= 0;
    if (typeof part !== 'object' || part === null) return true;
    if (ArrayBuffer.isView(part)) return (left -= part.byteLength) >= 0;
    if (depth === MAX_DEPTH) return false;
    if (Array.isArray(part)) return (left -= part.length) >= 0 && part.every((item) => fits(item, depth + 1));
    const fields = part as Record<string, unknown>;
    return Object.keys(fields).every((key) => (left -= key.length + 1) >= 0 && fits(fields[key], depth + 1));
  };
  return !fits(value, 0);
}

export function rejectOversized(
  subject: string,
  value: unknown,
  limit = MAX_VALUE_LENGTH,
  fail: (text: string) => Error = badValue,
): void {
  if (isLongerThan(limit, value)) throw fail(`${subject} is too long. The limit is ${limit} characters.`);
}
