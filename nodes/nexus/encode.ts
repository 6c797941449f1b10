import {
  type Band,
  CATEGORIES,
  type Category,
  type IpodMode,
  type Slot,
  SOURCES,
  type Station,
  TONE_OFFSET,
  type TrackField,
  TRANSPORT,
  type TransportKey,
  type TunerId,
} from './protocol';

export const two = (value: number | string) => String(value).padStart(2, '0');

/** A message with its line end. */
export const toLine = (body: string) => Buffer.from(`${body}\r`);

const QUERY_LETTERS = { power: 'Z', source: 'S', volume: 'V' } as const;
export type ZoneQuery = keyof typeof QUERY_LETTERS;

const sourceIndex = (id: string) => SOURCES.findIndex((source) => source.id === id);

export const zoneBody = {
  count: 'ZONES?',
  ask: (zone: string, property: ZoneQuery) => `${QUERY_LETTERS[property]}${two(zone)}?`,
  power: (zone: string | undefined, on: boolean) => `Z${zone === undefined ? 'A' : two(zone)}${on ? 1 : 0}`,
  source: (zone: string, id: string) => `S${two(zone)}${SOURCES[sourceIndex(id)]?.code}`,
  /** The wire carries attenuation, so 00 is the loudest. */
  volume: (zone: string, decibels: number) => `V${two(zone)}${two(Math.abs(decibels))}`,
  step: (zone: string, direction: 1 | -1) => `V${two(zone)}${direction > 0 ? '++' : '--'}`,
  mute: (zone: string | undefined, on: boolean) => `MUTE_${on ? 'ON' : 'OFF'}${zone === undefined ? '' : two(zone)}`,
  tone: (zone: string, tone: 'bass' | 'treble', decibels: number) =>
    `${tone === 'bass' ? 'B' : 'T'}${two(zone)}${two(decibels + TONE_OFFSET)}`,
  key: (zone: string, code: string) => `F${two(zone)}${code}`,
  /** Without a name, these two are queries. */
  name: (zone: string, name = '?') => `ZN${two(zone)}${name}`,
  sourceName: (id: string, name = '?') => `SN${two(sourceIndex(id) + 1)}${name}`,
};

const chassis = (tuner: TunerId) => (tuner === 'tuner2' ? 'SL_' : '');
const dial = ({ band, frequency }: Station) =>
  String(Math.round(band === 'fm' ? frequency * 10 : frequency)).padStart(4, '0');

export const tunerBody = {
  askFrequency: (tuner: TunerId) => `${chassis(tuner)}FREQ?`,
  askPreset: (tuner: TunerId) => `${chassis(tuner)}PRE?`,
  tune: (tuner: TunerId, station: Station) => `${chassis(tuner)}${station.band.toUpperCase()}F${dial(station)}`,
  band: (tuner: TunerId, band: Band) => `${chassis(tuner)}${band.toUpperCase()}B`,
  seek: (tuner: TunerId, direction: 1 | -1) => `${chassis(tuner)}SEEK${direction > 0 ? '+' : '-'}`,
  store: (tuner: TunerId, preset: number, station: Station) =>
    `${chassis(tuner)}PRE${two(preset)}${station.band.toUpperCase()}${dial(station)}`,
};

const categoryCode = (category: Category) => two(CATEGORIES.indexOf(category) + 1);
const MODE_WORDS = { shuffle: 'SHUF', repeat: 'REP' } as const;
const TRACK_WORDS = { title: 'TIT', artist: 'ART', album: 'ALB' } as const;

export const ipodBody = {
  take: (slot: Slot) => `I_SLOT${slot}`,
  release: 'I_RELIPOD',
  reset: 'I_RESDBSEL',
  count: (category: Category) => `I_GETNUMCATDBREC ${categoryCode(category)}`,
  list: (category: Category, start: number, count: number) =>
    `I_RETCATDBREC ${categoryCode(category)},${start},${count}`,
  select: (category: Category, index: number) => `I_SELDBREC ${categoryCode(category)},${index}`,
  playSelection: (index: number) => `I_PLYCURSEL ${index}`,
  askPlayback: 'I_GETPLYSTAT',
  askTrackIndex: 'I_GETCURPLYTRIND',
  askTrackCount: 'I_GETNUMPLYTR',
  askTrack: (field: TrackField, index: number) => `I_GETINDPLYTR${TRACK_WORDS[field]} ${index}`,
  playTrack: (index: number) => `I_SETCURPLYTR ${index}`,
  transport: (key: TransportKey) => `I_PLYCONT ${two(TRANSPORT[key])}`,
  askMode: (mode: IpodMode) => `I_GET${MODE_WORDS[mode]}`,
  setMode: (mode: IpodMode, code: number) => `I_SET${MODE_WORDS[mode]} ${two(code)}`,
  askName: 'I_REQIPODNAM',
  /** The vendor prints it with a doubled A. The second is in case that is a misprint. */
  metadataOn: ['I_METADATAAON', 'I_METADATAON'],
  metadataOff: 'I_METADATAOFF',
} as const;
