/** The control bytes of the TDA7318 preamplifier chip, and the subpackets that carry them. All levels are dB. */
import { numberOf, ZONES } from './codes';

export const SPEAKERS = ['leftFront', 'rightFront', 'leftRear', 'rightRear'] as const;
type Speaker = (typeof SPEAKERS)[number];

export const GAINS = [18.75, 12.5, 6.25, 0] as const;
export const STEP_DB = 1.25;
export const TONE_STEP_DB = 2;

export interface ChipValues extends Partial<Record<Speaker, number | 'mute'>> {
  volume?: number;
  input?: number;
  /** Shares its byte with `input`. */
  gain?: number;
  bass?: number;
  treble?: number;
}

export interface Chip extends ChipValues {
  zone: string;
  /** The chip of the zone's local input, and not the controller's own. */
  local: boolean;
}

const SWITCH = 0x40;
const BASS = 0x60;
const TREBLE = 0x70;
const FIRST_SPEAKER = 0x80;
const SPEAKER_CODES = 0x20;
const SPEAKER_MUTE = 31;

const COUNT_SHIFT = 5;
const MAX_COUNT = 7;
const LOCAL = 0x10;
const RESERVED = 0x0c;

const stepsDown = (dB: number) => Math.round(-dB / STEP_DB);
const decibels = (steps: number) => 0 - steps * STEP_DB;
// Cuts count up from 0 and boosts count down from 15, so both 7 and 15 are flat.
const toneCode = (dB: number) => (dB < 0 ? 7 + dB / TONE_STEP_DB : 15 - dB / TONE_STEP_DB);
const toneOf = (code: number) => (code < 8 ? code - 7 : 15 - code) * TONE_STEP_DB;

export function controlBytes(values: ChipValues): number[] {
  const { volume, input, gain = 0, bass, treble } = values;
  const bytes: number[] = [];
  if (volume !== undefined) bytes.push(stepsDown(volume));
  if (input !== undefined) bytes.push(SWITCH | (GAINS.findIndex((each) => each === gain) << 3) | input);
  if (bass !== undefined) bytes.push(BASS | toneCode(bass));
  if (treble !== undefined) bytes.push(TREBLE | toneCode(treble));
  SPEAKERS.forEach((speaker, index) => {
    const level = values[speaker];
    if (level === undefined) return;
    bytes.push(FIRST_SPEAKER + index * SPEAKER_CODES + (level === 'mute' ? SPEAKER_MUTE : stepsDown(level)));
  });
  return bytes;
}

function valuesOf(byte: number): ChipValues {
  if (byte < SWITCH) return { volume: decibels(byte) };
  if (byte < BASS) return { input: byte & 3, gain: GAINS[(byte >> 3) & 3] };
  if (byte < TREBLE) return { bass: toneOf(byte - BASS) };
  if (byte < FIRST_SPEAKER) return { treble: toneOf(byte - TREBLE) };
  const speaker = SPEAKERS[Math.floor((byte - FIRST_SPEAKER) / SPEAKER_CODES)] as Speaker;
  const steps = byte % SPEAKER_CODES;
  return { [speaker]: steps === SPEAKER_MUTE ? 'mute' : decibels(steps) };
}

/** A chip has eight registers and a header counts to seven, so a chip may take two subpackets. */
export function subpackets(chips: readonly Chip[]): number[] {
  return chips.flatMap((chip) => {
    const address = (chip.local ? LOCAL : 0) | numberOf(ZONES, chip.zone);
    const bytes = controlBytes(chip);
    const parts = [bytes.slice(0, MAX_COUNT), bytes.slice(MAX_COUNT)].filter((part) => part.length > 0);
    return parts.flatMap((part) => [(part.length << COUNT_SHIFT) | address, ...part]);
  });
}

/** Undefined unless the data is whole subpackets. */
export function readSubpackets(data: Buffer): Chip[] | undefined {
  const chips: Chip[] = [];
  for (let start = 0; start < data.length;) {
    const header = data.readUInt8(start);
    const end = start + 1 + (header >> COUNT_SHIFT);
    if (end > data.length || end === start + 1 || header & RESERVED) return undefined;
    const chip: Chip = { zone: ZONES[header & 3] ?? '', local: (header & LOCAL) !== 0 };
    for (const byte of data.subarray(start + 1, end)) Object.assign(chip, valuesOf(byte));
    chips.push(chip);
    start = end;
  }
  return chips;
}
