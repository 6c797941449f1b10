import {
  type Framer,
  nearestLevel,
  type PanelState,
  type Simulator,
  type SimulatorHost,
  type VolumeScale,
} from '../../../src/core/kit';
import { ACK, CATEGORY, idOf, INPUTS, NACK, NO_EXECUTABLE, NO_FUNCTION, REPLY_BIT } from '../codec/codes';
import { encode } from '../codec/encode';
import { createFramer, type Decoder } from '../codec/framer';
import type { SonyModel } from '../models';
import { TIMINGS } from '../timings';
import { AmplifierSection } from './amplifier';
import type { Answer } from './section';
import { SoundSection } from './sound';
import { TunerSection } from './tuner';

/** An ACK or NACK from the controller is ignored. */
const bodies: Decoder<Buffer | null> = { body: (body) => body, bare: () => null };

export class SonySimulator implements Simulator {
  readonly amplifier: AmplifierSection;
  readonly sound: SoundSection;
  private readonly tuner: TunerSection;
  private readonly scale: VolumeScale;
  private framer = this.newFramer();
  private lastByteAt = 0;
  private unsent: Buffer[] = [];

  constructor(private readonly host: SimulatorHost<SonyModel>) {
    this.scale = host.quirks.has('wholeDecibels') ? { ...host.model.scale, step: 1 } : host.model.scale;
    this.amplifier = new AmplifierSection(this.scale, host.quirks.has('nackForMissingInput'));
    this.sound = new SoundSection(this.amplifier);
    this.tuner = new TunerSection(host.clock);
  }

  receive(chunk: Buffer): void {
    const now = this.host.clock.now();
    if (this.framer.pending > 0 && this.breaksFrame(now - this.lastByteAt)) this.framer = this.newFramer();
    this.lastByteAt = now;
    this.framer.push(chunk);
  }

  connected(): void {
    this.framer = this.newFramer();
    this.unsent = [];
  }

  panel(zone: string, { power, mute, volumeNative, source }: PanelState): void {
    const room = this.amplifier.rooms[Number(zone) - 1];
    if (!room) return;
    room.power = power ?? room.power;
    room.mute = mute ?? room.mute;
    if (volumeNative !== undefined) room.db = nearestLevel(this.scale, volumeNative);
    const input = INPUTS.find(({ id }) => id === source);
    if (input) this.amplifier.select(room, input.code);
  }

  read(zone: string): PanelState {
    const room = this.amplifier.rooms[Number(zone) - 1];
    if (!room) return {};
    const volumeNative = Math.max(room.db, this.scale.min);
    return { power: room.power, mute: room.mute, volumeNative, source: idOf(INPUTS, room.input) };
  }

  private newFramer(): Framer {
    return createFramer({ frame: (body) => body && this.handle(body), drop: () => {} }, bodies);
  }

  private breaksFrame(pauseMs: number): boolean {
    if (pauseMs >= TIMINGS.quietMs) return true;
    return pauseMs >= TIMINGS.byteGapMs && this.host.tooSoon('The bytes of a frame came 10 ms or more apart.');
  }

  private handle(body: Buffer): void {
    if (this.unsent.length > 0 && this.host.tooSoon('A command came before the reply to the one before it.')) return;
    const category = body.readUInt8(0);
    const opcode = body.readUInt8(1);
    const reply = bytesOf(this.answer(category, opcode, body.subarray(2)), category, opcode);
    if (this.unsent.push(reply) > 1) return;
    this.host.clock.after(0, () => {
      for (const bytes of this.unsent.splice(0)) this.host.send(bytes);
    });
  }

  private answer(category: number, opcode: number, data: Buffer): Answer {
    if (this.host.refusing()) return 'nack';
    const alwaysHeard = category === CATEGORY.amplifier && AmplifierSection.isHeardInStandby(opcode, data);
    if (this.amplifier.inStandby && !alwaysHeard) return 'nack';
    if (category === CATEGORY.amplifier) return this.amplifier.answer(opcode, data);
    if (category === CATEGORY.sound) return this.sound.answer(opcode, data);
    return category === CATEGORY.tuner ? this.tuner.answer(opcode, data) : 'noFunction';
  }
}

function bytesOf(answer: Answer, category: number, opcode: number): Buffer {
  if (answer === 'ack' || answer === 'nack') return Buffer.of(answer === 'ack' ? ACK : NACK);
  if (Array.isArray(answer)) return encode([category | REPLY_BIT, opcode, ...answer]);
  return encode([category | REPLY_BIT, answer === 'noExecutable' ? NO_EXECUTABLE : NO_FUNCTION]);
}
