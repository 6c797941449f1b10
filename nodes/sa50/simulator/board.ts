import { BOARD_PREFIX, BOARD_SETTINGS, INPUTS } from '../codec/codes';

const WORDS = INPUTS.flatMap(({ word }) => word ?? []);

/** The amplifier board of an Up2Stream, as far as it keeps settings. */
export class SimulatedBoard {
  private readonly values = new Map(Object.entries({ BAS: 0, MID: 0, TRE: 0, BAL: 0, MXV: 100, VOF: 0 }));

  /** `LST` came with level 7 of the board's API. */
  constructor(private readonly apiLevel: number) {}

  answer(text: string): string {
    return `${BOARD_PREFIX}${this.obey(text) ?? 'ERR:INVALID'}&`;
  }

  private obey(text: string): string | undefined {
    if (text === 'VER') return `VER:44-00000000-${this.apiLevel}`;
    if (text === 'LST') return this.apiLevel >= 7 ? `LST:${WORDS.join(',')}` : undefined;
    const [, word = '', digits] = /^(\w{3})(?::(-?\d{1,3}))?$/.exec(text) ?? [];
    if (!this.values.has(word)) return undefined;
    if (digits !== undefined) {
      const { min = 0, max = 100 } = Object.values(BOARD_SETTINGS).find((setting) => setting.word === word) ?? {};
      if (Number(digits) < min || Number(digits) > max) return undefined;
      this.values.set(word, Number(digits));
    }
    return `${word}:${this.values.get(word)}`;
  }
}
