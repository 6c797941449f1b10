import {
  type CommandCall,
  type Driver,
  type Framer,
  type FrameSink,
  type Outcome,
  type Query,
  replied,
  type SoundSetting,
  type SoundValue,
  type Target,
  UNCONFIRMED,
} from '../../../src/core/kit';
import { inputOf, INPUTS, ZONE } from '../codec/codes';
import { decodeLine } from '../codec/decode';
import { createTextFramer } from '../codec/framer';
import type { LinnFrame } from '../codec/frames';
import * as requests from '../codec/requests';
import { ASK, type Request } from '../codec/requests';
import type { LinnCommand } from '../commands';
import { TIMINGS } from '../timings';
import type { LinnContext, LinnLine } from './exchange';
import { Feedback } from './feedback';
import { Preamp } from './preamp';

/** The unit replies with the level that it has, which at unity gain or past its range is not the one sent. */
function reached(reply: LinnFrame, wanted: number): Outcome {
  return { reply, confirmed: Math.abs(Number(Reflect.get(reply, reply.type)) - wanted) < 1 };
}

export class LinnDriver implements Driver<LinnFrame> {
  readonly timings = TIMINGS;
  private readonly preamp: Preamp;
  private readonly feedback: Feedback;

  constructor(private readonly context: LinnContext) {
    this.preamp = new Preamp(context);
    this.feedback = new Feedback(context, this.preamp);
  }

  createFramer(sink: FrameSink<LinnFrame>): Framer {
    return createTextFramer(sink, decodeLine);
  }

  receive(frame: LinnFrame): void {
    this.feedback.receive(frame);
  }

  *refresh(): Iterable<Query<LinnFrame>> {
    yield* this.poll();
    for (const fact of ['name', 'unityGain'] as const) {
      for (const input of INPUTS) yield (line) => this.preamp.inputs.read(line, input, fact);
    }
    yield this.optionalQuery(ASK.softwareVersion);
  }

  *poll(): Iterable<Query<LinnFrame>> {
    yield this.query(ASK.power);
    const isOn = this.context.state.last(ZONE, 'power') === true;
    for (const question of [ASK.volume, ASK.mute, ASK.source]) {
      yield isOn ? this.query(question) : this.optionalQuery(question);
    }
    yield this.optionalQuery(ASK.balance);
    yield this.optionalQuery(ASK.stereo);
  }

  keepAlive(): Iterable<Query<LinnFrame>> {
    return [this.query(ASK.power)];
  }

  async ask(line: LinnLine, _target: Target, property: string): Promise<void> {
    const { exchange } = this.preamp;
    const reply = await exchange.ask(line, ASK[property as keyof typeof ASK] ?? ASK.source);
    if (property !== 'unityGain' || reply.type !== 'source') return;
    await this.preamp.inputs.read(line, inputOf(reply.source), 'unityGain');
  }

  power(line: LinnLine, _zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    return this.preamp.setPower(line, to === true).then(replied);
  }

  mute(line: LinnLine, _zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    return this.send(line, requests.setMute(to === true));
  }

  setLevel(line: LinnLine, _zone: string, level: number): Promise<Outcome> {
    return this.preamp.setVolume(line, level).then((reply) => reached(reply, level));
  }

  stepLevel(line: LinnLine, _zone: string, direction: 1 | -1): Promise<Outcome> {
    return this.send(line, requests.changeVolume(direction));
  }

  source(line: LinnLine, _zone: string, source: string): Promise<Outcome> {
    return this.preamp.inputs.choose(line, inputOf(source)).then(replied);
  }

  stepSource(line: LinnLine, _zone: string, direction: 1 | -1): Promise<Outcome> {
    return this.preamp.inputs.chooseNeighbour(line, direction).then(replied);
  }

  setSound(line: LinnLine, _zone: string, _setting: SoundSetting, value: SoundValue): Promise<Outcome> {
    const balance = Number(value);
    return this.preamp.exchange.send(line, requests.setBalance(balance)).then((reply) => reached(reply, balance));
  }

  stepSound(line: LinnLine, _zone: string, _setting: SoundSetting, direction: 1 | -1): Promise<Outcome> {
    return this.send(line, requests.changeBalance(direction));
  }

  validate({ command, value }: Omit<CommandCall, 'ceiling'>): void {
    (command as LinnCommand).check?.(value as never, this.context.settings);
  }

  async command(line: LinnLine, { command, value, ceiling }: CommandCall): Promise<Outcome> {
    const reply = await (command as LinnCommand).run({ preamp: this.preamp, line, ceiling }, value as never);
    if (!reply) return UNCONFIRMED;
    return command.id === 'volume' || command.id === 'balance' ? reached(reply, Number(value)) : replied(reply);
  }

  raw(line: LinnLine, body: Buffer): Promise<Outcome> {
    return this.send(line, requests.raw(body));
  }

  private send(line: LinnLine, request: Request): Promise<Outcome> {
    return this.preamp.exchange.send(line, request).then(replied);
  }

  private optionalQuery(question: Request): Query<LinnFrame> {
    return (line) => this.preamp.exchange.askOptional(line, question);
  }

  private query(question: Request): Query<LinnFrame> {
    return (line) => this.preamp.exchange.ask(line, question);
  }
}
