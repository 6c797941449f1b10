import type { HexModel } from '../../models/model';

/** The display has this many columns for a source's name. */
export const LABEL_WIDTH = 8;

/** Display text that is not a source's id. `SOURCE` and `OFF` are for zones and recording. */
const WORDS: readonly (readonly [string, string])[] = [
  ['MULTI INPUT', 'multi'],
  ['5.1CH', 'multi'],
  ['SOURCE', 'main'],
  ['OFF', 'off'],
];

export interface Label {
  id: string;
  before: string;
  after: string;
}

const squeezed = (text: string) => text.toUpperCase().replace(/\s/g, '');

/** Finds sources in upper-case display text, by the factory's labels and by the owner's names. */
export class SourceLabels {
  private readonly ids = new Map<string, string>();
  private readonly pattern: RegExp;

  constructor(model: HexModel, sourceNames: ReadonlyMap<string, string>) {
    const sources = (model.zones[0]?.sources ?? []).map(({ id }) => id);
    for (const [text, id] of WORDS) this.ids.set(squeezed(text), id);
    for (const id of sources) this.ids.set(squeezed(id), id);
    if (sources.includes('usb')) this.ids.set('IPOD/USB', 'usb');
    // Later entries win: an owner may give one input the factory's label of another.
    for (const width of [LABEL_WIDTH, undefined]) {
      for (const id of sources) {
        const name = squeezed(sourceNames.get(id)?.trim().slice(0, width) ?? '');
        if (name !== '') this.ids.set(name, id);
      }
    }
    const names = [...this.ids.keys()].sort((a, b) => b.length - a.length);
    const spaced = names.map((name) => [...name].map((char) => char.replace(/[$()*+.?[\\\]^{|}]/, '\\$&')).join(' *'));
    this.pattern = new RegExp(`(?<![A-Z0-9])(?:${spaced.join('|')})(?![A-Z0-9])`);
  }

  exact(text: string): string | undefined {
    return this.ids.get(text.replaceAll(' ', ''));
  }

  first(text: string): Label | undefined {
    const match = this.pattern.exec(text);
    const id = match ? this.exact(match[0]) : undefined;
    if (!match || id === undefined) return undefined;
    return { id, before: text.slice(0, match.index), after: text.slice(match.index + match[0].length).trim() };
  }
}

/** Whether the main zone can be listening to it. */
export function isInput(id: string | undefined): id is string {
  return id !== undefined && id !== 'main' && id !== 'off';
}
