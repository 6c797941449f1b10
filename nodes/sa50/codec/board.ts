import { ifKnown } from '../../../src/core/kit';
import { BOARD_SETTINGS, type BoardSetting, type Input, INPUTS, MAX_VOLUME } from './codes';
import { integerOf } from './fields';

// The amplifier board's texts, such as `BAS:-3`: a word, and a value after the first colon.

export type BoardValues = Partial<Record<BoardSetting, number>> & { fixedVolume?: boolean; inputs?: Input[] };

const MAX_INPUTS = 32;

export const wordOf = (text: string) => (text.split(':', 1)[0] ?? '').trim().toUpperCase();

/** Empty for a word that we do not use, or a value out of its range. */
export function decodeBoard(text: string): BoardValues {
  const word = wordOf(text);
  const value = text.slice(text.indexOf(':') + 1).replace(/^\+|;$/g, '');
  if (!text.includes(':')) return {};
  if (word === 'LST') return ifKnown(inputsOf(value), (inputs) => ({ inputs })) ?? {};
  if (word === 'VOF') return ifKnown(integerOf(value, 0, MAX_VOLUME), (level) => ({ fixedVolume: level > 0 })) ?? {};
  const [name, range] = Object.entries(BOARD_SETTINGS).find(([, setting]) => setting.word === word) ?? [];
  const number = range && integerOf(value, range.min, range.max);
  return name && number !== undefined ? { [name]: number } : {};
}

/** A word that is new to us still names an input that can be chosen. */
function inputsOf(list: string): Input[] | undefined {
  const words = [...new Set(list.split(',', MAX_INPUTS))].filter((word) => /^[A-Z][A-Z0-9-]{0,15}$/.test(word));
  if (words.length === 0) return undefined;
  return words.map((word) => {
    if (word === 'USBPLAY') return { id: 'usb', label: 'USB', word };
    return (
      INPUTS.find((input) => input.word === word) ?? { id: word.replaceAll('-', '').toLowerCase(), label: word, word }
    );
  });
}
