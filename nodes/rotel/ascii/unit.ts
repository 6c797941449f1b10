import type { Model, Options } from '../../../src/core/kit';
import type { ChannelId, SourceId, SurroundId } from './choices';
import type { Dialect, Words } from './codec/dialects';
import type { CommandId } from './commands';

/** All that sets one ASCII model apart. Its description, its driver and its simulator follow from this. */
export interface Unit {
  id: string;
  name: string;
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
  sources?: readonly SourceId[];
  topVolume?: number;
  topBalance?: number;
  dimmer?: { min: number; max: number };
  /** How many lines can be asked for one by one. Default: 2. */
  displayLines?: number;
  surroundModes?: readonly SurroundId[];
  channels?: readonly ChannelId[];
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

/** The dialects that a device may speak, once its option `dialect` has had its say. */
export function dialectsOf(unit: Unit, options: Options): Unit['dialects'] {
  const chosen = unit.dialects.find((dialect) => dialect === Number(options.dialect));
  return chosen === undefined ? unit.dialects : [chosen];
}
