import type { Schema } from '../../../src/core/kit';
import { HALF_STEP, INPUT_TYPES, INPUTS, MAX_OFFSET, MAX_VOLUME, sourceOf } from './codes';

export type SettingValue = string | number | boolean;

/** Something in the unit's setup menus. A choice is its word on the wire, in lower case. */
export interface Setting {
  id: string;
  /** Follows the words "Set" and "Ask for". */
  label: string;
  /** The words of its query. */
  words: string;
  /** The words that set it, where they differ. */
  setWords?: string;
  /** Further words that a reply may use. */
  replyWords?: string;
  value: Schema;
  readOnly?: boolean;
}

const choice = (...words: string[]): Schema => ({ type: 'string', enum: words });
const OFFSET: Schema = { type: 'number', minimum: -MAX_OFFSET, maximum: MAX_OFFSET, multipleOf: HALF_STEP };
export const LEVEL: Schema = { type: 'number', minimum: 0, maximum: MAX_VOLUME, multipleOf: HALF_STEP };
export const NAME: Schema = {
  type: 'string',
  pattern: '^[A-Za-z0-9]([A-Za-z0-9 ]{0,6}[A-Za-z0-9])?$',
  description: 'up to 8 letters, digits and inner spaces',
  examples: ['CD'],
};

export const DEFAULT_VOLUME: Setting = {
  id: 'defaultVolume',
  label: 'the default volume',
  words: 'VOLUME DEFAULT',
  setWords: 'DEFAULT VOLUME',
  value: LEVEL,
};

// prettier-ignore
export const USER_SETTINGS: readonly Setting[] = [
  { id: 'sleepDisplay', label: 'what the resting display shows', words: 'SLEEP DISPLAY', value: choice('none', 'logo', 'source', 'volume') },
  { id: 'sleepTime', label: 'the time until the display rests', words: 'SLEEP TIME', value: choice('2s', '5s', '10s', '20s', 'never') },
  { id: 'firstInputSockets', label: 'the sockets of input 1', words: 'INPUT1', value: choice('balanced', 'unbalanced') },
  { id: 'startupSource', label: 'the source at power on', words: 'SOURCE STARTUP', value: choice(...INPUTS.map(sourceOf), 'last') },
  { id: 'startupVolume', label: 'which volume it has at power on', words: 'VOLUME STARTUP', replyWords: 'STARTUP VOLUME', value: choice('default', 'last') },
  DEFAULT_VOLUME,
  { id: 'frontIr', label: 'the front infrared sensor', words: 'IR PRODUCT', replyWords: 'IR FRONT', value: { type: 'boolean' } },
  { id: 'remoteIr', label: 'the remote infrared input', words: 'IR REMOTE', value: choice('none', 'rcu', 'mogeye') },
  { id: 'volumeUnits', label: "the display's volume units", words: 'VOLUME UNITS', value: choice('decimal', 'decibel') },
  { id: 'logo', label: 'the logo', words: 'LOGO', value: choice('linn', 'notes') },
];

export const INPUT_SETTINGS = {
  type: { id: 'type', label: 'type', words: 'TYPE', value: choice(...INPUT_TYPES) },
  volumeOffset: { id: 'volumeOffset', label: 'volume offset', words: 'VOLUME', value: OFFSET },
  balanceOffset: { id: 'balanceOffset', label: 'balance offset', words: 'BALANCE', value: OFFSET },
  name: { id: 'name', label: 'name', words: 'NAME', value: NAME },
  unityGain: { id: 'unityGain', label: 'unity gain', words: 'UGAIN', value: { type: 'boolean' }, readOnly: true },
} satisfies Record<string, Setting>;

/** The setting that a text begins with, in any of its wordings, and the rest of the text. */
export function findSetting(settings: readonly Setting[], text: string): [Setting, string] | undefined {
  for (const setting of settings) {
    for (const words of [setting.words, setting.setWords, setting.replyWords]) {
      if (words && `${text} `.startsWith(`${words} `)) return [setting, text.slice(words.length + 1)];
    }
  }
  return undefined;
}

export function readSwitch(word: string): boolean | undefined {
  if (word === 'ON' || word === 'Y') return true;
  return word === 'OFF' || word === 'N' ? false : undefined;
}

export function readNumber(word: string, min = -Infinity, max = Infinity): number | undefined {
  const number = /^[+-]?\d{1,6}(\.\d{1,3})?$/.test(word) ? Number(word) + 0 : NaN;
  return number >= min && number <= max ? number : undefined;
}

/** A choice that is not in the list is passed on. */
export function readValue({ value }: Setting, text: string): SettingValue | undefined {
  if (value.type === 'boolean') return readSwitch(text);
  if (value.type === 'number') return readNumber(text);
  if (text === '?') return undefined;
  return value.enum ? text.toLowerCase() || undefined : text;
}

export function writeValue(value: SettingValue): string {
  if (typeof value === 'boolean') return value ? 'ON' : 'OFF';
  return typeof value === 'number' ? value.toFixed(1) : value.toUpperCase();
}
