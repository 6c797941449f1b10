import { clamp, type VolumeScale } from '../../../src/core/kit';
import { AMPLIFIER, codeOf, INPUTS, LEVEL, NO_VIDEO, TRIGGER_CHANNELS, VIDEO_INPUTS, VOLUME } from '../codec/codes';
import { wordBytes } from '../codec/encode';
import type { Answer, Section } from './section';

export interface Room {
  power: boolean;
  mute: boolean;
  /** May be minus infinity. */
  db: number;
  input: number;
}

const START_DB = -70;

/** How many bytes of data each opcode takes. */
const OPERANDS: Readonly<Record<number, number>> = {
  [AMPLIFIER.powerOff]: 0,
  [AMPLIFIER.powerOn]: 0,
  [AMPLIFIER.input]: 2,
  [AMPLIFIER.trigger]: 2,
  [AMPLIFIER.volume]: 4,
  [AMPLIFIER.mute]: 2,
  [AMPLIFIER.power]: 2,
  [AMPLIFIER.status]: 1,
  [AMPLIFIER.volumeStatus]: 2,
};

export class AmplifierSection implements Section {
  readonly main = newRoom('cd');
  readonly rooms = [this.main, newRoom('tuner'), newRoom('main')];
  headphones = false;
  private triggerBits = 0;

  constructor(
    private readonly scale: VolumeScale,
    private readonly lacksDat: boolean,
  ) {}

  get inStandby(): boolean {
    return this.rooms.every(({ power }) => !power);
  }

  /** Whether this is a status request or a power on, the only messages that standby hears. */
  static isHeardInStandby(opcode: number, data: Buffer): boolean {
    return opcode === AMPLIFIER.status || opcode === AMPLIFIER.powerOn || (opcode === AMPLIFIER.power && data[1] === 1);
  }

  answer(opcode: number, data: Buffer): Answer {
    if (OPERANDS[opcode] === undefined) return 'noFunction';
    if (OPERANDS[opcode] !== data.length) return 'noExecutable';
    const [target = 0, value = 0] = data;
    if (opcode === AMPLIFIER.trigger) return this.setTrigger(target, value);
    const room = this.rooms[target];
    if (!room) return 'noExecutable';

    if (opcode === AMPLIFIER.status) return [target, ...this.status(room)];
    if (opcode === AMPLIFIER.power) return setSwitch(room, 'power', value);
    if (data.length === 0) return setSwitch(room, 'power', Number(opcode === AMPLIFIER.powerOn));
    if (!room.power) return 'nack';
    if (opcode === AMPLIFIER.mute) return setSwitch(room, 'mute', value);
    if (opcode === AMPLIFIER.input) return this.select(room, value);
    if (opcode === AMPLIFIER.volume) return this.changeVolume(room, value, data.readInt16BE(2));
    const word = room.db === -Infinity ? LEVEL.minusInfinity : Math.round(room.db * LEVEL.perDb);
    return value === VOLUME.level ? [target, value, ...wordBytes(word)] : 'noExecutable';
  }

  select(room: Room, code: number): Answer {
    const input = INPUTS.find((each) => each.code === code);
    if (this.lacksDat && input?.id === 'dat') return 'nack';
    if (!input || (input.id === 'main' && room === this.main)) return 'noExecutable';
    room.input = code;
    return 'ack';
  }

  private status(room: Room): number[] {
    const isMain = room === this.main;
    const video = VIDEO_INPUTS.some(({ code }) => code === room.input) ? room.input : NO_VIDEO;
    const flags = Number(room.power) | (Number(room.mute) << 1) | (Number(isMain && this.headphones) << 2);
    return [room.input, video, flags, isMain ? this.triggerBits : 0];
  }

  private setTrigger(index: number, on: number): Answer {
    if (index >= TRIGGER_CHANNELS || on > 1) return 'noExecutable';
    this.triggerBits = (this.triggerBits & ~(1 << index)) | (on << index);
    return 'ack';
  }

  private changeVolume(room: Room, attribute: number, word: number): Answer {
    const { min, max, step } = this.scale;
    const db = word / LEVEL.perDb;
    if (attribute === VOLUME.move && word !== LEVEL.invalid && word !== LEVEL.minusInfinity) {
      if (word > 0 || room.db > min) room.db = clamp(Math.max(room.db, min) + word * step, min, max);
    } else if (attribute !== VOLUME.level) return 'noExecutable';
    else if (word === LEVEL.minusInfinity) room.db = -Infinity;
    else if (db >= min && db <= max) room.db = Math.round(db / step) * step;
    else return 'noExecutable';
    return 'ack';
  }
}

function newRoom(input: string): Room {
  return { power: true, mute: false, db: START_DB, input: codeOf(INPUTS, input) };
}

function setSwitch(room: Room, name: 'power' | 'mute', value: number): Answer {
  if (value > 1) return 'noExecutable';
  room[name] = value === 1;
  return 'ack';
}
