import {
  type CommandCall,
  type Driver,
  type DriverContext,
  type Framer,
  type FrameSink,
  type Line,
  type Model,
  type Outcome,
  type Query,
  replied,
  type Target,
  UNCONFIRMED,
  UNIT,
} from '../../src/core/kit';
import { createReplyFramer, isFromOurUnit, type LinnFrame } from './codec';
import { inputOf, INPUTS, ZONE } from './codes';
import type { LinnCommand } from './commands';
import { Preamp } from './preamp';
import * as requests from './requests';
import { ASK, type Request } from './requests';
import { INPUT_SETTINGS } from './settings';
import { TIMINGS } from './timings';

type Wire = Line<LinnFrame>;

const POLL = [ASK.power, ASK.volume, ASK.mute, ASK.source, ASK.balance, ASK.stereo];

export class LinnDriver implements Driver<LinnFrame> {
  readonly timings = TIMINGS;
  private readonly preamp: Preamp;

  constructor(private readonly context: DriverContext<Model, LinnFrame>) {
    this.preamp = new Preamp(context);
  }

  createFramer(sink: FrameSink<LinnFrame>): Framer {
    return createReplyFramer(sink);
  }

  receive(frame: LinnFrame): void {
    const { state, settings } = this.context;
    if (!isFromOurUnit(frame, settings.options)) return;
    switch (frame.type) {
      case 'power':
        return state.set(ZONE, { power: frame.power });
      case 'volume':
        return state.set(ZONE, { volumeNative: frame.volume });
      case 'mute':
        return state.set(ZONE, { mute: frame.mute });
      case 'balance':
        return state.set(ZONE, { balance: frame.balance });
      case 'stereo':
        return state.set(ZONE, { stereo: frame.stereo });
      case 'source':
        return state.set(ZONE, { source: frame.source, unityGain: this.unityGainOf(frame.source) });
      case 'softwareVersion':
        return state.set(UNIT, { softwareVersion: frame.version });
      case 'inputSetting':
        this.preamp.inputs.learn(frame.input, frame.setting, frame.value);
        return state.set(ZONE, { unityGain: this.unityGainOf(state.onLink(ZONE, 'source')) });
    }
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

  async ask(line: Wire, _target: Target, property: string): Promise<void> {
    const { conversation } = this.preamp;
    const reply = await conversation.ask(line, ASK[property as keyof typeof ASK] ?? ASK.source);
    if (property !== 'unityGain' || reply.type !== 'source') return;
    await conversation.askIfKnown(line, requests.inputSetting(inputOf(reply.source), INPUT_SETTINGS.unityGain));
  }

  power(line: Wire, _zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    return this.preamp.setPower(line, to === true).then(replied);
  }

  mute(line: Wire, _zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    return this.send(line, requests.setMute(to === true));
  }

  setLevel(line: Wire, _zone: string, level: number): Promise<Outcome> {
    return this.preamp.setVolume(line, level).then(replied);
  }

  stepLevel(line: Wire, _zone: string, direction: 1 | -1): Promise<Outcome> {
    return this.send(line, requests.changeVolume(direction));
  }

  source(line: Wire, _zone: string, source: string): Promise<Outcome> {
    return this.preamp.inputs.choose(line, inputOf(source)).then(replied);
  }

  stepSource(line: Wire, _zone: string, direction: 1 | -1): Promise<Outcome> {
    return this.preamp.inputs.chooseNeighbour(line, direction).then(replied);
  }

  validate({ command, value }: Omit<CommandCall, 'ceiling'>): void {
    (command as LinnCommand).check?.(value as never, this.context.settings);
  }

  async command(line: Wire, { command, value, ceiling }: CommandCall): Promise<Outcome> {
    const reply = await (command as LinnCommand).run({ preamp: this.preamp, line, ceiling }, value as never);
    return reply ? replied(reply) : UNCONFIRMED;
  }

  raw(line: Wire, body: Buffer): Promise<Outcome> {
    return this.send(line, requests.raw(body));
  }

  private send(line: Wire, request: Request): Promise<Outcome> {
    return this.preamp.conversation.send(line, request).then(replied);
  }

  private query(question: Request): Query<LinnFrame> {
    return (line) => this.preamp.conversation.ask(line, question);
  }

  private unityGainOf(source: unknown): unknown {
    return typeof source === 'string' ? (this.preamp.inputs.known(inputOf(source), 'unityGain') ?? null) : undefined;
  }
}
