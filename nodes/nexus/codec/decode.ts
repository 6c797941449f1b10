import { isUtf8 } from 'node:buffer';
import { type Band, keyName, type Slot, SOURCES, type Station, TONE_OFFSET, type TunerId } from './codes';
import type { NexusFrame, Reply, Report } from './frames';

/** A pattern, and what its groups mean. A group that took no part is ''. */
type Rule<T> = readonly [RegExp, (first: string, second: string, third: string, fourth: string) => T];

const zoneId = (digits: string) => String(Number(digits));
const zoneIfAny = (digits: string) => (digits === '' ? {} : { zone: zoneId(digits) });
const tunerId = (prefix: string): TunerId => (prefix === '' ? 'tuner1' : 'tuner2');
const slotId = (digit: string): Slot => (digit === '1' ? 1 : 2);
const bandId = (letters: string): Band => (letters === 'FM' ? 'fm' : 'am');
const sign = (text: string) => (text.startsWith('+') ? 1 : -1);
const dialled = (band: string, digits: string): Station => ({
  band: bandId(band),
  frequency: Number(digits) / (band === 'FM' ? 10 : 1),
});

const REPORTS: Record<Report['type'], Rule<Report>> = {
  power: [/^Z(?:A|(0[1-9]|1[0-6]))([01])$/, (zone, on) => ({ type: 'power', ...zoneIfAny(zone), power: on === '1' })],
  source: [
    /^S(0[1-9]|1[0-6])([0-9A-Z])$/,
    (zone, code) => ({
      type: 'source',
      zone: zoneId(zone),
      source: SOURCES.find((source) => source.code === code)?.id ?? code,
    }),
  ],
  volume: [
    /^V(0[1-9]|1[0-6])(\d\d)$/,
    (zone, attenuation) => ({ type: 'volume', zone: zoneId(zone), volumeNative: 0 - Number(attenuation) }),
  ],
  volumeStep: [
    /^V(0[1-9]|1[0-6])(\+\+|--)$/,
    (zone, step) => ({ type: 'volumeStep', zone: zoneId(zone), direction: sign(step) }),
  ],
  mute: [/^MUTE_(ON|OFF)(0[1-9]|1[0-6])?$/, (on, zone) => ({ type: 'mute', ...zoneIfAny(zone), mute: on === 'ON' })],
  bass: [
    /^B(0[1-9]|1[0-6])([01]\d|20)$/,
    (zone, level) => ({ type: 'bass', zone: zoneId(zone), level: Number(level) - TONE_OFFSET }),
  ],
  treble: [
    /^T(0[1-9]|1[0-6])([01]\d|20)$/,
    (zone, level) => ({ type: 'treble', zone: zoneId(zone), level: Number(level) - TONE_OFFSET }),
  ],
  key: [/^F(0[1-9]|1[0-6])([A-Z][0-9A-Z])$/, (zone, code) => ({ type: 'key', zone: zoneId(zone), key: keyName(code) })],
  tune: [
    /^(SL_)?([FA]M)F(\d{4})$/,
    (prefix, band, digits) => ({ type: 'tune', tuner: tunerId(prefix), ...dialled(band, digits) }),
  ],
  band: [/^(SL_)?([FA]M)B$/, (prefix, band) => ({ type: 'band', tuner: tunerId(prefix), band: bandId(band) })],
  seek: [/^(SL_)?SEEK([+-])$/, (prefix, way) => ({ type: 'seek', tuner: tunerId(prefix), direction: sign(way) })],
  presetStored: [
    /^(SL_)?PRE(0[1-9]|1\d|20)([FA]M)(\d{4})$/,
    (prefix, preset, band, digits) => ({
      type: 'presetStored',
      tuner: tunerId(prefix),
      preset: Number(preset),
      ...dialled(band, digits),
    }),
  ],
  metadata: [
    /^(Artist|Album|Track)([12]):(.*)$/s,
    (word, slot, value) => ({
      type: 'metadata',
      slot: slotId(slot),
      field: word === 'Artist' ? 'artist' : word === 'Album' ? 'album' : 'title',
      value: value.trim(),
    }),
  ],
  ipodTimeout: [/^Slot([12]) timeout$/, (slot) => ({ type: 'ipodTimeout', slot: slotId(slot) })],
};

const RULES: readonly Rule<Report | Reply>[] = [
  [/^OK$/, () => ({ type: 'ok' })],
  ...Object.values(REPORTS),
  [/^ERR(?: (.+))?$/, (reason) => ({ type: 'error', ...(reason && { reason }) })],
  [/^(?:SL_)?FM ?(\d{2,3}\.\d\d?)$/, (mhz) => ({ type: 'frequency', band: 'fm', frequency: Number(mhz) })],
  [/^(?:SL_)?AM ?(\d{3,4})$/, (khz) => ({ type: 'frequency', band: 'am', frequency: Number(khz) })],
  [/^(?:SL_)?PRE(\d\d)$/, (preset) => ({ type: 'preset', preset: Number(preset) || null })],
  [/^(\d{1,10})$/, (digits) => ({ type: 'number', value: Number(digits) })],
  [/^(Playing|Paused|Stopped)$/, (word) => ({ type: 'playback', playback: word.toLowerCase() })],
  [/^Shuffle (off|tracks|albums)$/, (mode) => ({ type: 'shuffle', mode })],
  [/^Repeat (off|1|all)$/, (mode) => ({ type: 'repeat', mode: mode === '1' ? 'one' : mode })],
];

export function isReport(frame: NexusFrame): frame is Report & NexusFrame {
  return frame.type in REPORTS;
}

export function decodeText(text: string): NexusFrame {
  for (const [pattern, read] of RULES) {
    const groups = pattern.exec(text);
    if (groups) return { ...read(groups[1] ?? '', groups[2] ?? '', groups[3] ?? '', groups[4] ?? ''), text };
  }
  return { type: 'text', text };
}

/** Undefined for noise. Names have no prefix, so only bytes that no name would hold can tell it from a message. */
export function decodeLine(line: Buffer): NexusFrame | undefined {
  let highBytes = 0;
  for (const byte of line) {
    if ((byte < 0x20 && byte !== 0x09) || byte === 0x7f) return undefined;
    if (byte > 0x7f) highBytes++;
  }
  if (highBytes === 0 || isUtf8(line)) return decodeText(line.toString('utf8').trim());
  // A name in Latin-1 is mostly plain letters, and a wrong baud rate gives mostly high bytes.
  return highBytes * 2 < line.length ? decodeText(line.toString('latin1').trim()) : undefined;
}

export const readNumber = (frame: NexusFrame) => (frame.type === 'number' ? frame.value : undefined);

/** An iPod with no current track may give -1, signed or not. */
export function readTrackIndex(frame: NexusFrame): { index: number | null } | undefined {
  if (frame.text === '-1' || frame.text === String(2 ** 32 - 1)) return { index: null };
  return frame.type === 'number' ? { index: frame.value } : undefined;
}
