import { twoDigits } from '../../../src/core/kit';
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
} from './codes';

/** A message with its line end. */
export const toLine = (body: string) => Buffer.from(`${body}\r`);

const QUERY_LETTERS = { power: 'Z', source: 'S', volume: 'V' } as const;
export type ZoneQuery = keyof typeof QUERY_LETTERS;

const sourceIndex = (id: string) => SOURCES.findIndex((source) => source.id === id);

export const zoneBody = {
  count: 'ZONES?',
  ask: (zone: string, property: ZoneQuery) => `${QUERY_LETTERS[property]}${twoDigits(zone)}?`,
  power: (zone: string | undefined, on: boolean) => `Z${zone === undefined ? 'A' : twoDigits(zone)}${on ? 1 : 0}`,
  source: (zone: string, id: string) => `S${twoDigits(zone)}${SOURCES[sourceIndex(id)]?.code}`,
  /** The wire carries attenuation, so 00 is the loudest. */
  volume: (zone: string, decibels: number) => `V${twoDigits(zone)}${twoDigits(Math.abs(decibels))}`,
  step: (zone: string, direction: 1 | -1) => `V${twoDigits(zone)}${direction > 0 ? '++' : '--'}`,
  mute: (zone: string | undefined, on: boolean) =>
    `MUTE_${on ? 'ON' : 'OFF'}${zone === undefined ? '' : twoDigits(zone)}`,
  tone: (zone: string, tone: 'bass' | 'treble', decibels: number) =>
    `${tone === 'bass' ? 'B' : 'T'}${twoDigits(zone)}${twoDigits(decibels + TONE_OFFSET)}`,
  key: (zone: string, code: string) => `F${twoDigits(zone)}${code}`,
  /** Without a name, these two are queries. */
  name: (zone: string, name = '?') => `ZN${twoDigits(zone)}${name}`,
  sourceName: (id: string, isTunerFirst: boolean, name = '?') =>
    `SN${twoDigits(((sourceIndex(id) + Number(isTunerFirst)) % SOURCES.length) + 1)}${name}`,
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
    `${chassis(tuner)}PRE${twoDigits(preset)}${station.band.toUpperCase()}${dial(station)}`,
};

const categoryCode = (category: Category) => twoDigits(CATEGORIES.indexOf(category) + 1);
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
  transport: (key: TransportKey) => `I_PLYCONT ${twoDigits(TRANSPORT[key])}`,
  askMode: (mode: IpodMode) => `I_GET${MODE_WORDS[mode]}`,
  setMode: (mode: IpodMode, code: number) => `I_SET${MODE_WORDS[mode]} ${twoDigits(code)}`,
  askName: 'I_REQIPODNAM',
  /** The vendor prints it with a doubled A. The second is in case that is a misprint. */
  metadataOn: ['I_METADATAAON', 'I_METADATAON'],
  metadataOff: 'I_METADATAOFF',
} as const;
