import {
  LineFramer,
  nearestLevel,
  type PanelState,
  type Simulator,
  type SimulatorHost,
  twoDigits,
} from '../../../src/core/kit';
import {
  KEYS,
  MAX_ZONES,
  slotOf,
  SOURCE_NAME_LENGTH,
  SOURCES,
  type TunerId,
  tunerOf,
  VOLUME,
  ZONE_NAME_LENGTH,
  ZONES_PER_CHASSIS,
} from '../codec/codes';
import { decodeText } from '../codec/decode';
import { toLine, zoneBody } from '../codec/encode';
import type { NexusFrame } from '../codec/frames';
import { SimulatedDocks } from './docks';
import { type Answer, OK } from './ipod';
import { SimulatedTuner } from './tuner';

export const QUIRKS = [
  /** It takes `FW` for fast forward, and refuses `FF`. */
  'forward-is-fw',
  /** Source name 01 is the tuner's. */
  'tuner-name-first',
  /** Choosing a source switches a zone on, with no report of that. */
  'source-wakes',
  /** It reports a command that it has obeyed, as it does a keypad's. */
  'echoes',
  /** Power, a source or a level ends a mute, with no report of that. */
  'unmutes',
] as const;

const MAX_COMMAND_BYTES = 64;
const ZONE_NAMES =
  'Kitchen,Lounge,Dining Room,Study,Bedroom,Bathroom,Hall,Patio,Guest Room,Nursery,Library,Gym,Garage,Workshop,Attic,Garden';
const SOURCE_NAMES = 'CD,Cable,Streamer,Turntable,iPod 1,iPod 2,Radio';
const FIRST_SOURCES = ['input5', 'input6', 'input1'];

type Room = Required<PanelState> & { id: string; bass: number; treble: number };

const isSource = (id: string) => SOURCES.some((source) => source.id === id);
const isKey = (name: string) => /^digit\d$/.test(name) || KEYS.some(({ id }) => id === name);

/** A C-816 with its second chassis, and an iPod in each slot. The protocol has no gaps, so nothing comes too fast. */
export class NexusSimulator implements Simulator {
  hasSecondChassis = true;
  readonly docks: SimulatedDocks;

  private readonly tuners: Record<TunerId, SimulatedTuner>;
  private readonly names = { Z: ZONE_NAMES.split(','), S: SOURCE_NAMES.split(',') };
  private readonly allRooms: Room[] = Array.from({ length: MAX_ZONES }, (_, index) => ({
    id: String(index + 1),
    power: true,
    mute: false,
    volumeNative: -80,
    source: FIRST_SOURCES[index] ?? 'tuner',
    bass: 0,
    treble: 0,
  }));
  private framer = this.createFramer();
  /** Reports that a command caused, which follow its reply. */
  private caused: string[] | undefined;

  constructor(private readonly host: SimulatorHost) {
    if (host.quirks.has('tuner-name-first')) this.names.S.unshift(...this.names.S.splice(-1));
    this.tuners = { tuner1: new SimulatedTuner(host.clock), tuner2: new SimulatedTuner(host.clock) };
    this.docks = new SimulatedDocks(host.clock, (lines) => this.send(lines));
  }

  receive(chunk: Buffer): void {
    this.framer.push(chunk);
  }

  connected(): void {
    this.framer = this.createFramer();
  }

  panel(zone: string, { power, source, volumeNative, mute }: PanelState): void {
    if (power !== undefined) this.keypad(zoneBody.power(zone, power));
    if (source !== undefined && isSource(source)) this.keypad(zoneBody.source(zone, source));
    if (volumeNative !== undefined) this.keypad(zoneBody.volume(zone, nearestLevel(VOLUME, volumeNative)));
    if (mute !== undefined) this.keypad(zoneBody.mute(zone, mute));
  }

  read(zone: string): PanelState {
    const room = this.room(zone);
    return room ? { power: room.power, mute: room.mute, volumeNative: room.volumeNative, source: room.source } : {};
  }

  /** Takes the names that `hifi-status` gives to keys. */
  pressKey(zone: string, key = 'star'): void {
    const code = /^digit\d$/.test(key) ? `N${key.slice(-1)}` : KEYS.find(({ id }) => id === key)?.code;
    if (code !== undefined) this.keypad(zoneBody.key(zone, code));
    else if (key === 'volumeUp' || key === 'volumeDown') this.keypad(zoneBody.step(zone, key === 'volumeUp' ? 1 : -1));
  }

  private get rooms(): Room[] {
    return this.hasSecondChassis ? this.allRooms : this.allRooms.slice(0, ZONES_PER_CHASSIS);
  }

  private room(zone: string): Room | undefined {
    return this.rooms[Number(zone) - 1];
  }

  private createFramer(): LineFramer<string> {
    const frame = (text: string) =>
      this.respond(() => (this.host.refusing() ? undefined : this.answer(text)) ?? ['ERR']);
    return new LineFramer({ frame, drop: () => undefined }, (line) => line.toString('latin1'), MAX_COMMAND_BYTES);
  }

  /** A keypad's doing is reported in the words of the command that would do the same. */
  private keypad(text: string): void {
    this.respond(() => (this.obey(decodeText(text)) ? [text] : []));
  }

  private respond(act: () => readonly string[]): void {
    const caused: string[] = (this.caused = []);
    const lines = act();
    this.caused = undefined;
    this.send([...lines, ...caused]);
  }

  private send(lines: readonly string[]): void {
    if (this.caused) this.caused.push(...lines);
    else if (lines.length > 0) this.host.send(toLine(lines.join('\r')));
  }

  private answer(text: string): Answer {
    if (text.startsWith('I_')) return this.docks.answer(text);
    if (text === 'ZONES?') return [twoDigits(this.rooms.length)];
    const [, kind, number, name] = /^([ZS])N(\d\d)([ -~]+)$/.exec(text) ?? [];
    if (name !== undefined) return this.answerName(kind === 'Z' ? 'Z' : 'S', Number(number), name);
    if (text.endsWith('?')) return this.answerQuery(text);
    const { quirks } = this.host;
    if (quirks.has('forward-is-fw') && /^F\d\dFF$/.test(text)) return undefined;
    if (!this.obey(decodeText(text))) return undefined;
    return quirks.has('echoes') ? ['OK', text] : OK;
  }

  private answerName(kind: 'Z' | 'S', number: number, name: string): Answer {
    const names = this.names[kind];
    const known = names[number - 1];
    if (known === undefined || number > this.rooms.length) return undefined;
    if (name === '?') return [known];
    if (name.length > (kind === 'Z' ? ZONE_NAME_LENGTH : SOURCE_NAME_LENGTH)) return undefined;
    names[number - 1] = name;
    return OK;
  }

  private answerQuery(text: string): Answer {
    const [, prefix, word] = /^(SL_)?(FREQ|PRE)\?$/.exec(text) ?? [];
    if (word !== undefined) {
      const tuner = this.tuner(prefix ? 'tuner2' : 'tuner1');
      return tuner && [word === 'FREQ' ? tuner.frequencyReply : tuner.presetReply];
    }
    const [, letter, zone = ''] = /^([ZSV])(\d\d)\?$/.exec(text) ?? [];
    const room = this.room(zone);
    if (!room) return undefined;
    if (letter === 'Z') return [zoneBody.power(zone, room.power)];
    return [letter === 'S' ? zoneBody.source(zone, room.source) : zoneBody.volume(zone, room.volumeNative)];
  }

  private tuner(id: TunerId): SimulatedTuner | undefined {
    return id === 'tuner1' || this.hasSecondChassis ? this.tuners[id] : undefined;
  }

  private obey(command: NexusFrame): boolean {
    if ('tuner' in command) {
      const tuner = this.tuner(command.tuner);
      if (!tuner) return false;
      if (command.type === 'tune') return tuner.tune(command);
      if (command.type === 'presetStored') return tuner.store(command.preset, command);
      if (command.type === 'band') tuner.switchTo(command.band);
      else tuner.seek(command.direction);
      return true;
    }
    const zone = 'zone' in command ? command.zone : undefined;
    const rooms = this.rooms.filter(({ id }) => zone === undefined || id === zone);
    return rooms.length > 0 && rooms.every((room) => this.obeyIn(room, command));
  }

  private obeyIn(room: Room, command: NexusFrame): boolean {
    const { quirks } = this.host;
    if (quirks.has('source-wakes') && command.type === 'source') room.power = true;
    if (quirks.has('unmutes') && /^(power|source|volume)/.test(command.type)) room.mute = false;
    if (command.type === 'power') room.power = command.power;
    else if (command.type === 'mute') room.mute = command.mute;
    else if (command.type === 'volume') room.volumeNative = command.volumeNative;
    else if (command.type === 'volumeStep')
      room.volumeNative = nearestLevel(VOLUME, room.volumeNative + command.direction);
    else if (command.type === 'bass' || command.type === 'treble') room[command.type] = command.level;
    else if (command.type === 'source' && isSource(command.source)) room.source = command.source;
    else if (command.type === 'key' && isKey(command.key)) {
      const slot = slotOf(room.source);
      if (slot) this.docks.press(slot, command.key);
      else if (room.source === 'tuner') this.tuners[tunerOf(room.id)].press(command.key);
    } else return false;
    return true;
  }
}
