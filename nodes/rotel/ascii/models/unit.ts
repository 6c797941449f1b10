import type { Model, Options } from '../../../../src/core/kit';
import type { SourceId } from '../codec/codes';
import type { Dialect } from '../codec/frames';
import type { Words } from '../codec/words';
import type { CommandId, Ranges } from '../commands';

/** All that sets one ASCII model apart. Its description, its driver and its simulator follow from this. */
export interface Unit extends Ranges {
  id: string;
  name: string;
  /** Later versions that take the same commands, such as `MKII`. */
  editions?: readonly string[];
  /** Default: `field`. */
  basis?: Model['basis'];
  /** Two where the firmware decides, the newer first. */
  dialects: readonly [Dialect, ...Dialect[]];
  /** Default: 115200. */
  baudRate?: number;
  tcpPort?: number;
  /** What else to know about connecting it, as a sentence. */
  cableNote?: string;
  /** Default: 1. */
  zones?: number;
  /** Those that a dialect has no word for are left out while the unit speaks it. */
  commands: readonly CommandId[];
  /** The sources whose playback the unit reports. A unit with no sources always does. */
  players?: readonly SourceId[];
  /** Some firmware counts the volume in dB, where 0 is the loudest. */
  mayUseDecibels?: boolean;
  /** Where its words differ from its dialect's. */
  words?: Partial<Record<Dialect, Words>>;
  /** Commands that it does not answer although its dialect does. */
  unanswered?: readonly CommandId[];
}

export interface AsciiModel extends Model {
  unit: Unit;
}

export const MAIN_ZONE = '1';
export const DEFAULT_BAUD_RATE = 115200;

/** The dialects that a device may speak, given its option `dialect`. */
export function dialectsOf(unit: Unit, options: Options): Unit['dialects'] {
  const chosen = unit.dialects.find((dialect) => dialect === Number(options.dialect));
  return chosen === undefined ? unit.dialects : [chosen];
}

/** Whether it may want `NETWORK_PREFIX`. Owners report that of the A14, so its siblings are asked too. */
export function mayWantPrefix({ tcpPort, dialects, topVolume, zones }: Unit): boolean {
  return Boolean(tcpPort && dialects.includes(2) && topVolume && !zones);
}

/** A model's name without what its editions add. */
export function seriesOf(name: unknown): string {
  return String(name)
    .toUpperCase()
    .replace(/[^A-Z0-9]/g, '')
    .replace(/^(ROTEL)?(MICHI)?|(MKII|MK2|V02|SERIES2|S2|TRIBUTE|PLUS)$/g, '');
}
