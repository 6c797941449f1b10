import {
  answered,
  badValue,
  type CommandCall,
  CONFIRMED,
  type Driver,
  type Framer,
  type FrameSink,
  type Outcome,
  parsePreset,
  type PresetRequest,
  type Query,
  refused,
  replied,
  type Target,
  UNCONFIRMED,
  UNIT,
} from '../../../src/core/kit';
import { SHIFT_KEYS, SOUND, TUNER } from '../codec/codes';
import { decoder } from '../codec/decode';
import { createFramer } from '../codec/framer';
import { parseSlot, slotOf } from '../codec/presets';
import type { SonyFrame } from '../codec/frames';
import { type Body, MAIN_ZONE, requests, questions } from '../codec/encode';
import { SOUND_KEYS, TUNER_KEYS } from '../commands';
import { ask, choose, exchangeRaw, isRefusal, send, sendAndRead, type SonyContext, type SonyLine } from './exchange';
import { PRESETS } from '../models';
import { Feedback } from './feedback';
import { Polling, questionFor, questionOf } from './polling';
import { TIMINGS } from '../timings';
import { StepSizes } from './step-sizes';
import { sendToTuner, type Station, tune } from './tuner';
import { Volume } from './volume';

export class SonyDriver implements Driver<SonyFrame> {
  readonly timings = TIMINGS;
  private readonly volume: Volume;
  private readonly polling: Polling;
  private readonly feedback: Feedback;

  constructor(private readonly context: SonyContext) {
    const stepSizes = new StepSizes(context);
    this.volume = new Volume(context, stepSizes);
    this.polling = new Polling(context);
    this.feedback = new Feedback(context, stepSizes);
  }

  createFramer(sink: FrameSink<SonyFrame>): Framer {
    return createFramer(sink, decoder);
  }

  receive(frame: SonyFrame): void {
    this.feedback.receive(frame);
  }

  refresh(): Iterable<Query<SonyFrame>> {
    return this.polling.round();
  }

  poll(): Iterable<Query<SonyFrame>> {
    return this.polling.round();
  }

  keepAlive(): Iterable<Query<SonyFrame>> {
    return [(line) => ask(line, questions.status(MAIN_ZONE))];
  }

  /** The status is answered in standby too, and the level is not. Even an invalid level is an answer. */
  async isAwake(line: SonyLine, zone: string): Promise<boolean> {
    return Boolean(await ask(line, questions.volume(zone)));
  }

  async ask(line: SonyLine, { zone }: Target, property: string): Promise<unknown> {
    const question = questionFor(zone, property);
    this.polling.assertAnswerable(question);
    return property === 'volume' ? this.volume.read(line, zone) : ask(line, question);
  }

  power(line: SonyLine, zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    return this.switchPower(line, zone, to === true, requests.power);
  }

  mute(line: SonyLine, zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    const mute = to === true;
    return send(line, requests.mute(zone, mute), () => this.context.state.set({ zone }, { mute }));
  }

  setLevel(line: SonyLine, zone: string, level: number): Promise<Outcome> {
    return this.volume.set(line, zone, level);
  }

  stepLevel(line: SonyLine, zone: string, direction: 1 | -1): Promise<Outcome> {
    return this.volume.step(line, zone, direction);
  }

  source(line: SonyLine, zone: string, source: string): Promise<Outcome> {
    return choose(this.context, line, zone, requests.source(zone, source), { source });
  }

  /** The inputs are those of the whole range, so the ones that this unit turns down are passed over. */
  async stepSource(line: SonyLine, zone: string, direction: 1 | -1): Promise<Outcome> {
    const { source: current } = await ask(line, questions.status(zone));
    const sources = this.context.zones().find(({ id }) => id === zone)?.sources ?? [];
    const ids = (direction > 0 ? sources : sources.toReversed()).map(({ id }) => id);
    const after = ids.indexOf(current) + 1;
    let refusal: unknown;
    for (const id of [...ids.slice(after), ...ids.slice(0, after)]) {
      try {
        return await this.source(line, zone, id);
      } catch (error) {
        if (!isRefusal(error, 'noExecutable')) throw error;
        refusal = error;
      }
    }
    throw refusal;
  }

  setSound(line: SonyLine, zone: string, _setting: unknown, surround: unknown): Promise<Outcome> {
    return choose(this.context, line, zone, requests.soundField(String(surround)), { surround });
  }

  stepSound(line: SonyLine, _zone: string, _setting: unknown, direction: 1 | -1): Promise<Outcome> {
    return this.soundKey(line, direction > 0 ? SOUND.next : SOUND.previous);
  }

  preset(line: SonyLine, _target: Target, request: PresetRequest): Promise<Outcome> {
    if (request.kind === 'tune') return tune(line, request);
    if (request.kind === 'step') return this.tunerKey(line, request.direction > 0 ? TUNER.presetUp : TUNER.presetDown);
    return sendToTuner(this.context, line, requests.preset(slotOf(request.bank, request.number)));
  }

  validate({ command, zone, value }: Omit<CommandCall, 'ceiling'>): void {
    if (command.id === 'frequency') parsePreset(value, PRESETS, 'The tuner');
    if (command.id === 'source' && zone === MAIN_ZONE && value === 'main') {
      throw badValue('The main room cannot follow itself. Use the source main in zone 2 or 3.');
    }
  }

  async command(line: SonyLine, { command: { id }, zone = MAIN_ZONE, value, ceiling }: CommandCall): Promise<Outcome> {
    const { context, volume } = this;
    const soundKey = SOUND_KEYS[id];
    if (soundKey) return this.soundKey(line, soundKey.opcode);
    const tunerKey = TUNER_KEYS[id];
    if (tunerKey) return this.tunerKey(line, tunerKey.opcode);

    switch (id) {
      case 'powerOn':
      case 'powerOff':
        return this.power(line, zone, id === 'powerOn');
      case 'powerSet':
        return this.switchPower(line, zone, value === true, requests.powerSet);
      case 'muteOn':
      case 'muteOff':
        return this.mute(line, zone, id === 'muteOn');
      case 'volume':
        return volume.set(line, zone, Number(value));
      case 'volumeUp':
      case 'volumeDown':
        return volume.step(line, zone, id === 'volumeUp' ? 1 : -1);
      case 'volumeMove':
        return volume.move(line, zone, Number(value), ceiling);
      case 'volumeMinimum':
        return volume.setMinusInfinity(line, zone, ceiling);
      case 'source':
        return this.source(line, zone, String(value));
      case 'soundField':
        return this.setSound(line, MAIN_ZONE, 'surround', value);
      case 'triggerOn':
      case 'triggerOff':
        return this.trigger(line, Number(value), id === 'triggerOn');
      case 'preset':
        return sendToTuner(context, line, requests.preset(parseSlot(String(value))));
      case 'frequency':
        return tune(line, value as Station);
      case 'digit':
        return this.tunerKey(line, TUNER.digit0 + Number(value));
      case 'shift':
        return this.tunerKey(line, TUNER.shiftA + SHIFT_KEYS.findIndex((bank) => bank === value));
      default:
        return replied(await ask(line, questionOf(id, zone, value)));
    }
  }

  async raw(line: SonyLine, body: Buffer): Promise<Outcome> {
    return replied(await exchangeRaw(line, body));
  }

  private async switchPower(
    line: SonyLine,
    zone: string,
    power: boolean,
    bodyOf: (zone: string, on: boolean) => Body,
  ): Promise<Outcome> {
    const { context } = this;
    const wasOn = context.state.onLink({ zone }, 'power') === true;
    try {
      await send(line, bodyOf(zone, power), () => context.state.set({ zone }, { power }));
    } catch (error) {
      if (power && zone !== MAIN_ZONE && isRefusal(error, 'nack') && context.inStandby()) {
        throw refused(`The receiver answered NACK. It may wake only with the main room: switch zone 1 on first.`);
      }
      // A unit in standby refuses even power off, which is no failure for a flow that wants it off.
      if (power || !isRefusal(error, 'nack') || (await ask(line, questions.status(zone))).power) throw error;
    }
    if (power && !wasOn) context.refresh();
    return CONFIRMED;
  }

  /** The specification's table and its example number the channels differently, so the status has to show the result. */
  private async trigger(line: SonyLine, channel: number, on: boolean): Promise<Outcome> {
    await send(line, requests.trigger(channel, on));
    if (!(await answered(ask(line, questions.status(MAIN_ZONE))))) return UNCONFIRMED;
    const triggers = this.context.state.onLink(UNIT, 'triggers') as number[] | undefined;
    return triggers?.includes(channel) === !on ? UNCONFIRMED : CONFIRMED;
  }

  private soundKey(line: SonyLine, opcode: number): Promise<Outcome> {
    return sendAndRead(this.context, line, requests.soundKey(opcode), questions.soundField());
  }

  private tunerKey(line: SonyLine, opcode: number): Promise<Outcome> {
    return sendToTuner(this.context, line, requests.tunerKey(opcode));
  }
}
