import type { CommandSpec, Schema } from '../../../src/core/kit';
import { type ChannelId, PRESETS, type SourceId, type SurroundId, TOP_TONE } from './codec/codes';
import type { ReportType } from './codec/frames';

export type Value = string | number | boolean;

/** What becomes of a field: the command's own value, its opposite, one step more or less, or a fixed value. */
export type Effect = 'value' | 'toggle' | 'up' | 'down' | { to: Value };

/** The values that a model's commands take. */
export interface Ranges {
  sources?: readonly SourceId[];
  topVolume?: number;
  topBalance?: number;
  dimmer?: { min: number; max: number };
  /** How many lines can be asked for one by one. Default: 2. */
  displayLines?: number;
  surroundModes?: readonly SurroundId[];
  channels?: readonly ChannelId[];
}

/** What a command means, in either dialect. */
export interface Row extends Pick<CommandSpec, 'label' | 'group' | 'unsafe' | 'wakes'> {
  value?: (unit: Ranges) => Schema;
  /** The report that answers it. */
  report?: ReportType;
  /** The field of that report which `effect` describes. Default: the one named like the report. */
  field?: string;
  effect?: Effect;
  /** It changes nothing. */
  query?: boolean;
  /** It goes to one zone, on a unit that has several. */
  zoned?: boolean;
  /** Its word names the band that is playing. */
  tuned?: boolean;
}

const integer = (minimum = 0, maximum = 0): Schema => ({ type: 'integer', minimum, maximum });
const choice = (choices: readonly (string | number)[] = []): Schema => ({ enum: choices });
const toneLevel = () => integer(-TOP_TONE, TOP_TONE);
const presetNumber = () => integer(PRESETS.min, PRESETS.max);
const channel = (unit: Ranges) => choice(unit.channels);
const query = (label: string, report: ReportType, more?: Partial<Row>): Row => ({
  label,
  group: 'Queries',
  report,
  query: true,
  ...more,
});

const POWER = { group: 'Power', report: 'power' } as const;
const VOLUME = { group: 'Volume', report: 'volume', field: 'volumeNative', zoned: true } as const;
const MUTE = { group: 'Volume', report: 'mute', zoned: true } as const;
const BASS = { group: 'Tone', report: 'bass', zoned: true } as const;
const TREBLE = { group: 'Tone', report: 'treble', zoned: true } as const;
const BALANCE = { group: 'Tone', report: 'balance', zoned: true } as const;
const SPEAKER_A = { group: 'Speakers', report: 'speakers', field: 'speakerA' } as const;
const SPEAKER_B = { group: 'Speakers', report: 'speakers', field: 'speakerB' } as const;
const TRIM = { group: 'Surround', report: 'trim', field: 'channel', effect: 'value', value: channel } as const;
const ON = { to: true };
const OFF = { to: false };

// prettier-ignore
const TABLE = {
  powerOn: { ...POWER, label: 'Power on', effect: ON, wakes: true },
  powerOff: { ...POWER, label: 'Power off', effect: OFF },
  powerToggle: { ...POWER, label: 'Power toggle', effect: 'toggle', wakes: true },
  // A unit in normal mode drops off the network in standby.
  powerMode: { label: 'Standby mode', group: 'Power', report: 'powerMode', effect: 'value', value: () => choice(['quick', 'normal']), unsafe: true },

  volumeUp: { ...VOLUME, label: 'Volume up', effect: 'up' },
  volumeDown: { ...VOLUME, label: 'Volume down', effect: 'down' },
  volume: { ...VOLUME, label: 'Volume level', effect: 'value', value: (unit) => integer(0, unit.topVolume) },
  muteOn: { ...MUTE, label: 'Mute on', effect: ON },
  muteOff: { ...MUTE, label: 'Mute off', effect: OFF },
  muteToggle: { ...MUTE, label: 'Mute toggle', effect: 'toggle' },

  source: { label: 'Source', group: 'Source', report: 'source', effect: 'value', value: (unit) => choice(unit.sources), zoned: true },
  rotelCd: { label: 'Source of the linked Rotel CD player', group: 'Source', report: 'source' },
  pcUsbClass: { label: 'PC-USB audio class', group: 'Source', report: 'pcUsbClass', effect: 'value', value: () => integer(1, 2) },

  toneBypass: { label: 'Tone bypass', group: 'Tone', report: 'toneBypass', effect: 'value', value: () => ({ type: 'boolean' }) },
  bassUp: { ...BASS, label: 'Bass up', effect: 'up' },
  bassDown: { ...BASS, label: 'Bass down', effect: 'down' },
  bass: { ...BASS, label: 'Bass level', effect: 'value', value: toneLevel },
  trebleUp: { ...TREBLE, label: 'Treble up', effect: 'up' },
  trebleDown: { ...TREBLE, label: 'Treble down', effect: 'down' },
  treble: { ...TREBLE, label: 'Treble level', effect: 'value', value: toneLevel },
  balanceLeft: { ...BALANCE, label: 'Balance left', effect: 'down' },
  balanceRight: { ...BALANCE, label: 'Balance right', effect: 'up' },
  balance: { ...BALANCE, label: 'Balance (right is positive)', effect: 'value', value: ({ topBalance = 0 }) => integer(-topBalance, topBalance) },

  speakerAOn: { ...SPEAKER_A, label: 'Speakers A on', effect: ON },
  speakerAOff: { ...SPEAKER_A, label: 'Speakers A off', effect: OFF },
  speakerAToggle: { ...SPEAKER_A, label: 'Speakers A toggle', effect: 'toggle' },
  speakerBOn: { ...SPEAKER_B, label: 'Speakers B on', effect: ON },
  speakerBOff: { ...SPEAKER_B, label: 'Speakers B off', effect: OFF },
  speakerBToggle: { ...SPEAKER_B, label: 'Speakers B toggle', effect: 'toggle' },

  surround: { label: 'Surround mode', group: 'Surround', report: 'surround', effect: 'value', value: (unit) => choice(unit.surroundModes) },
  surroundNext: { label: 'Next surround mode', group: 'Surround', report: 'surround' },
  trimUp: { ...TRIM, label: 'Trim a channel up' },
  trimDown: { ...TRIM, label: 'Trim a channel down' },

  play: { label: 'Play', group: 'Playback', report: 'playback', effect: { to: 'playing' } },
  pause: { label: 'Pause', group: 'Playback', report: 'playback' },
  stop: { label: 'Stop', group: 'Playback', report: 'playback', effect: { to: 'stopped' } },
  next: { label: 'Next track', group: 'Playback', report: 'track' },
  previous: { label: 'Previous track', group: 'Playback', report: 'track' },
  forward: { label: 'Fast forward', group: 'Playback' },
  rewind: { label: 'Rewind', group: 'Playback' },
  random: { label: 'Random', group: 'Playback', report: 'random', effect: 'toggle' },
  repeat: { label: 'Repeat', group: 'Playback', report: 'repeat' },
  eject: { label: 'Eject', group: 'Playback' },
  time: { label: 'Time display', group: 'Playback' },
  program: { label: 'Program', group: 'Playback' },
  scan: { label: 'Scan', group: 'Playback' },

  preset: { label: 'Recall a preset', group: 'Tuner', report: 'preset', effect: 'value', value: presetNumber, tuned: true },
  memory: { label: 'Memory', group: 'Tuner' },
  monoToggle: { label: 'FM mono toggle', group: 'Tuner' },

  menu: { label: 'Menu', group: 'Menu' },
  exit: { label: 'Exit', group: 'Menu' },
  enter: { label: 'Enter', group: 'Menu' },
  enterLong: { label: 'Enter, held down', group: 'Menu' },
  cursorUp: { label: 'Cursor up', group: 'Menu' },
  cursorDown: { label: 'Cursor down', group: 'Menu' },
  cursorLeft: { label: 'Cursor left', group: 'Menu' },
  cursorRight: { label: 'Cursor right', group: 'Menu' },
  digit: { label: 'Number key', group: 'Numbers', value: () => integer(0, 9) },
  plusTen: { label: 'Number key 10+', group: 'Numbers' },

  dimmerNext: { label: 'Next dimmer level', group: 'Display', report: 'dimmer' },
  dimmer: { label: 'Dimmer level', group: 'Display', report: 'dimmer', effect: 'value', value: ({ dimmer }) => integer(dimmer?.min, dimmer?.max) },
  displayUpdate: { label: 'Automatic updates', group: 'Display', report: 'displayUpdate', effect: 'value', value: () => choice(['auto', 'manual']) },
  factoryReset: { label: 'Reset to factory defaults', group: 'Advanced', unsafe: true },

  getPower: query('Get power', 'power'),
  getPowerMode: query('Get standby mode', 'powerMode'),
  getVolume: query('Get volume', 'volume', { zoned: true }),
  getVolumeMax: query('Get highest volume', 'volumeMax'),
  getVolumeMin: query('Get lowest volume', 'volumeMin'),
  getMute: query('Get mute', 'mute', { zoned: true }),
  getSource: query('Get source', 'source', { zoned: true }),
  getSampleRate: query('Get sample rate', 'sampleRate', { zoned: true }),
  getPcUsbClass: query('Get PC-USB audio class', 'pcUsbClass'),
  getToneBypass: query('Get tone bypass', 'toneBypass'),
  getToneMax: query('Get highest tone level', 'toneMax'),
  getBass: query('Get bass', 'bass', { zoned: true }),
  getTreble: query('Get treble', 'treble', { zoned: true }),
  getBalance: query('Get balance', 'balance', { zoned: true }),
  getSpeakers: query('Get speakers', 'speakers'),
  getSurround: query('Get surround mode', 'surround'),
  getPlayback: query('Get playback', 'playback'),
  getCdPlayback: query('Get playback of the CD drive', 'playback'),
  getTrack: query('Get track', 'track'),
  getRandom: query('Get random', 'random'),
  getRepeat: query('Get repeat', 'repeat'),
  getPreset: query('Get preset', 'preset', { tuned: true }),
  getPresetName: query('Get the name of a preset', 'presetName', { field: 'number', effect: 'value', value: presetNumber, tuned: true }),
  getDimmer: query('Get dimmer level', 'dimmer'),
  getDisplay: query('Get display', 'display'),
  getDisplayLine: query('Get a line of the display', 'displayLine', { field: 'line', effect: 'value', value: ({ displayLines = 2 }) => integer(1, displayLines) }),
  getDisplaySize: query('Get display size', 'displaySize'),
  getDisplayUpdate: query('Get automatic updates', 'displayUpdate'),
  getModel: query('Get model', 'model'),
  getVersion: query('Get software version', 'version'),
  getUsbVersion: query('Get front USB software version', 'usbVersion'),
} satisfies Record<string, Row>;

export type CommandId = keyof typeof TABLE;
export const ROWS: Readonly<Record<CommandId, Row>> = TABLE;
export const COMMAND_IDS = Object.keys(TABLE) as CommandId[];

export function fieldOf(row: Row): string {
  return row.field ?? row.report ?? '';
}

/** The usual query for a report. */
export function queryFor(report: string | undefined): CommandId | undefined {
  return COMMAND_IDS.find((id) => ROWS[id].query && ROWS[id].report === report);
}
