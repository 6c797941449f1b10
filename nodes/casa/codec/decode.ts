import { toHex } from '../../../src/core/kit';
import {
  ALARM_BITS,
  DISPLAY_LENGTH,
  ENQUIRY,
  FLASHING,
  LINKS,
  nameOf,
  PREAMP_FIELDS,
  RESULT,
  SHARED_SOURCES,
  SOURCES,
  TYPE,
  ZONES,
} from './codes';
import type { CasaFrame } from './frames';
import { KEY_CODE_LIMIT, keyEvent } from './keys';
import { HEADER_LENGTH } from './packet';
import { readSubpackets } from './tda7318';
import { formatTime } from './time';

const MEANINGS: Readonly<Record<number, string>> = {
  [RESULT.timeout]: 'timeout: the rest of the packet did not arrive',
  [RESULT.checksum]: 'checksum error: the packet arrived damaged',
  [RESULT.badCommand]: 'bad command: it does not know this packet or its values',
  [RESULT.cannotDo]: 'it cannot do this in its present state',
  [RESULT.notErased]: 'the flash memory was not erased before writing',
  [RESULT.unknownId]: 'the Casa id is not known: its database has no such source equipment',
};

const INTERIM = 0x80;
const NO_SUCH_CHARACTER = '\ufffd';

interface Layout {
  /** The numbers of data bytes that the type can have. */
  counts: readonly number[];
  /** Undefined if the data does not have the type's shape. */
  read(data: Buffer): CasaFrame | undefined;
}

const range = (min: number, max: number) => Array.from({ length: max - min + 1 }, (_, index) => min + index);

const LAYOUTS: Readonly<Record<number, Layout>> = {
  [TYPE.result]: { counts: [1, 3, 5], read: readResult },
  [TYPE.ping]: { counts: [0], read: () => ({ type: 'ping' }) },
  [TYPE.linkage]: { counts: [2], read: readLinkage },
  [TYPE.key]: { counts: [4], read: readKey },
  [TYPE.display]: { counts: [1 + DISPLAY_LENGTH], read: readDisplay },
  [TYPE.hardware]: { counts: range(2, 15), read: readHardware },
  [TYPE.preamp]: { counts: range(2, 2 + PREAMP_FIELDS.length), read: readPreamp },
  [TYPE.sourceConfig]: { counts: [1, 3, 4], read: readSourceConfig },
  [TYPE.time]: { counts: [3], read: (data) => ({ type: 'time', time: formatTime(...data) }) },
  [TYPE.alarm]: { counts: [1, 7], read: readAlarm },
};

/** Whether a known type has packets of this whole length. */
export function fitsType(type: number, length: number): boolean {
  return LAYOUTS[type]?.counts.includes(length - HEADER_LENGTH) ?? false;
}

/** Reads a whole packet, if it has exactly one of the documented shapes. */
export function decodeKnown(packet: Buffer): CasaFrame | undefined {
  const type = packet.readUInt8(1);
  return fitsType(type, packet.length) ? LAYOUTS[type]?.read(packet.subarray(HEADER_LENGTH)) : undefined;
}

/** Reads any whole packet. */
export function decode(packet: Buffer): CasaFrame {
  const known = decodeKnown(packet);
  if (known) return known;
  const packetType = packet.readUInt8(1);
  const data = packet.subarray(HEADER_LENGTH);
  if (packetType === TYPE.result && data.length > 0) return readAnyResult(data);
  return { type: 'unknown', packetType, data: toHex(data) };
}

/** Zeros are common inside other packets, so a result with further bytes counts as known only if it is an ACK. */
function readResult(data: Buffer): CasaFrame | undefined {
  return data.length === 1 || data[0] === RESULT.ok ? readAnyResult(data) : undefined;
}

function readAnyResult(data: Buffer): CasaFrame {
  const code = data.readUInt8(0);
  if (code !== RESULT.ok) {
    const meaning = MEANINGS[code] ?? 'an error that is not documented';
    return { type: 'error', code, meaning, ...(data.length > 1 && { detail: toHex(data.subarray(1)) }) };
  }
  return {
    type: 'ack',
    ...(data.length >= 3 && { version: versionAt(data, 1) }),
    ...(data.length >= 5 && { sourceVersion: versionAt(data, 3) }),
  };
}

function versionAt(data: Buffer, index: number): string {
  const minor = data.readUInt8(index + 1);
  return `${data.readUInt8(index)}.${minor & ~INTERIM}${minor & INTERIM ? ' interim' : ''}`;
}

function readLinkage(data: Buffer): CasaFrame | undefined {
  const link = LINKS[data.readUInt8(0) - 1];
  const zonesIn = (bits: number) => ZONES.filter((_, index) => bits & (1 << index));
  const mask = data.readUInt8(1);
  return link && { type: 'linkage', link, peek: zonesIn(mask), cut: zonesIn(mask >> 4) };
}

function readKey(data: Buffer): CasaFrame | undefined {
  const zone = ZONES[data.readUInt8(0)];
  const code = data.readUInt8(1);
  return zone && code < KEY_CODE_LIMIT ? { type: 'key', zone, ...keyEvent(code, data.readInt16LE(2)) } : undefined;
}

function readDisplay(data: Buffer): CasaFrame | undefined {
  const zone = ZONES[data.readUInt8(0)];
  if (!zone) return undefined;
  let text = '';
  const flashing: number[] = [];
  for (let position = 1; position <= DISPLAY_LENGTH; position++) {
    const byte = data.readUInt8(position);
    const code = byte & ~FLASHING;
    text += code >= 0x20 && code <= 0x7e ? String.fromCharCode(code) : NO_SUCH_CHARACTER;
    if (byte & FLASHING) flashing.push(position);
  }
  return { type: 'display', zone, text, flashing };
}

function readHardware(data: Buffer): CasaFrame | undefined {
  const chips = readSubpackets(data);
  return chips && { type: 'hardware', chips };
}

/** The zone or source of a packet's first byte. An answer may or may not keep the enquiry's top bit. */
function subjectOf(list: readonly string[], data: Buffer): string | undefined {
  return list[data.readUInt8(0) & ~ENQUIRY];
}

const asks = (data: Buffer) => (data.readUInt8(0) & ENQUIRY) !== 0;

function readPreamp(data: Buffer): CasaFrame | undefined {
  const zone = subjectOf(ZONES, data);
  const mask = data.readUInt8(1);
  if (!zone || mask === 0 || mask >> PREAMP_FIELDS.length) return undefined;
  const fields = PREAMP_FIELDS.filter((_, bit) => mask & (1 << bit));
  if (data.length === 2 && asks(data)) return { type: 'preampEnquiry', zone, fields };
  if (data.length !== 2 + fields.length) return undefined;
  const frame: CasaFrame = { type: 'preamp', zone };
  fields.forEach((field, index) => {
    const value = data.readInt8(2 + index);
    if (field === 'source') frame.source = nameOf(SOURCES, value);
    else frame[field] = value;
  });
  return frame;
}

function readSourceConfig(data: Buffer): CasaFrame | undefined {
  const source = subjectOf(SHARED_SOURCES, data);
  if (!source) return undefined;
  if (data.length === 1) return asks(data) ? { type: 'sourceConfigEnquiry', source } : undefined;
  return { type: 'sourceConfig', source, globalId: data.readUInt8(1), casaId: data.readUIntLE(2, data.length - 2) };
}

function readAlarm(data: Buffer): CasaFrame | undefined {
  const zone = subjectOf(ZONES, data);
  if (!zone) return undefined;
  if (data.length === 1) return asks(data) ? { type: 'alarmEnquiry', zone } : undefined;
  const [, bits = 0, onMinute = 0, onHour = 0, source = 0, offMinute = 0, offHour = 0] = data;
  return {
    type: 'alarm',
    zone,
    onTime: formatTime(onHour, onMinute),
    offTime: formatTime(offHour, offMinute),
    source: nameOf(SHARED_SOURCES, source),
    onEnabled: (bits & ALARM_BITS.onEnabled) !== 0,
    offEnabled: (bits & ALARM_BITS.offEnabled) !== 0,
    showClock: (bits & ALARM_BITS.showClock) !== 0,
  };
}
