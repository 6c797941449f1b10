import {
  type CommandCall,
  type Driver,
  type Framer,
  type FrameSink,
  type Outcome,
  type Query,
  replied,
  type Target,
  UNCONFIRMED,
} from '../../../src/core/kit';
import { inputOf, INPUTS } from '../codec/codes';
import { decodeLine } from '../codec/decode';
import { createTextFramer } from '../codec/framer';
import type { LinnFrame } from '../codec/frames';
import * as requests from '../codec/requests';
import { ASK, type Request } from '../codec/requests';
import { INPUT_SETTINGS } from '../codec/settings';
import type { LinnCommand } from '../commands';
import { TIMINGS } from '../timings';
import type { LinnContext, LinnLine } from './exchange';
import { Feedback } from './feedback';
import { Preamp } from './preamp';

const POLL = [ASK.power, ASK.volume, ASK.mute, ASK.source, ASK.balance, ASK.stereo];

export class LinnDriver implements Driver<LinnFrame> {
  readonly timings = TIMINGS;
  private readonly preamp: Preamp;
  private readonly feedback: Feedback;

  constructor(private readonly context: LinnContext) {
    this.preamp = new Preamp(context);
    this.feedback = new Feedback(context, this.preamp.inputs);
  }

  createFramer(sink: FrameSink<LinnFrame>): Framer {
    return createTextFramer(sink, decodeLine);
  }

  receive(frame: LinnFrame): void {
    this.feedback.receive(frame);
  }

  *refresh(): Iterable<Query<LinnFrame>> {
    yield* this.poll();
    for (const setting of [INPUT_SETTINGS.name, INPUT_SETTINGS.unityGain]) {
      for (const input of INPUTS) yield this.query(requests.inputSetting(input, setting));
    }
    yield this.query(ASK.softwareVersion);
  }

  /** The unit answers all of these in standby too. */
  poll(): Iterable<Query<LinnFrame>> {
    return POLL.map((question) => this.query(question));
  }

  keepAlive(): Iterable<Query<LinnFrame>> {
    return [this.query(ASK.power)];
  }

  async ask(line: LinnLine, _target: Target, property: string): Promise<void> {
    const { exchange } = this.preamp;
    const reply = await exchange.ask(line, ASK[property as keyof typeof ASK] ?? ASK.source);
    if (property !== 'unityGain' || reply.type !== 'source') return;
    await exchange.askIfKnown(line, requests.inputSetting(inputOf(reply.source), INPUT_SETTINGS.unityGain));
  }

  power(line: LinnLine, _zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    return this.preamp.setPower(line, to === true).then(replied);
  }

  mute(line: LinnLine, _zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    return this.send(line, requests.setMute(to === true));
  }

  setLevel(line: LinnLine, _zone: string, level: number): Promise<Outcome> {
    return this.preamp.setVolume(line, level).then(replied);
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

  validate({ command, value }: Omit<CommandCall, 'ceiling'>): void {
    (command as LinnCommand).check?.(value as never, this.context.settings);
  }

  async command(line: LinnLine, { command, value, ceiling }: CommandCall): Promise<Outcome> {
    const reply = await (command as LinnCommand).run({ preamp: this.preamp, line, ceiling }, value as never);
    return reply ? replied(reply) : UNCONFIRMED;
  }

  raw(line: LinnLine, body: Buffer): Promise<Outcome> {
    return this.send(line, requests.raw(body));
  }

  private send(line: LinnLine, request: Request): Promise<Outcome> {
    return this.preamp.exchange.send(line, request).then(replied);
  }

  private query(question: Request): Query<LinnFrame> {
    return (line) => this.preamp.exchange.ask(line, question);
  }
}
