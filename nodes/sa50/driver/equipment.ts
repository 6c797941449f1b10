import { type Input, INPUTS } from '../codec/codes';
import type { Info } from '../codec/frames';

/** The inputs and presets that a unit has. It is kept over a new link, so that they do not come and go. */
export class Equipment {
  info: Info = {};
  /** The board's own list, which older firmware lacks. */
  listed: readonly Input[] | undefined;
  /** Inputs that the unit has been on, whatever it lists. */
  private readonly seen = new Set<string>();

  takeInfo(info: Info): void {
    const isAnotherUnit = this.info.project !== undefined && this.info.project !== info.project;
    if (isAnotherUnit) this.listed = undefined;
    this.info = info;
  }

  /** Whether this is the first sign of the input. */
  see(source: string | undefined): boolean {
    if (source === undefined || this.seen.has(source) || !INPUTS.some(({ id }) => id === source)) return false;
    this.seen.add(source);
    return true;
  }

  find(id: string): Input | undefined {
    return [...(this.listed ?? []), ...INPUTS].find((input) => input.id === id);
  }

  /** All that we know of, until the unit has said which it has. */
  get inputs(): readonly Input[] {
    const { listed = [], info, seen } = this;
    if (listed.length === 0 && !info.inputs) return INPUTS;
    // The board's list leaves out the USB drive, which belongs to the network module.
    const flagged = ['wifi', ...(info.inputs ?? [])].filter((id) => listed.length === 0 || id === 'usb');
    const isListed = (id: string) => listed.some((input) => input.id === id);
    return [...listed, ...INPUTS.filter(({ id }) => (flagged.includes(id) || seen.has(id)) && !isListed(id))];
  }
}
