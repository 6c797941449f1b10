import type { Model } from '../../../../src/core/kit';

/** Key codes by row. A row is named by its command's id, and its value after a colon: `powerOn`, `source:cd`. */
export type Keys = Readonly<Record<string, number>>;

/** One of the vendor's tables: keys that are sent with the same type byte. */
export interface KeyTable {
  type: number;
  keys: Keys;
}

/** The names of the display's symbols, by flag byte (counted from 1) and then by bit. */
export type FlagNames = Readonly<Record<number, Readonly<Record<number, string>>>>;

/** What a display frame holds. */
export interface Layout {
  /** How its text is read. */
  style: 'twoLines' | 'oneItem' | 'labels' | 'tuner' | 'modules' | 'player';
  chars: number;
  flags: number;
  /** `apart` is a frame of their own. The default is `last`. */
  flagsAt?: 'first' | 'last' | 'apart';
  names: FlagNames;
  /** The level may stand after the source as a bare number. */
  bareLevel?: boolean;
}

export type Quirk =
  /** Standby sets the flag for a display that is switched off. */
  | 'darkInStandby'
  | 'silentInStandby'
  /** The display names sources, and never a level or mute. */
  | 'sourcesOnly'
  /** `CD       45`. */
  | 'bareLevel'
  /** When mute ends, the display goes back to the source without showing the level. */
  | 'unmuteShowsSource';

/** All that sets one model apart. */
export interface HexSpec {
  name: string;
  basis: Model['basis'];
  /** The id byte of every frame, in both directions. */
  unitId: number;
  baudRate: number;
  layout: Layout;
  /** The type 10 table, in parts. */
  keys: readonly Keys[];
  /** Rows of those parts that this model lacks. */
  without?: readonly string[];
  /** Default: 1. */
  zones?: number;
  /** It has direct volume, and tables for each zone and for the record source. */
  direct?: boolean;
  /** Left out where the display never shows a level. */
  topVolume?: number;
  /** For zones 2 to 4. Default: `topVolume`. */
  topZoneVolume?: number;
  /** Bass and treble run this far each way. */
  topTone?: number;
  /** Owners report that a tone key only shows the level, unless that is on the display already. */
  toneShowsFirst?: boolean;
  /** The stereo key toggles between stereo and bypass. */
  stereoToggles?: boolean;
  /** The simulator's switches for what no source settles. */
  quirks?: readonly Quirk[];
  /** A cursor key stays down until it is released. */
  releasesCursor?: boolean;
  /** Tuners with a table each, which are also its sources. */
  modules?: Readonly<Record<string, KeyTable>>;
}

export interface HexModel extends Model {
  spec: HexSpec;
  /** By `REMOTE`, `RECORD`, a zone's id or a tuner's. */
  tables: Readonly<Record<string, KeyTable>>;
  /** The type byte of each zone's direct volume. */
  levelTypes: Readonly<Record<string, number>>;
}

export const MAIN = '1';
export const REMOTE = 'remote';
export const RECORD = 'record';
