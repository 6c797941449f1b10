import {
  clamp,
  findByName,
  type PanelState,
  type Simulator,
  type SimulatorHost,
  type Timer,
} from '../../../src/core/kit';
import { isSource, type Link, RESULT, SHARED_SOURCES, type Source, TYPE, ZONES } from '../codec/codes';
import { decode } from '../codec/decode';
import {
  alarmPacket,
  displayPacket,
  hardwarePacket,
  keyPacket,
  preampPacket,
  sourceConfigPacket,
} from '../codec/encode';
import type { Alarm, CasaFrame, Linkage, SourceConfig } from '../codec/frames';
import { AGE, type Key, keyCode, keyEvent, type KeyEvent, KEYS, type Press } from '../codec/keys';
import { addsUp, lengthAt, packet } from '../codec/packet';
import { formatTime, isTimeOfDay, partsOf } from '../codec/time';
import type { CasaModel } from '../models';
import { Room } from './room';

export const QUIRKS = [
  /** It acknowledges nothing but a ping. */
  'acks-only-ping',
  /** It reports a key that we sent like one from a keypad. */
  'echoes-keys',
] as const;

const VERSIONS = [2, 14, 1, 6];
const LAST_CASA_ID = 300;
const LAST_GLOBAL_ID = 15;
const PACKET_TIMEOUT_MS = 100;
const DAY_SECONDS = 86_400;

const result = (code: number, ...more: number[]) => packet(TYPE.result, [code, ...more]);
const ackIf = (accepted: boolean) => result(accepted ? RESULT.ok : RESULT.badCommand);

/** The protocol has no gaps to break: the controller answers each packet as it ends. */
export class CasaSimulator implements Simulator {
  private readonly rooms = new Map<string, Room>();
  private readonly sources = new Map<string, SourceConfig>();
  private readonly linkages = new Map<Link, Linkage>();
  /** The last packet on each link of each zone, as only changes are passed on. */
  private readonly lastOnLink = new Map<string, Buffer>();
  private held = Buffer.alloc(0);
  private packetTimer: Timer | undefined;
  private clockOffsetSeconds = DAY_SECONDS / 2;

  constructor(private readonly host: SimulatorHost<CasaModel>) {
    SHARED_SOURCES.forEach((source, index) => {
      this.sources.set(source, { source, globalId: index, casaId: index + 1 });
      this.rooms.set(ZONES[index] ?? '', new Room(source, host.model.topVolume));
    });
    this.passOnChanges();
  }

  /** The controller trusts the count in a packet's first byte, and only a pause puts it back in step. */
  receive(chunk: Buffer): void {
    const { host } = this;
    this.packetTimer?.cancel();
    this.held = Buffer.concat([this.held, chunk]);
    while (lengthAt(this.held, 0) <= this.held.length) {
      const bytes = this.held.subarray(0, lengthAt(this.held, 0));
      this.held = this.held.subarray(bytes.length);
      if (!addsUp(bytes, 0, bytes.length)) host.send(result(RESULT.checksum));
      else this.hear(bytes);
      this.passOnChanges();
    }
    if (this.held.length === 0) return;
    this.packetTimer = host.clock.after(PACKET_TIMEOUT_MS, () => {
      this.held = Buffer.alloc(0);
      host.send(result(RESULT.timeout));
    });
  }

  /** A serial port cannot tell who is on it, so the linkages stay. */
  connected(): void {
    this.packetTimer?.cancel();
    this.held = Buffer.alloc(0);
  }

  read(zone: string): PanelState {
    const room = this.rooms.get(zone);
    if (!room) return {};
    return { power: room.power, mute: room.mute, volumeNative: room.preamp.volume, source: room.preamp.source };
  }

  /** The controller has no panel, so this is a hand on the zone's keypad. */
  panel(zone: string, { power, mute, volumeNative, source }: PanelState): void {
    const room = this.rooms.get(zone);
    if (!room) return;
    if (isSource(source)) this.tap(zone, source);
    else if (power) this.tap(zone, room.preamp.source as Source);
    if (volumeNative !== undefined) {
      const steps = clamp(Math.round(volumeNative), 0, this.host.model.topVolume) - room.preamp.volume;
      this.tap(zone, steps > 0 ? 'volumeUp' : 'volumeDown', Math.abs(steps));
    }
    if (mute !== undefined && mute !== room.mute) this.tap(zone, 'mute');
    if (power === false) this.tap(zone, 'zoneOff');
  }

  pressKey(zone: string, name = 'next'): void {
    const key = findByName(name, { kind: 'key', owner: 'A CASA keypad', items: KEYS, namesOf: (each) => [each] });
    if (this.rooms.has(zone)) this.tap(zone, key);
  }

  /** A press, its repeats and its release. */
  private tap(zone: string, key: Key, times = 1): void {
    for (let age = 0; age < times; age++) this.fromKeypad(zone, { key, age });
    if (times > 0) this.fromKeypad(zone, { key, age: AGE.released });
  }

  private fromKeypad(zone: string, press: Press & { age: number }): void {
    const linkage = this.linkages.get('keys');
    if (linkage?.peek.includes(zone)) this.host.send(keyPacket(zone, press));
    if (!linkage?.cut.includes(zone)) this.obey(zone, keyEvent(keyCode(press), press.age));
    this.passOnChanges();
  }

  private obey(zone: string, event: KeyEvent): void {
    if (event.released || event.subzone !== 'A') return;
    if (event.key === 'refreshDisplay') this.lastOnLink.delete(`display/${zone}`);
    for (const [id, room] of this.rooms) if (id === zone || event.key === 'allOff') room.press(event);
  }

  private hear(bytes: Buffer): void {
    const { host } = this;
    const frame = decode(bytes);
    if (host.refusing()) return host.send(result(RESULT.cannotDo));
    const answer = this.answer(frame);
    if (!host.quirks.has('acks-only-ping') || !answer.equals(ackIf(true))) host.send(answer);
    const isPeeked = frame.type === 'key' && this.linkages.get('keys')?.peek.includes(frame.zone);
    if (isPeeked && host.quirks.has('echoes-keys')) host.send(bytes);
  }

  private answer(frame: CasaFrame): Buffer {
    switch (frame.type) {
      case 'ping':
        return result(RESULT.ok, ...VERSIONS);
      case 'linkage':
        this.linkages.set(frame.link, frame);
        return ackIf(true);
      case 'key':
        this.obey(frame.zone, frame);
        return ackIf(KEYS.some((key) => key === frame.key));
      case 'display':
      case 'hardware':
        return ackIf(true);
      case 'preamp':
        return ackIf(this.room(frame.zone).set(frame));
      case 'preampEnquiry': {
        const { preamp } = this.room(frame.zone);
        return preampPacket(frame.zone, Object.fromEntries(frame.fields.map((name) => [name, preamp[name]])));
      }
      case 'sourceConfig':
        return this.configureSource(frame);
      case 'sourceConfigEnquiry':
        return sourceConfigPacket(this.sources.get(frame.source) as SourceConfig);
      case 'time':
        return ackIf(this.setTime(frame.time));
      case 'alarm':
        return ackIf(this.setAlarm(frame.zone, frame));
      case 'alarmEnquiry':
        return alarmPacket(frame.zone, this.room(frame.zone).alarm);
      default:
        return ackIf(false);
    }
  }

  /** The decoder gives only zones that exist. */
  private room(zone: string): Room {
    return this.rooms.get(zone) as Room;
  }

  private configureSource(config: SourceConfig): Buffer {
    if (config.globalId > LAST_GLOBAL_ID) return ackIf(false);
    if (config.casaId > LAST_CASA_ID) return result(RESULT.unknownId);
    this.sources.set(config.source, config);
    return ackIf(true);
  }

  private setTime(time: string): boolean {
    if (!isTimeOfDay(time)) return false;
    const [hours, minutes, seconds] = partsOf(time);
    this.clockOffsetSeconds = (hours * 60 + minutes) * 60 + seconds - this.host.clock.now() / 1000;
    return true;
  }

  private setAlarm(zone: string, alarm: Alarm): boolean {
    const isValid = isTimeOfDay(alarm.onTime) && isTimeOfDay(alarm.offTime) && this.sources.has(alarm.source);
    if (isValid) this.room(zone).alarm = alarm;
    return isValid;
  }

  private passOnChanges(): void {
    const seconds = Math.round(this.host.clock.now() / 1000 + this.clockOffsetSeconds) % DAY_SECONDS;
    const clock = formatTime(Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60);
    for (const [zone, room] of this.rooms) {
      this.passOn('display', zone, displayPacket(zone, room.text(clock), room.power && room.mute));
      this.passOn('preamp', zone, hardwarePacket([{ zone, local: false, ...room.chipValues() }]));
    }
  }

  private passOn(link: Link, zone: string, bytes: Buffer): void {
    const name = `${link}/${zone}`;
    if (this.lastOnLink.get(name)?.equals(bytes)) return;
    this.lastOnLink.set(name, bytes);
    if (this.linkages.get(link)?.peek.includes(zone)) this.host.send(bytes);
  }
}
