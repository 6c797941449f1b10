import { badValue, show } from '../../../src/core/kit';
import type { Encoding } from './encoding';

/** Whatever a server might take for the end of a line, and half a character, which has no encoding. */
const UNSENDABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Cs}]/u;

export function checkOneLine(text: string, what: string): void {
  if (UNSENDABLE.test(text)) {
    throw badValue(`${what} must be one line of text with no control characters, not ${show(text)}.`);
  }
}

/** The protocol has no escapes, so text that could close its own field cannot be sent at all. */
function checkField(text: string, what: string): void {
  checkOneLine(text, what);
  if (text.includes('""') || text.startsWith('"') || text.endsWith('"')) {
    throw badValue(
      `${what} may not begin or end with a quote mark, or hold two in a row, as ${show(text)} does. Leave them out.`,
    );
  }
}

/** A field that is sent between doubled quote marks. */
export function quoted(text: string, what: string): string {
  checkField(text, what);
  return `""${text}""`;
}

/** A field that the vendor shows without quotes. It gets them only if it holds a comma. */
export function bare(given: string, what: string): string {
  checkOneLine(given, what);
  const text = given.trim();
  if (text === '') throw badValue(`${what} is blank. Give some text.`);
  checkField(text, what);
  return text.includes(',') ? quoted(text, what) : text;
}

/** A name goes back as the server must have sent it: in quotes only if it could not be read without. */
export function playerField(name: string): string {
  const what = "A player's name";
  if (name.includes(',') || name.startsWith('""') || name !== name.trim()) return quoted(name, what);
  checkOneLine(name, what);
  return name;
}

export function checkEncodable(text: string, encoding: Encoding): void {
  const character = encoding === 'ascii' ? /\P{ASCII}/u.exec(text)?.[0] : undefined;
  if (character !== undefined) {
    throw badValue(`${show(character)} cannot be sent in ASCII. Leave it out, or use UTF-8, on port 6667.`);
  }
}
