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
  switchCommand,
  type Target,
  titleOf,
  UNCONFIRMED,
  unsupported,
} from '../../../../src/core/kit';
import { PRESETS } from '../choices';
import { createFramer } from '../codec/framer';
import type { AsciiFrame } from '../codec/reports';
import { type CommandId, ROWS, type Value } from '../commands';
import { TIMINGS } from '../timings';
import { MAIN_ZONE } from '../unit';
import { type AsciiLine, type Context, Dialogue } from './dialogue';
import { Feedback } from './feedback';
import { Reader } from './reader';
import { Sender } from './sender';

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
  private readonly dialogue: Dialogue;
  private readonly reader: Reader;
  private readonly sender: Sender;
  private readonly feedback: Feedback;

  constructor(private readonly context: Context) {
    this.dialogue = new Dialogue(context);
    this.reader = new Reader(context, this.dialogue);
    this.sender = new Sender(context, this.dialogue, this.reader);
    this.feedback = new Feedback(context, this.dialogue, this.reader);
  }

  createFramer(sink: FrameSink<AsciiFrame>) {
    this.dialogue.restart();
    this.reader.restart();
    this.feedback.volumeForm = undefined;
    return createFramer(sink, this.feedback.limits);
  }

  receive(frame: AsciiFrame, awaited: boolean): void {
    this.feedback.receive(frame, awaited);
  }

  onConnect(line: AsciiLine) {
    return this.reader.onConnect(line);
  }

  refresh() {
    return this.reader.refresh();
  }

  keepAlive() {
    return this.reader.keepAlive();
  }

  /** In standby the last known value has to do. */
  async ask(line: AsciiLine, { zone }: Target, property: string): Promise<void> {
    const { dialogue } = this;
    if (property === 'power' ? !dialogue.mayAskPower : dialogue.inStandby) return;
    if (property === 'preset' && dialogue.source === undefined) await dialogue.ask(line, { id: 'getSource' });
    const id = dialogue.queryFor(property);
    if (id) await dialogue.ask(line, { id, zone });
  }

  power(line: AsciiLine, zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    return this.sender.send(line, { id: switchCommand('power', to), zone });
  }

  mute(line: AsciiLine, zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    return this.sender.send(line, { id: switchCommand('mute', to), zone });
  }

  async setLevel(line: AsciiLine, zone: string, level: number): Promise<Outcome> {
    await this.requireSteps(line);
    const { topVolume } = this.feedback.limits;
    if (level > topVolume)
      throw badValue(`The volume of this unit runs from 0 to ${topVolume}, so ${level} is too high.`);
    return this.sender.send(line, { id: 'volume', zone, value: level });
  }

  stepLevel(line: AsciiLine, zone: string, direction: 1 | -1): Promise<Outcome> {
    return this.sender.send(line, { id: direction > 0 ? 'volumeUp' : 'volumeDown', zone });
  }

  source(line: AsciiLine, zone: string, source: string): Promise<Outcome> {
    return this.sender.send(line, { id: 'source', zone, value: source });
  }

  async preset(line: AsciiLine, _target: Target, request: PresetRequest): Promise<Outcome> {
    if ('number' in request) return this.sender.send(line, { id: 'preset', value: request.number });
    if (request.kind === 'tune') throw unsupported('This tuner cannot be sent a frequency. Recall a preset.');
    const outcome = await this.sender.send(line, {
      id: 'preset',
      value: await this.neighbourPreset(line, request.direction),
    });
    // The next step starts from what the unit says then.
    line.hold(TIMINGS.settleMs);
    return outcome;
  }

  async playback(line: AsciiLine, _zone: string, action: PlaybackAction): Promise<Outcome> {
    const { dialogue } = this;
    const query = dialogue.inStandby ? undefined : dialogue.queryFor('playback');
    // The pause key also resumes.
    if (action === 'pause' && query && (await dialogue.ask(line, { id: query })).playback !== 'playing')
      return CONFIRMED;
    const outcome = await this.sender.send(line, { id: action as CommandId });
    if (query && (action === 'play' || action === 'pause')) line.hold(TIMINGS.settleMs);
    return outcome;
  }

  async command(line: AsciiLine, { command, zone = MAIN_ZONE, value }: CommandCall): Promise<Outcome> {
    const { dialogue } = this;
    const call = { id: command.id as CommandId, zone, value: value as Value | undefined };
    if (call.id === 'volume') return this.setLevel(line, zone, Number(value));
    if (call.id === 'getPower' && !dialogue.mayAskPower) return { confirmed: false, reply: { power: false } };
    if (ROWS[call.id].query) return replied(await dialogue.ask(line, call));
    const outcome = await this.sender.send(line, call);
    if (call.id === 'displayUpdate') dialogue.updates = value === 'manual' ? 'manual' : 'auto';
    return outcome;
  }

  async raw(line: AsciiLine, body: Buffer): Promise<Outcome> {
    const { dialogue, context } = this;
    const text = body.toString('utf8');
    if (!RAW_BODY.test(text)) {
      throw badValue(
        `A raw message is one word like ${show(context.model.raw.example)}, with no spaces and no "!", not ${show(text)}.`,
      );
    }
    if (text.endsWith('?')) await dialogue.identifyDialect(line);
    await dialogue.terminate(line);
    const bytes = Buffer.from(text.endsWith('?') && dialogue.dialect === 2 ? text : `${text}!`);
    const match = (frame: AsciiFrame) => (text.includes(CHATTER[frame.type] ?? '') ? frame : undefined);
    const frame = await line.attempt(bytes, match, { timeoutMs: TIMINGS.probeMs });
    return frame ? replied(frame.zones ?? frame.values) : UNCONFIRMED;
  }

  /** Where 0 could mean 0 dB, no level is sent until the unit has shown that it counts in steps. */
  private async requireSteps(line: AsciiLine): Promise<void> {
    const { dialogue, feedback, context } = this;
    if (!dialogue.unit.mayUseDecibels) return;
    if (feedback.volumeForm === undefined) await dialogue.ask(line, { id: 'getVolume' });
    if (feedback.volumeForm === 'steps') return;
    const problem = feedback.volumeForm
      ? 'counts its volume in dB'
      : 'has not shown whether it counts its volume in dB';
    throw refused(`This ${titleOf(context.model)} ${problem}, so no level was sent. Send up or down.`);
  }

  /** From a station that is no preset, next is the first and previous the last. */
  private async neighbourPreset(line: AsciiLine, direction: 1 | -1): Promise<number> {
    const { preset } = await this.dialogue.ask(line, { id: 'getPreset' });
    const number = Number(preset) + direction;
    return number > PRESETS.max ? PRESETS.min : number < PRESETS.min ? PRESETS.max : number;
  }
}
