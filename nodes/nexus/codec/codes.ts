import type { BandSpec, VolumeScale } from '../../../src/core/kit';

export const ZONES_PER_CHASSIS = 8;
export const MAX_ZONES = 16;
export const PRESET_COUNT = 20;
export const MAX_ATTENUATION = 99;
export const VOLUME: VolumeScale = { min: -MAX_ATTENUATION, max: 0, step: 1, unit: 'dB' };
/** Bass and treble go on the wire with this added. */
export const TONE_OFFSET = 10;
export const ZONE_NAME_LENGTH = 16;
export const SOURCE_NAME_LENGTH = 10;
/** The unit takes an iPod back after this long without a command for it. */
export const IPOD_IDLE_MS = 32_000;

export const SOURCES = [
  { id: 'input1', label: 'Input 1', code: '1' },
  { id: 'input2', label: 'Input 2', code: '2' },
  { id: 'input3', label: 'Input 3', code: '3' },
  { id: 'input4', label: 'Input 4', code: '4' },
  { id: 'input5', label: 'Input 5', code: '5' },
  { id: 'input6', label: 'Input 6', code: '6' },
  { id: 'tuner', label: 'Tuner', code: 'T' },
] as const;

export const KEYS = [
  { id: 'scrollUp', label: 'Scroll up', code: 'SU' },
  { id: 'scrollDown', label: 'Scroll down', code: 'SD' },
  { id: 'rewind', label: 'Rewind', code: 'RW' },
  { id: 'forward', label: 'Fast forward', code: 'FF' },
  { id: 'star', label: 'Star', code: 'ST' },
  { id: 'pause', label: 'Pause', code: 'PS' },
  { id: 'guide', label: 'Guide', code: 'GU' },
  { id: 'info', label: 'Info', code: 'IN' },
  { id: 'exit', label: 'Exit', code: 'EX' },
  { id: 'menu', label: 'Menu', code: 'MN' },
  { id: 'channelUp', label: 'Channel up', code: 'CU' },
  { id: 'channelDown', label: 'Channel down', code: 'CD' },
  { id: 'cursorUp', label: 'Cursor up', code: 'NU' },
  { id: 'cursorRight', label: 'Cursor right', code: 'NR' },
  { id: 'cursorDown', label: 'Cursor down', code: 'ND' },
  { id: 'cursorLeft', label: 'Cursor left', code: 'NL' },
  { id: 'enter', label: 'Enter', code: 'EN' },
  { id: 'track', label: 'Track', code: 'TR' },
  { id: 'disc', label: 'Disc', code: 'DI' },
] as const;

/** The vendor's table spells fast forward both ways. */
export const FORWARD_CODES = ['FF', 'FW'] as const;

/** The name of a pressed key. A code that we do not know is its own name. */
export function keyName(code: string): string {
  if (/^N\d$/.test(code)) return `digit${code.slice(1)}`;
  if (code === FORWARD_CODES[1]) return 'forward';
  return KEYS.find((key) => key.code === code)?.id ?? code;
}

export const TUNERS = ['tuner1', 'tuner2'] as const;
export type TunerId = (typeof TUNERS)[number];
export type Band = 'fm' | 'am';

export interface Station {
  band: Band;
  frequency: number;
}

export const BANDS = {
  fm: { id: 'fm', min: 87.5, max: 107.9, step: 0.1 },
  am: { id: 'am', min: 530, max: 1710, step: 1 },
} as const satisfies Record<Band, BandSpec>;

/** Each chassis has a tuner for its own eight zones. */
export function tunerOf(zone: string): TunerId {
  return Number(zone) > ZONES_PER_CHASSIS ? 'tuner2' : 'tuner1';
}

export type Slot = 1 | 2;

/** The expansion slot behind a source, if it has one. */
export function slotOf(source: unknown): Slot | undefined {
  if (source === 'input5') return 1;
  return source === 'input6' ? 2 : undefined;
}

/** In the order of their codes, from 01. */
export const CATEGORIES = [
  'playlist',
  'artist',
  'album',
  'genre',
  'track',
  'composer',
  'audiobook',
  'podcast',
] as const;
export type Category = (typeof CATEGORIES)[number];

/** In the order of their codes, from 00. */
export const IPOD_MODES = { shuffle: ['off', 'tracks', 'albums'], repeat: ['off', 'one', 'all'] } as const;
export type IpodMode = keyof typeof IPOD_MODES;

export const TRANSPORT = {
  toggle: 1,
  stop: 2,
  next: 3,
  previous: 4,
  forward: 5,
  rewind: 6,
  endWind: 7,
  nextChapter: 8,
  previousChapter: 9,
  play: 10,
  pause: 11,
} as const;
export type TransportKey = keyof typeof TRANSPORT;

export type TrackField = 'artist' | 'album' | 'title';
