import { type Letter, LETTERS, numberOf } from './codes';

/** A source's key has the source's id. */
const KEY_CODES = {
  zoneOff: 0,
  allOff: 1,
  tuner: 2,
  cd: 3,
  aux1: 4,
  aux2: 5,
  local: 6,
  stop: 7,
  previous: 8,
  next: 9,
  rewind: 10,
  forward: 11,
  favouriteStation: 12,
  random: 13,
  volumeDown: 14,
  volumeUp: 15,
  mute: 16,
  casa: 17,
  refreshDisplay: 18,
  localPresent: 19,
  onOff: 21,
} as const;

export type Key = keyof typeof KEY_CODES;
export const KEYS = Object.keys(KEY_CODES) as Key[];

/** Each subzone has its own block of key codes. */
const SUBZONE_CODES = 32;
export const KEY_CODE_LIMIT = SUBZONE_CODES * LETTERS.length;

/** A held key ages by about 20 a second. */
export const AGE = { released: -1, fresh: 0, longestShort: 60, long: 63, veryLong: 117, max: 0x7fff } as const;

export interface Press {
  key: Key;
  subzone?: Letter;
  age?: number;
}

/** What a keypad did. A key that has no name is its code, as text. */
export interface KeyEvent {
  key: string;
  subzone: string;
  age: number;
  long: boolean;
  released: boolean;
}

export function keyCode({ key, subzone = 'A' }: Press): number {
  return KEY_CODES[key] + SUBZONE_CODES * numberOf(LETTERS, subzone);
}

export function keyEvent(code: number, age: number): KeyEvent {
  const base = code % SUBZONE_CODES;
  return {
    key: KEYS.find((key) => KEY_CODES[key] === base) ?? String(base),
    subzone: LETTERS[Math.floor(code / SUBZONE_CODES)] ?? '',
    age,
    long: age > AGE.longestShort,
    released: age === AGE.released,
  };
}
