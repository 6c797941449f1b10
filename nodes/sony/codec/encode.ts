import { byteSum } from '../../../src/core/kit';
import { AMPLIFIER, CATEGORY, codeOf, ENVELOPE, INPUTS, LEVEL, SOUND, SOUND_FIELDS, STX, TUNER, VOLUME } from './codes';
import type { FrameOf, SonyFrame } from './frames';
import { presetName, type Slot } from './presets';

/** A message without its framing. */
export type Body = readonly [category: number, opcode: number, ...data: number[]];

/** A request for data, and how to tell its answer from a late one to another. */
export interface Question<F extends SonyFrame = SonyFrame> {
  body: Body;
  isAnswer(frame: SonyFrame): frame is F;
}

export const MAIN_ZONE = '1';

const { amplifier, sound, tuner } = CATEGORY;
const room = (zone: string) => Number(zone) - 1;

export const wordBytes = (word: number) => [(word >> 8) & 0xff, word & 0xff];

export function encode(body: ArrayLike<number>): Buffer {
  const frame = Buffer.alloc(body.length + ENVELOPE);
  frame[0] = STX;
  frame[1] = body.length;
  frame.set(body, 2);
  frame[frame.length - 1] = -byteSum(frame, 1) & 0xff;
  return frame;
}

function volume(zone: string, attribute: number, word: number): Body {
  return [amplifier, AMPLIFIER.volume, room(zone), attribute, ...wordBytes(word)];
}

function question<T extends SonyFrame['type']>(
  body: Body,
  type: T,
  fits: (frame: FrameOf<T>) => boolean = () => true,
): Question<FrameOf<T>> {
  return { body, isAnswer: (frame): frame is FrameOf<T> => frame.type === type && fits(frame as FrameOf<T>) };
}

/** An answer about an empty preset has "no preset" in place of its number. */
function isAbout(slot: Slot) {
  return ({ preset }: { preset: unknown }) => preset === null || preset === presetName(slot);
}

/** Messages that are answered with ACK. */
export const requests = {
  /** The main room has opcodes of its own, and they are the ones that a unit in standby is sure to hear. */
  power: (zone: string, on: boolean): Body =>
    zone === MAIN_ZONE ? [amplifier, on ? AMPLIFIER.powerOn : AMPLIFIER.powerOff] : requests.powerSet(zone, on),
  powerSet: (zone: string, on: boolean): Body => [amplifier, AMPLIFIER.power, room(zone), Number(on)],
  mute: (zone: string, on: boolean): Body => [amplifier, AMPLIFIER.mute, room(zone), Number(on)],
  source: (zone: string, id: string): Body => [amplifier, AMPLIFIER.input, room(zone), codeOf(INPUTS, id)],
  level: (zone: string, db: number) => volume(zone, VOLUME.level, Math.round(db * LEVEL.perDb)),
  minusInfinity: (zone: string) => volume(zone, VOLUME.level, LEVEL.minusInfinity),
  move: (zone: string, steps: number) => volume(zone, VOLUME.move, steps),
  trigger: (channel: number, on: boolean): Body => [amplifier, AMPLIFIER.trigger, channel - 1, Number(on)],
  soundField: (id: string): Body => [sound, SOUND.select, codeOf(SOUND_FIELDS, id)],
  soundKey: (opcode: number): Body => [sound, opcode],
  tunerKey: (opcode: number): Body => [tuner, opcode],
  preset: ({ bank, number }: Slot): Body => [tuner, TUNER.preset, bank, number],
};

export const questions = {
  status: (zone: string) =>
    question([amplifier, AMPLIFIER.status, room(zone)], 'status', (frame) => frame.zone === zone),
  volume: (zone: string) =>
    question([amplifier, AMPLIFIER.volumeStatus, room(zone), VOLUME.level], 'volume', (frame) => frame.zone === zone),
  soundField: () => question([sound, SOUND.status], 'soundField'),
  tuner: () => question([tuner, TUNER.status], 'tuner'),
  presetData: (slot: Slot) => question([tuner, TUNER.presetData, slot.bank, slot.number], 'presetData', isAbout(slot)),
  presetName: (slot: Slot) => question([tuner, TUNER.presetName, slot.bank, slot.number], 'presetName', isAbout(slot)),
};

/** The keys that enter a frequency: the band, Direct, and the digits in the units of the tuner's status. */
export function frequencyKeys(band: string, frequency: number): Body[] {
  const digits = String(band === 'fm' ? Math.round(frequency * 100) : frequency);
  const keys = [band === 'fm' ? TUNER.fm : TUNER.am, TUNER.direct];
  return [...keys, ...Array.from(digits, (digit) => TUNER.digit0 + Number(digit))].map(requests.tunerKey);
}
