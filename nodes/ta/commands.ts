import type { CommandSpec, SoundDescription, SourceSpec } from '../../src/core/kit';
import { ADDRESS, STATUS_CODES, type StatusType } from './codec/codes';

export type Codes = Readonly<Record<string, number>>;

/** One or more rows of a command table. */
export interface TaCommand extends CommandSpec {
  /** One code, or a code for each of its `zones`, or else for each value. */
  code: number | Codes;
  /** The default is the amplifier's. */
  address?: number;
  /**
   * Whether a report of the first of `affects` is what the command asks for. Without it, any change is.
   * `choice` is the value of the command, or its zone if it takes none.
   */
  shows?: (reported: unknown, choice: unknown) => boolean;
  /** What it affects also changes by itself, so a report says nothing about the command. */
  unproven?: boolean;
  /** It asks for this status telegram. */
  asks?: StatusType;
}

export interface TaSource extends SourceSpec {
  code: number;
}

export type Row = Omit<TaCommand, 'group'>;
type Details = Partial<Omit<Row, 'id' | 'label' | 'code'>>;

export function group(name: string, rows: readonly Row[], details: Details = {}): TaCommand[] {
  return rows.map((row) => ({ ...details, ...row, group: name }));
}

export function key(id: string, label: string, code: number, details?: Details): Row {
  return { id, label, code, ...details };
}

/** `codes` are those of zone 1, zone 2 and so on. */
export function zoned(id: string, label: string, codes: readonly number[], details?: Details): Row {
  const code = Object.fromEntries(codes.map((byte, index) => [String(index + 1), byte]));
  return { id, label, code, zones: Object.keys(code), ...details };
}

export function choice(id: string, label: string, code: Codes, details?: Details): Row {
  return { id, label, code, value: { type: 'string', enum: Object.keys(code) }, ...details };
}

export const sets = (property: string, to: unknown): Details => ({
  affects: [property],
  shows: (reported) => reported === to,
});

export const changes = (property: string): Details => ({ affects: [property] });

export const POWERS_ON: Details = { affects: ['power'], shows: (reported) => reported === true, wakes: true };

/** A source key that also switches the unit on. */
export const WAKING_SOURCE: Details = { affects: ['source', 'power'], wakes: true };

export const DIGITS: Codes = {
  0: 0x03,
  1: 0x3a,
  2: 0x06,
  3: 0x16,
  4: 0x02,
  5: 0x09,
  6: 0x3b,
  7: 0x31,
  8: 0x11,
  9: 0x39,
};

export const digit = (): Row =>
  choice('digit', 'Number key', DIGITS, { value: { type: 'integer', minimum: 0, maximum: 9 } });

export function source(sources: readonly TaSource[], details: Details): Row {
  return choice('source', 'Select a source', codesOf(sources), {
    ...details,
    shows: (reported, value) => reported === value,
  });
}

export function sourceSpecs(sources: readonly TaSource[]): SourceSpec[] {
  return sources.map(({ id, label, aliases }) => ({ id, label, aliases }));
}

export const loudnessAndTone = (): Row[] => [
  key('loudnessOn', 'Loudness on', 0x75, sets('loudness', true)),
  key('loudnessOff', 'Loudness off', 0x55, sets('loudness', false)),
  key('toneBypassOn', 'Flat: tone controls off', 0x7b, sets('toneBypass', true)),
  key('toneBypassOff', 'Tone controls on', 0x47, sets('toneBypass', false)),
];

/** On the K8 these two codes mean something else, or nothing. */
export const loudnessAndToneToggles = (): Row[] => [
  key('loudnessToggle', 'Loudness on or off', 0x2c, changes('loudness')),
  key('toneBypassToggle', 'Flat on or off', 0x0c, changes('toneBypass')),
];

export function speakerSwitch(on: boolean, codes: Codes): Row {
  return choice(on ? 'speakerOn' : 'speakerOff', `Speaker output ${on ? 'on' : 'off'}`, codes, {
    affects: ['speakers'],
    shows: (reported, output) => Array.isArray(reported) && reported.includes(output) === on,
  });
}

export const NO_SPEAKERS: Details = {
  affects: ['speakers'],
  shows: (reported) => Array.isArray(reported) && reported.length === 0,
};

export const playbackKeys = (): Row[] => [
  key('play', 'Play', 0x12),
  key('pause', 'Pause', 0x05),
  key('stop', 'Stop', 0x24),
  key('next', 'Next track', 0xcd),
  key('previous', 'Previous track', 0xcc),
  key('forward', 'Fast forward', 0xcb),
  key('rewind', 'Rewind', 0xca),
  key('eject', 'Open or close the tray', 0xce),
];

/** Each is also the id of one of the `playbackKeys`. */
export const PLAYBACK = ['play', 'pause', 'stop', 'next', 'previous', 'forward', 'rewind'] as const;

const STATUS_ROWS = {
  status: ['getStatus', 'Ask for the status'],
  volumes: ['getVolumes', 'Ask for the volumes'],
  format: ['getFormat', 'Ask for the decoding format'],
} as const;

export function statusRequests(...types: StatusType[]): TaCommand[] {
  const rows = types.map((type) => {
    const [id, label] = STATUS_ROWS[type];
    return key(id, label, STATUS_CODES[type], { asks: type });
  });
  return group('Status', rows, { address: ADDRESS.status });
}

export interface Press {
  command: TaCommand;
  zone?: string;
  value?: unknown;
}

export interface Mode {
  id: string;
  label: string;
  code: number;
}

const codesOf = (items: readonly Mode[]): Codes => Object.fromEntries(items.map(({ id, code }) => [id, code]));

export const surround = (modes: readonly Mode[], details?: Details) =>
  choice('surround', 'Sound mode', codesOf(modes), details);

export function soundOf(modes?: readonly Mode[]): SoundDescription {
  const switches = { loudness: {}, toneBypass: {} };
  return modes ? { surround: { modes: modes.map(({ id, label }) => ({ id, label })) }, ...switches } : switches;
}
