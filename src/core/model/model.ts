import type { SoundDescription } from '../messages';
import type { Schema } from './schema';

/** What the protocol can do with one property. */
export interface Access {
  /** A definite value can be sent. */
  set?: boolean;
  /** On or off: there is a toggle key. */
  toggle?: boolean;
  /** A number or a choice: there are keys for both directions. */
  step?: boolean;
  /** It can be asked for, with a query that changes nothing. */
  ask?: boolean;
  /** The unit reports a change by itself. */
  push?: boolean;
  /** It only ever follows from keys, so it is never fresh. */
  inferred?: boolean;
}

export type Properties = Readonly<Record<string, Access>>;

/** `min` is the quietest level and `max` the loudest. */
export interface VolumeScale {
  min: number;
  max: number;
  step: number;
  unit: 'native' | 'dB';
  /** The most that one press of a volume key moves, if that is more than `step`. */
  keyStep?: number;
  /** The unit's keys go on past `max`, so steps are stopped there as at a ceiling. */
  keysPassMax?: boolean;
  /** How far the level that the unit reports may lie from the one that it was sent. */
  slack?: number;
}

export interface SourceSpec {
  id: string;
  label: string;
  /** Further names that a flow may use, such as the vendor's label once the unit has given its own. */
  aliases?: readonly string[];
}

/** Frequencies are MHz for FM, else kHz. */
export interface BandSpec {
  id: string;
  min: number;
  max: number;
  step: number;
}

export interface PresetSpec {
  /** The numbers that can be recalled. */
  numbers?: { min: number; max: number };
  /** Upper-case bank names, as in `A2`. The first is the bank of a bare number. */
  banks?: readonly string[];
  step?: boolean;
  store?: boolean;
  /** The bands in which a frequency can be tuned. */
  bands?: readonly BandSpec[];
  /** Set where presets are keys that go to whatever is playing: the sources on which they reach the tuner. */
  sources?: readonly string[];
  /** The requests that are no keys, and so reach the tuner on any source. */
  direct?: readonly ('tune' | 'store')[];
}

export type PresetRequest =
  | { kind: 'recall' | 'store'; number: number; bank?: string }
  | { kind: 'step'; direction: 1 | -1 }
  | { kind: 'tune'; band: string; frequency: number };

export const PLAYBACK_ACTIONS = ['play', 'pause', 'toggle', 'stop', 'next', 'previous', 'forward', 'rewind'] as const;
export type PlaybackAction = (typeof PLAYBACK_ACTIONS)[number];

export interface ZoneSpec {
  id: string;
  name: string;
  /** Everything that the zone reports or takes. `volume` stands for `volumeNative` too. */
  properties: Properties;
  /** Left out where the level is never reported. */
  volume?: VolumeScale;
  /** The unit may be set up so that this zone's volume keys and levels move those of the first zone. */
  mayBeLinked?: boolean;
  sources: readonly SourceSpec[];
  /** Only what can be set, or reached with keys against reports. Its entry in `properties` says which. */
  sound?: SoundDescription;
  presets?: PresetSpec;
  playback?: readonly PlaybackAction[];
}

export interface TunerSpec {
  id: string;
  label: string;
}

export interface CommandSpec {
  id: string;
  label: string;
  group: string;
  /** The zones that it takes. A blank zone is the first of them. */
  zones?: readonly string[] | 'all';
  tuners?: readonly string[];
  /** A blank zone or tuner stays blank, for the key as the remote control sends it. */
  remoteKey?: boolean;
  value?: Schema;
  unsafe?: boolean;
  /**
   * Puts the command under the ceiling: a volume key, or a level whose value is the unit's own number.
   * Anything else that makes a zone louder goes through `CommandCall.ceiling`, or is `unsafe`.
   */
  volume?: 'up' | 'down' | 'level';
  /** The properties that it changes, so that their reports are marked `commanded`. */
  affects?: readonly string[];
  /** It may switch the unit on, so later commands wait until the unit can hear them. */
  wakes?: boolean;
}

/** One of a family's own settings. `title` labels its field in the dialog and `description` is its hint. */
export type OptionSpec = Schema & { title: string; description: string };
export type Options = Readonly<Record<string, unknown>>;

export interface LineSettings {
  baudRate: number;
  /** Like `8N1`. */
  framing: string;
}

/** Everything that validation, the dialogs, discovery and the docs know of a model. */
export interface Model {
  id: string;
  brand: string;
  name: string;
  /** Whether the description rests on the vendor's document or on other projects' findings. */
  basis: 'vendor' | 'field';
  /** The RS-232 defaults. Left out on a model that has only a network port. */
  line?: LineSettings;
  /** The unit's own TCP port, if it has one. */
  tcpPort?: number;
  /** A sentence or two on how to connect it. */
  cable: string;
  /** What else to check when this unit says nothing, as a sentence. */
  silenceHint?: string;
  /** What else to check when its own TCP port cannot be reached or hangs up, as a sentence. */
  offlineHint?: string;
  /** Set on models that must be polled. */
  pollSeconds?: number;
  /** At least one. A driver that learns the real ones calls `setZones`. */
  zones: readonly ZoneSpec[];
  /** Zones are players that come and go, known by name alone. `zones` then holds one pattern for them. */
  namedZones?: boolean;
  /** Zones or sources get names from the unit, so an unknown name waits until those have been read. */
  learnsNames?: boolean;
  /** Only where there are several. */
  tuners?: readonly TunerSpec[];
  /** The properties of the whole unit, and of its tuners. */
  properties: Properties;
  /** Without `raw`, which every model gets. */
  commands: readonly CommandSpec[];
  /** How the text of a `raw` command is read, and a harmless body to show as an example. */
  raw: { format: 'hex' | 'text'; example: string };
  options?: Readonly<Record<string, OptionSpec>>;
}

export const CONTROLS = ['power', 'mute', 'volume', 'source', 'preset', 'playback', 'scene', 'sound'] as const;
export type Control = (typeof CONTROLS)[number];

export function hasControl(zone: ZoneSpec, control: Control): boolean {
  if (control === 'preset') return zone.presets !== undefined;
  if (control === 'playback') return zone.playback !== undefined && zone.playback.length > 0;
  if (control === 'sound') return zone.sound !== undefined && Object.keys(zone.sound).length > 0;
  if (control === 'scene') {
    return (
      hasControl(zone, 'preset') ||
      hasControl(zone, 'sound') ||
      ['power', 'mute', 'volume', 'source'].some((name) => isDefinite(zone, name))
    );
  }
  const access = zone.properties[control];
  return Boolean(access?.set || access?.toggle || access?.step);
}

export function isReported(access: Access | undefined): boolean {
  return Boolean(access?.ask || access?.push);
}

/** Whether a definite value can be reached: directly, or with keys against the unit's reports. */
export function isDefinite(zone: ZoneSpec, property: string): boolean {
  const access = zone.properties[property];
  if (property === 'volume' && !zone.volume) return false;
  if (property === 'source') return Boolean(access?.set);
  return Boolean(access?.set || ((access?.toggle || access?.step) && isReported(access)));
}

/** Every preset that can be recalled, like `3` or `A2`. */
export function presetNames(presets: PresetSpec | undefined): string[] {
  const { min = 1, max = 0 } = presets?.numbers ?? {};
  const numbers = Array.from({ length: max - min + 1 }, (_, index) => min + index);
  return (presets?.banks ?? ['']).flatMap((bank) => numbers.map((number) => `${bank}${number}`));
}

export function canBeAsked(model: Model): boolean {
  const tables = [model.properties, ...model.zones.map((zone) => zone.properties)];
  return tables.some((table) => Object.values(table).some((access) => access.ask));
}

/** Whether zones or sources get their names from the unit. */
export function hasOwnNames(model: Model): boolean {
  return Boolean(model.namedZones || model.learnsNames);
}

export function titleOf(model: Model): string {
  return `${model.brand} ${model.name}`;
}
