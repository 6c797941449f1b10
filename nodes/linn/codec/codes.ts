export const ZONE = { zone: '1' };
export const INPUTS = [1, 2, 3, 4, 5] as const;
export const MAX_VOLUME = 100;
export const HALF_STEP = 0.5;
export const MAX_OFFSET = 15;
/** The document gives no range for the balance itself. */
export const MAX_BALANCE = MAX_OFFSET;
export const BAUD_RATES = [2400, 4800, 9600, 19200, 38400] as const;
export const DEFAULT_BAUD_RATE = 9600;

/** The list of commands, the longest line, has some 150 characters. */
export const MAX_LINE_LENGTH = 512;
export const PARITY_BIT = 0x80;

export const sourceOf = (input: number) => `input${input}`;
export const inputOf = (source: string) => Number(source.slice('input'.length));

export const INPUT_TYPES = ['cd', 'ph1', 'ph2', 'tun', 'tape1', 'tape2', 'aux', 'knekt', 'none'] as const;

/** The words of LISTEN, and the types of input that each looks for. No type is known to go with laser or vcr. */
export const SOURCE_KINDS: Readonly<Record<string, readonly string[] | undefined>> = {
  cd: ['cd'],
  laser: undefined,
  aux: ['aux'],
  aux1: ['aux'],
  aux2: ['ph1', 'ph2'],
  tuner: ['tun'],
  tape: ['tape1', 'tape2'],
  vcr: undefined,
};

export const STATUS = { ok: 0, endedEarly: 1, strayCharacter: 2, corrupt: 3, unknownCommand: 15, unknownParameter: 16 };

/** In the order of their codes, from 0. */
const MEANINGS = [
  'no error',
  'the line ended too early',
  'the line has a character that is unknown or out of place',
  'the text between the dollar signs is corrupt',
  'the line has a second source identifier',
  'the line has a second group identifier',
  'the line has a second destination identifier',
  'the source identifier is longer than 20 characters',
  'the group identifier is longer than 20 characters',
  'the destination identifier is longer than 20 characters',
  'the source identifier is corrupt',
  'the group identifier is corrupt',
  'the destination identifier is corrupt',
  'the group is unknown',
  'the destination is unknown',
  'the command is unknown',
  'a parameter of the command is unknown',
  'the ID command lacks its parameter',
  'the product identifier to be deleted is unknown',
  'the GID command lacks its parameter',
  'the group identifier to be deleted is unknown',
  'the group identifier to be added exists already',
  'the list of group identifiers is full',
  'polling has not been started with POLL START',
  'during polling it takes only POLL ID, SLEEP and DONE',
];
const LAST_GENERAL_CODE = 47;

export function meaningOf(code: number): string {
  return MEANINGS[code] ?? (code <= LAST_GENERAL_CODE ? 'a reserved code' : "a code of this product's own");
}
