import {
  ALARM_BITS,
  DISPLAY_LENGTH,
  ENQUIRY,
  FLASHING,
  LINKS,
  numberOf,
  PREAMP_FIELDS,
  type PreampField,
  SHARED_SOURCES,
  SOURCES,
  TYPE,
  ZONES,
} from './codes';
import type { Alarm, Linkage, Preamp, SourceConfig } from './frames';
import { AGE, keyCode, type Press } from './keys';
import { packet } from './packet';
import { type Chip, subpackets } from './tda7318';
import { partsOf } from './time';

const zoneNumber = (zone: string) => numberOf(ZONES, zone);
const lowAndHigh = (word: number) => [word & 0xff, (word >> 8) & 0xff];

function bitsOf(list: readonly string[], names: readonly string[]): number {
  return names.reduce((bits, name) => bits | (1 << numberOf(list, name)), 0);
}

export const pingPacket = () => packet(TYPE.ping);

export function linkagePacket({ link, peek, cut }: Linkage): Buffer {
  return packet(TYPE.linkage, [numberOf(LINKS, link) + 1, bitsOf(ZONES, peek) | (bitsOf(ZONES, cut) << 4)]);
}

export function keyPacket(zone: string, press: Press): Buffer {
  return packet(TYPE.key, [zoneNumber(zone), keyCode(press), ...lowAndHigh(press.age ?? AGE.fresh)]);
}

/** `flashing` is all characters, none, or those at some positions from 1. */
export function displayPacket(zone: string, text: string, flashing: boolean | readonly number[] = false): Buffer {
  const flashes = (index: number) =>
    typeof flashing === 'boolean' ? flashing && index < text.length : flashing.includes(index + 1);
  const characters = Buffer.from(text.padEnd(DISPLAY_LENGTH), 'ascii');
  const bytes = characters.map((code, index) => (flashes(index) ? code | FLASHING : code));
  return packet(TYPE.display, [zoneNumber(zone), ...bytes]);
}

export const hardwarePacket = (chips: readonly Chip[]) => packet(TYPE.hardware, subpackets(chips));

export function preampPacket(zone: string, values: Preamp): Buffer {
  const fields = PREAMP_FIELDS.filter((field) => values[field] !== undefined);
  const bytes = fields.map((field) => values[field] ?? 0);
  const numbers = bytes.map((value) => (typeof value === 'string' ? numberOf(SOURCES, value) : value));
  return packet(TYPE.preamp, [zoneNumber(zone), bitsOf(PREAMP_FIELDS, fields), ...numbers]);
}

export function preampEnquiry(zone: string, fields: readonly PreampField[] = PREAMP_FIELDS): Buffer {
  return packet(TYPE.preamp, [ENQUIRY | zoneNumber(zone), bitsOf(PREAMP_FIELDS, fields)]);
}

/** The vendor's only example leaves out a high byte of 0, so that is the form known to work. */
export function sourceConfigPacket({ source, globalId, casaId }: SourceConfig): Buffer {
  const id = casaId > 0xff ? lowAndHigh(casaId) : [casaId];
  return packet(TYPE.sourceConfig, [numberOf(SHARED_SOURCES, source), globalId, ...id]);
}

export function sourceConfigEnquiry(source: string): Buffer {
  return packet(TYPE.sourceConfig, [ENQUIRY | numberOf(SHARED_SOURCES, source)]);
}

export const timePacket = (time: string) => packet(TYPE.time, partsOf(time));

export function alarmPacket(zone: string, alarm: Alarm): Buffer {
  const [onHour, onMinute] = partsOf(alarm.onTime);
  const [offHour, offMinute] = partsOf(alarm.offTime);
  const bits =
    (alarm.onEnabled ? ALARM_BITS.onEnabled : 0) |
    (alarm.offEnabled ? ALARM_BITS.offEnabled : 0) |
    (alarm.showClock ? ALARM_BITS.showClock : 0);
  const source = numberOf(SHARED_SOURCES, alarm.source);
  return packet(TYPE.alarm, [zoneNumber(zone), bits, onMinute, onHour, source, offMinute, offHour]);
}

export const alarmEnquiry = (zone: string) => packet(TYPE.alarm, [ENQUIRY | zoneNumber(zone)]);
