import { BANK_BANDS, codeText } from './codes';

/** A preset as it is on the wire. */
export interface Slot {
  bank: number;
  number: number;
}

/** In place of a number: the tuner is not on a preset. */
export const NO_PRESET = 0xff;
/** Banks from here up are a band, and those below a letter. */
export const BAND_BANK = 0x80;

const LETTERS = 'ABCDEFGHIJKLMNO';

/** A bank, which may be left out, and a number from 1 to 254. */
export const PRESET_PATTERN =
  '^ *([A-Oa-o]|[FfAa][Mm]|[LlMmSs][Ww]|[Tt][Vv]|[Uu][Kk][Vv])?[ _-]?([1-9][0-9]?|1[0-9]{2}|2[0-4][0-9]|25[0-4]) *$';

export function slotOf(bank: string | undefined, number: number): Slot {
  const name = bank || 'A';
  const band = BANK_BANDS.findIndex((id) => id === name.toLowerCase());
  return { bank: band >= 0 ? BAND_BANK + band : LETTERS.indexOf(name.toUpperCase()) + 1, number };
}

/** Reads text that fits `PRESET_PATTERN`. */
export function parseSlot(text: string): Slot {
  return slotOf(text.replace(/[^a-z]/gi, ''), Number(text.replace(/\D/g, '')));
}

/** `A2` or `FM2`, a plain number on a tuner with no banks, and null for no preset. */
export function presetName({ bank, number }: Slot): string | number | null {
  if (number === 0 || number === NO_PRESET) return null;
  if (bank === 0) return number;
  const name = bank >= BAND_BANK ? BANK_BANDS[bank - BAND_BANK]?.toUpperCase() : LETTERS[bank - 1];
  return name === undefined ? `${codeText(bank)}-${number}` : `${name}${number}`;
}
