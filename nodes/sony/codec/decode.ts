import { toHex } from '../../../src/core/kit';
import {
  AMPLIFIER,
  BANDS,
  CATEGORY,
  codeText,
  idOf,
  INPUTS,
  LEVEL,
  NO_EXECUTABLE,
  NO_FUNCTION,
  NO_VIDEO,
  REPLY_BIT,
  SOUND,
  SOUND_FIELDS,
  TRIGGER_CHANNELS,
  TUNER,
  VIDEO_INPUTS,
  VOLUME,
} from './codes';
import type { Decoder } from './framer';
import type { SonyFrame, Station, TunerStatus, UnitFlags, VolumeStatus, ZoneStatus } from './frames';
import { presetName } from './presets';

interface Layout {
  category: number;
  opcode: number;
  type: SonyFrame['type'];
  /** Later receivers add bytes after these. */
  leastData: number;
  decode(data: Buffer): SonyFrame | undefined;
}

const { amplifier, sound, tuner } = CATEGORY;

const LAYOUTS: readonly Layout[] = [
  { category: amplifier, opcode: AMPLIFIER.status, type: 'status', leastData: 4, decode: zoneStatus },
  { category: amplifier, opcode: AMPLIFIER.volumeStatus, type: 'volume', leastData: 4, decode: volumeStatus },
  { category: sound, opcode: SOUND.status, type: 'soundField', leastData: 2, decode: soundField },
  { category: tuner, opcode: TUNER.status, type: 'tuner', leastData: 5, decode: tunerStatus },
  { category: tuner, opcode: TUNER.presetData, type: 'presetData', leastData: 5, decode: presetData },
  { category: tuner, opcode: TUNER.presetName, type: 'presetName', leastData: 2, decode: nameOfPreset },
];

export const decoder: Decoder<SonyFrame> = {
  bare: (acknowledged) => ({ type: acknowledged ? 'ack' : 'nack' }),
  body(body) {
    const product = body.readUInt8(0);
    const opcode = body.readUInt8(1);
    const data = body.subarray(2);
    const known = product & REPLY_BIT ? decodeReply(product & ~REPLY_BIT, opcode, data) : undefined;
    return known ?? { type: 'unknown', product, opcode, data: toHex(data) };
  },
};

export function categoryName(category: number): string {
  return Object.entries(CATEGORY).find(([, code]) => code === category)?.[0] ?? codeText(category);
}

/** Whether a frame carries data under this request's category and opcode. */
export function isDataFor(frame: SonyFrame, category: number, opcode: number): boolean {
  if (frame.type === 'unknown') return frame.product === (category | REPLY_BIT) && frame.opcode === opcode;
  return frame.type === layoutOf(category, opcode)?.type;
}

function layoutOf(category: number, opcode: number): Layout | undefined {
  return LAYOUTS.find((layout) => layout.category === category && layout.opcode === opcode);
}

function decodeReply(category: number, opcode: number, data: Buffer): SonyFrame | undefined {
  if (opcode === NO_EXECUTABLE) return { type: 'noExecutable', category: categoryName(category) };
  if (opcode === NO_FUNCTION) return { type: 'noFunction', category: categoryName(category) };
  const layout = layoutOf(category, opcode);
  return layout && data.length >= layout.leastData ? layout.decode(data) : undefined;
}

const bit = (byte: number, index: number) => (byte & (1 << index)) !== 0;
const zoneOf = (data: Buffer) => String(data.readUInt8(0) + 1);
const presetOf = (data: Buffer) => presetName({ bank: data.readUInt8(0), number: data.readUInt8(1) });

function zoneStatus(data: Buffer): ZoneStatus {
  const video = data.readUInt8(2);
  const flags = data.readUInt8(3);
  return {
    type: 'status',
    zone: zoneOf(data),
    power: bit(flags, 0),
    mute: bit(flags, 1),
    source: idOf(INPUTS, data.readUInt8(1)),
    videoSource: video >= NO_VIDEO ? null : idOf(VIDEO_INPUTS, video),
    ...(data[0] === 0 && unitFlags(flags, data[4])),
  };
}

function unitFlags(flags: number, triggerBits: number | undefined): UnitFlags {
  const named = { headphones: bit(flags, 2), osd: bit(flags, 3), sleep: bit(flags, 4), autoFunction: bit(flags, 5) };
  if (triggerBits === undefined) return named;
  const triggers = [];
  for (let index = 0; index < TRIGGER_CHANNELS; index++) if (bit(triggerBits, index)) triggers.push(index + 1);
  return { ...named, triggers };
}

function volumeStatus(data: Buffer): VolumeStatus | undefined {
  if (data[1] !== VOLUME.level) return undefined;
  const word = data.readInt16BE(2);
  const minusInfinity = word === LEVEL.minusInfinity;
  const db = minusInfinity || word === LEVEL.invalid ? null : word / LEVEL.perDb;
  return { type: 'volume', zone: zoneOf(data), db, minusInfinity };
}

function soundField(data: Buffer): SonyFrame {
  const surround = idOf(SOUND_FIELDS, data.readUInt8(0));
  return { type: 'soundField', surround, soundFieldLock: bit(data.readUInt8(1), 0) };
}

function station(data: Buffer): Station {
  const flags = data.readUInt8(2);
  const band = BANDS[flags & 0x07] ?? codeText(flags & 0x07);
  const word = data.readUInt16BE(3);
  return { preset: presetOf(data), band, frequency: band === 'fm' ? word / 100 : word, rds: bit(flags, 3) };
}

function tunerStatus(data: Buffer): TunerStatus {
  const flags = data.readUInt8(2);
  const mode = (flags >> 4) & 0x03;
  const scanning = mode === 1 ? 'down' : mode === 2 ? 'up' : null;
  return { type: 'tuner', ...station(data), tuned: bit(flags, 6), mono: bit(flags, 7), scanning };
}

function presetData(data: Buffer): SonyFrame {
  return { type: 'presetData', ...station(data) };
}

function nameOfPreset(data: Buffer): SonyFrame {
  const end = data.indexOf(0, 2);
  const name = data.toString('latin1', 2, end < 0 ? data.length : end).trim();
  return { type: 'presetName', preset: presetOf(data), name };
}
