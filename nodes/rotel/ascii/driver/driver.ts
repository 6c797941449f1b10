import {
  badValue,
  type CommandCall,
  CONFIRMED,
  type Driver,
  type FrameSink,
  type Outcome,
  type PlaybackAction,
  type PresetRequest,
  refused,
  replied,
  show,
  type SoundSetting,
  switchCommand,
  type Target,
  titleOf,
  UNCONFIRMED,
  unsupported,
} from '../../../../src/core/kit';
import { PRESETS } from '../codec/codes';
import { type Call, toggleFor } from '../codec/encode';
import { createFramer } from '../codec/framer';
import type { AsciiFrame } from '../codec/frames';
import { type CommandId, ROWS, type Value } from '../commands';
import { MAIN_ZONE } from '../models/unit';
import { TIMINGS } from '../timings';
import { Exchange } from './exchange';
import { expectationOf } from './expectation';
import { Feedback } from './feedback';
import { Queries } from './queries';
import { Refresh } from './refresh';
import { type AsciiLine, type Context, MAIN, Session } from './session';

/** One word, which may end in the `?` of a query. */
const RAW_BODY = /^[\w:+.,-]{1,64}\??$/;
/** These come by themselves at any time, so they answer only a `raw` message that names them. */
const CHATTER: Partial<Record<AsciiFrame['type'], string>> = {
  time: 'time',
  radioText: 'rds',
  display: 'display',
  displayLine: 'display',
};

export class AsciiDriver implements Driver<AsciiFrame> {
  readonly timings = TIMINGS;
  private readonly session: Session;
  private readonly queries: Queries;
  private readonly exchange: Exchange;
  private readonly background: Refresh;
  private readonly feedback: Feedback;

  constructor(private readonly context: Context) {
    this.session = new Session(context);
    this.queries = new Queries(context, this.session);
    this.exchange = new Exchange(context, this.session, this.queries);
    this.background = new Refresh(context, this.session, this.queries);
    this.feedback = new Feedback(context, this.session, this.queries, this.background);
  }

  onNewLink(): void {
    this.session.onNewLink();
    this.queries.onNewLink();
    this.background.triedOtherDialect = false;
    this.feedback.volumeForm = undefined;
  }

  createFramer(sink: FrameSink<AsciiFrame>) {
    return createFramer(sink, this.feedback.limits);
  }

  receive(frame: AsciiFrame, awaited: boolean): void {
    this.feedback.receive(frame, awaited);
  }

  onConnect(line: AsciiLine) {
    return this.background.onConnect(line);
  }

  refresh() {
    return this.background.all();
  }

  keepAlive() {
    return this.background.keepAlive();
  }

  onRestart(): void {
    this.session.doubtUpdates();
    this.context.state.doubt(MAIN, 'mute');
  }

  isAwake(line: AsciiLine) {
    return this.background.isAwake(line);
  }

  /** In standby the last known value has to do. */
  async ask(line: AsciiLine, { zone }: Target, property: string): Promise<void> {
    const { session } = this;
    if (property === 'power' ? !session.mayAskPower : session.inStandby) return;
    if (property === 'preset' && session.source === undefined) await this.queries.ask(line, { id: 'getSource' });
    if (property === 'power') await session.askPower(line);
    else if (property === 'volume') await this.queries.ask(line, { id: 'getVolume', zone });
    else await this.queries.read(line, property, zone);
  }

  power(line: AsciiLine, zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    return this.exchange.send(line, { id: switchCommand('power', to), zone });
  }

  mute(line: AsciiLine, zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    return this.exchange.send(line, { id: switchCommand('mute', to), zone });
  }

  async setLevel(line: AsciiLine, zone: string, level: number): Promise<Outcome> {
    const { volumeForm = this.session.unit.mayUseDecibels ? 'unknown' : 'steps' } = this.feedback;
    if (volumeForm !== 'steps') await this.requireSteps(line);
    return this.exchange.send(line, { id: 'volume', zone, value: level });
  }

  stepLevel(line: AsciiLine, zone: string, direction: 1 | -1): Promise<Outcome> {
    return this.exchange.send(line, { id: direction > 0 ? 'volumeUp' : 'volumeDown', zone });
  }

  source(line: AsciiLine, zone: string, source: string): Promise<Outcome> {
    return this.exchange.send(line, { id: 'source', zone, value: source });
  }

  /** Each setting has a command of its own name. */
  setSound(line: AsciiLine, zone: string, setting: SoundSetting, value: Value): Promise<Outcome> {
    return this.exchange.send(line, { id: setting as CommandId, zone, value });
  }

  stepSound(line: AsciiLine, zone: string, setting: SoundSetting, direction: 1 | -1): Promise<Outcome> {
    const [down, up] = setting === 'balance' ? ['Left', 'Right'] : ['Down', 'Up'];
    return this.exchange.send(line, { id: `${setting}${direction > 0 ? up : down}` as CommandId, zone });
  }

  async preset(line: AsciiLine, _target: Target, request: PresetRequest): Promise<Outcome> {
    if ('number' in request) return this.exchange.send(line, { id: 'preset', value: request.number });
    if (request.kind === 'tune') throw unsupported('This tuner cannot be sent a frequency. Recall a preset.');
    const value = await this.neighbourPreset(line, request.direction);
    const outcome = await this.exchange.send(line, { id: 'preset', value });
    // The next step starts from what the unit says then.
    line.hold(TIMINGS.settleMs);
    return outcome;
  }

  async playback(line: AsciiLine, _zone: string, action: PlaybackAction): Promise<Outcome> {
    const { session } = this;
    const query = session.inStandby ? undefined : session.queryFor('playback');
    // The pause key also resumes.
    if (action === 'pause' && query && (await this.queries.ask(line, { id: query })).playback !== 'playing')
      return CONFIRMED;
    const outcome = await this.exchange.send(line, { id: action as CommandId });
    if (query && (action === 'play' || action === 'pause')) line.hold(TIMINGS.settleMs);
    return outcome;
  }

  /** The unit may have given a lower top than its model's. */
  validate({ command, value }: Omit<CommandCall, 'ceiling'>): void {
    const { topVolume } = this.feedback.limits;
    if (command.id === 'volume' && Number(value) > topVolume) {
      throw badValue(`The volume of this unit runs from 0 to ${topVolume}, so ${show(value)} is too high.`);
    }
  }

  async command(line: AsciiLine, { command, zone = MAIN_ZONE, value }: CommandCall): Promise<Outcome> {
    const { session } = this;
    const call = { id: command.id as CommandId, zone, value: value as Value | undefined };
    if (call.id === 'volume') return this.setLevel(line, zone, Number(value));
    if (call.id === 'getPower' && !session.mayAskPower) return { confirmed: false, reply: { power: false } };
    if (ROWS[call.id].query) return replied(await this.queries.ask(line, call));
    if (ROWS[call.id].report === 'speakers') return this.switchSpeakers(line, call);
    const outcome = await this.exchange.send(line, call);
    if (call.id === 'displayUpdate') session.updates = value === 'manual' ? 'manual' : 'auto';
    return outcome;
  }

  async raw(line: AsciiLine, body: Buffer): Promise<Outcome> {
    const { session, context } = this;
    const text = body.toString('utf8');
    if (!RAW_BODY.test(text)) {
      throw badValue(
        `A raw message is one word like ${show(context.model.raw.example)}, with no spaces and no "!", not ${show(text)}.`,
      );
    }
    const isQuery = text.endsWith('?');
    if (isQuery && session.isDialectUnknown) await session.askPower(line);
    if (session.unterminated) await session.terminate(line);
    const bytes = Buffer.from(
      `${text.includes(':') ? '' : session.prefix}${text}${isQuery && session.dialect === 2 ? '' : '!'}`,
    );
    const match = (frame: AsciiFrame) => (text.includes(CHATTER[frame.type] ?? '') ? frame : undefined);
    const frame = await line.attempt(bytes, match, { timeoutMs: TIMINGS.probeMs });
    return frame ? replied(frame.zones ?? frame.values) : UNCONFIRMED;
  }

  /** Where the unit has only a toggle, on and off ask first, and send it only if the speakers are the other way. */
  private async switchSpeakers(line: AsciiLine, call: Call): Promise<Outcome> {
    const { session, exchange } = this;
    if (session.isDialectUnknown) await session.askPower(line);
    const toggle = toggleFor(session.unit, session.dialect, call.id);
    if (!toggle) return exchange.send(line, call);
    const speakers = await this.queries.ask(line, { id: 'getSpeakers' });
    const wanted = expectationOf(this.context, call);
    return wanted.accepts(speakers[wanted.property]) ? replied(speakers) : exchange.send(line, { id: toggle });
  }

  /** Where 0 could mean 0 dB, no level is sent until the unit has shown that it counts in steps. */
  private async requireSteps(line: AsciiLine): Promise<void> {
    const { feedback, context } = this;
    await this.queries.ask(line, { id: 'getVolume' });
    if (feedback.volumeForm === 'steps') return;
    const problem = feedback.volumeForm
      ? 'counts its volume in dB'
      : 'has not shown whether it counts its volume in dB';
    throw refused(`This ${titleOf(context.model)} ${problem}, so no level was sent. Send up or down.`);
  }

  /** From a station that is no preset, next is the first and previous the last. */
  private async neighbourPreset(line: AsciiLine, direction: 1 | -1): Promise<number> {
    const { preset } = await this.queries.ask(line, { id: 'getPreset' });
    const number = Number(preset) + direction;
    return number > PRESETS.max ? PRESETS.min : number < PRESETS.min ? PRESETS.max : number;
  }
}
