import {
  badValue,
  type CommandCall,
  CONFIRMED,
  type Driver,
  type DriverContext,
  type Framer,
  type FrameSink,
  later,
  type Line,
  type Outcome,
  type PlaybackAction,
  POWER_REPORT_MS,
  type PresetRequest,
  type Query,
  replied,
  REPORT_MS,
  type SoundSetting,
  type SoundValue,
  switchCommand,
  type Target,
  UNCONFIRMED,
  unsupported,
} from '../../../src/core/kit';
import { ADDRESS, MAX_BODY_LENGTH, STATUS_CODES } from '../codec/codes';
import { encodeCommand, encodeTelegram } from '../codec/encode';
import type { TaFrame } from '../codec/frames';
import type { TaCommand } from '../commands';
import { MAIN_ZONE, type TaModel } from '../models/common';
import { TIMINGS } from '../timings';
import { Exchange } from './exchange';
import { Feedback, statusTypeOf } from './feedback';
import { Requests, type Sent } from './requests';

type TaLine = Line<TaFrame>;

/** No ramp has more steps than this, so a hand on the knob cannot keep its message waiting. */
const MAX_RAMP_REPORTS = 100;

export class TaDriver implements Driver<TaFrame> {
  readonly timings = TIMINGS;
  private readonly exchange: Exchange;
  private readonly requests: Requests;
  private readonly feedback: Feedback;
  private digitEntryEnds = -Infinity;

  constructor(private readonly context: DriverContext<TaModel, TaFrame>) {
    this.exchange = new Exchange(context.model.dialect, context.clock);
    this.feedback = new Feedback(context);
    this.requests = new Requests(context, this.exchange, this.feedback);
  }

  createFramer(sink: FrameSink<TaFrame>): Framer {
    return this.exchange.createFramer(sink);
  }

  receive(frame: TaFrame, awaited: boolean): void {
    this.exchange.receive(frame, awaited);
    const wasOff = this.feedback.isOff;
    this.requests.reported(this.feedback.receive(frame));
    if (!wasOff || this.feedback.isOff) return;
    this.exchange.switchedOn();
    // Standby has cleared the format, and a K8 pushes only one that has changed.
    if ('decodingFormat' in this.context.model.properties) {
      this.context.background('reading the state', this.requests.query('format'));
    }
  }

  refresh(): Query<TaFrame>[] {
    return this.context.model.dialect.layouts.map(({ type }) => this.requests.query(type));
  }

  keepAlive(): Query<TaFrame>[] {
    return [this.requests.query('status')];
  }

  ask(line: TaLine, _target: Target, property: string): Promise<unknown> {
    return this.requests.ask(line, statusTypeOf(property));
  }

  async power(line: TaLine, zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    const id = switchCommand('power', to);
    return this.awaitReport(line, await this.press(line, id, zone));
  }

  async mute(line: TaLine, zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    const id = switchCommand('mute', to);
    return this.awaitReport(line, await this.press(line, id, zone));
  }

  async setLevel(line: TaLine, zone: string, level: number): Promise<Outcome> {
    return this.awaitReport(line, await this.press(line, 'volume', zone, level));
  }

  async stepLevel(line: TaLine, zone: string, direction: 1 | -1): Promise<Outcome> {
    return this.awaitReport(line, await this.press(line, direction > 0 ? 'volumeUp' : 'volumeDown', zone));
  }

  async source(line: TaLine, zone: string, source: string): Promise<Outcome> {
    return this.awaitReport(line, await this.press(line, 'source', zone, source));
  }

  async setSound(line: TaLine, zone: string, setting: SoundSetting, value: SoundValue): Promise<Outcome> {
    if (setting === 'surround') return this.awaitReport(line, await this.press(line, setting, zone, value));
    return this.awaitReport(line, await this.press(line, `${setting}${value ? 'On' : 'Off'}`, zone));
  }

  async preset(line: TaLine, { zone }: Target, request: PresetRequest): Promise<Outcome> {
    const { clock, model } = this.context;
    if (request.kind === 'tune') throw unsupported(`The ${model.name} cannot tune to a frequency.`);
    if (request.kind === 'step') {
      const [next, previous] = model.variant === 'k1av' ? ['presetNext', 'presetPrevious'] : ['next', 'previous'];
      await this.press(line, request.direction > 0 ? next : previous, zone);
      return CONFIRMED;
    }
    // Or preset 1 and then preset 2 would be preset 12.
    line.hold(this.digitEntryEnds - clock.now());
    if (request.kind === 'store') await this.press(line, 'store', zone);
    try {
      for (const digit of String(request.number)) await this.press(line, 'digit', zone, digit);
    } finally {
      this.digitEntryEnds = clock.now() + TIMINGS.digitEntryMs;
    }
    if (request.number > 9) this.digitEntryEnds = -Infinity;
    return CONFIRMED;
  }

  async playback(line: TaLine, zone: string, action: PlaybackAction): Promise<Outcome> {
    await this.press(line, action, zone);
    return CONFIRMED;
  }

  async command(line: TaLine, { command: { id }, zone, value }: CommandCall): Promise<Outcome> {
    const { asks } = this.row(id);
    if (asks) return replied(await this.requests.ask(line, asks));
    const sent = await this.press(line, id, zone, value);
    if (sent.disputed) return UNCONFIRMED;
    if (id === 'volumeRamp' && !sent.already) return later(this.rampEnded(line, sent, value));
    // A level can be acknowledged and ignored, and a preset that follows a source needs to know of it.
    const waits = id === 'volume' || (id === 'source' && this.context.model.zones[0]?.presets !== undefined);
    return waits ? this.awaitReport(line, sent) : CONFIRMED;
  }

  async raw(line: TaLine, body: Buffer): Promise<Outcome> {
    if (body.length > MAX_BODY_LENGTH) {
      throw badValue(`A telegram's body has at most ${MAX_BODY_LENGTH} bytes, not ${body.length}.`);
    }
    const telegram = encodeTelegram(body);
    const { layouts } = this.context.model.dialect;
    const asked = layouts.find(({ type }) => telegram.equals(encodeCommand(ADDRESS.status, STATUS_CODES[type])));
    if (asked) return replied(await this.requests.ask(line, asked.type));
    await this.exchange.send(line, { telegram }).finally(() => this.requests.readBackSoon());
    return CONFIRMED;
  }

  private row(id: string): TaCommand {
    const { commands, name } = this.context.model;
    const command = commands.find((row) => row.id === id);
    if (!command) throw unsupported(`The ${name} has no ${id}.`);
    return command;
  }

  private async press(line: TaLine, id: string, zone = MAIN_ZONE, value?: unknown): Promise<Sent> {
    const command = this.row(id);
    const isSystemOn = this.context.state.fresh({ zone: MAIN_ZONE }, 'power') === true;
    if (id === 'powerOn' && zone !== MAIN_ZONE && !isSystemOn) await this.requests.startSystem(line, command);
    return this.requests.press(line, { command, zone, value });
  }

  /** The acknowledgement carries no value, so the message waits for the status that does. */
  private awaitReport(line: TaLine, sent: Sent): Outcome {
    const { context, requests } = this;
    const { expectation, disputed } = sent;
    if (disputed) return UNCONFIRMED;
    const isPolled = context.model.pollSeconds !== undefined;
    if (!expectation || expectation.isMet) return CONFIRMED;

    const { scope, property, isRelative } = expectation;
    // A further zone may be fixed, so its acknowledgement does not vouch for a level that was last seen long ago.
    const mayBeStale = property === 'volumeNative' && scope.zone !== MAIN_ZONE;
    if (sent.already && !sent.woke && !isPolled && !mayBeStale) return CONFIRMED;
    const query = requests.query(statusTypeOf(property));
    if (isPolled || (sent.already && mayBeStale)) context.urgent('poll', query);
    const finish = (shown: boolean): Outcome | undefined => {
      if (shown) return CONFIRMED;
      // The report may have been lost.
      context.background('reading the state', query);
      // A K8 acknowledges a level or a step that a fixed zone ignores.
      const mayBeIgnored = property === 'volumeNative' && (!isRelative || scope.zone !== MAIN_ZONE);
      return mayBeIgnored || context.state.onLink({ zone: MAIN_ZONE }, 'power') === false ? undefined : CONFIRMED;
    };
    const isMet = () => expectation.isMet;
    const isSlow = sent.woke || property === 'power';
    return later((isSlow ? line.until(isMet, POWER_REPORT_MS) : line.untilReported(isMet)).then(finish));
  }

  /** How long a ramp takes is up to the unit, so it is followed for as long as the level keeps moving. */
  private async rampEnded(line: TaLine, sent: Sent, target: unknown): Promise<Outcome | undefined> {
    const { expectation } = sent;
    const level = () => expectation && this.context.state.onLink(expectation.scope, expectation.property);
    for (let count = 0; count <= MAX_RAMP_REPORTS && level() !== target; count++) {
      const last = level();
      if (!(await line.until(() => level() !== last, REPORT_MS))) break;
    }
    return expectation?.isMet ? CONFIRMED : undefined;
  }
}
