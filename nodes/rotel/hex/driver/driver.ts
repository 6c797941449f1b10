import {
  answered,
  AWAIT_REPORT,
  badValue,
  type CommandCall,
  CONFIRMED,
  type Driver,
  type Framer,
  type FrameSink,
  later,
  NO_REPORT,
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
} from '../../../../src/core/kit';
import { MAX_DATA, RSP_976_COUNTS } from '../codec/codes';
import { createDecoder } from '../codec/decode';
import { SourceLabels } from '../codec/display/labels';
import { packetFramer } from '../codec/framer';
import type { HexFrame } from '../codec/frames';
import { MAIN } from '../models/model';
import { findRow, levelRow, type Row, rowName } from '../models/rows';
import { TIMINGS } from '../timings';
import type { HexContext, HexLine } from './context';
import { expectEffect } from './effects';
import { Exchange } from './exchange';
import { Feedback, type Tone } from './feedback';
import { HiddenMute } from './hidden-mute';
import { PowerOn } from './power';
import { ShownZone } from './shown-zone';
import { Sound } from './sound';
import { Tuning } from './tuning';

export class HexDriver implements Driver<HexFrame> {
  readonly timings = TIMINGS;
  /** Where keys go to the zone on the display, the display is read before the first command. */
  readonly onConnect: Query<HexFrame> | undefined;
  readonly isAwake: Driver<HexFrame>['isAwake'];

  private readonly labels: SourceLabels;
  private readonly queries: readonly Query<HexFrame>[];
  private readonly hiddenMute: HiddenMute;
  private feedback!: Feedback;
  private exchange!: Exchange;
  private shown!: ShownZone;
  private powerOn!: PowerOn;
  private tuning!: Tuning;
  private soundKeys!: Sound;

  constructor(private readonly context: HexContext) {
    const { model, settings } = context;
    this.labels = new SourceLabels(model, settings.sourceNames);
    this.hiddenMute = new HiddenMute(context);
    this.onNewLink();
    const canAsk = findRow(model, undefined, 'displayRefresh') !== undefined;
    this.queries = canAsk ? [(line) => this.exchange.readDisplay(line)] : [];
    this.isAwake = canAsk ? (line, zone) => this.powerOn.isAwake(line, zone) : undefined;
    const needsDisplay = canAsk && !model.spec.direct && model.spec.topVolume !== undefined;
    this.onConnect = needsDisplay ? (line) => this.exchange.readDisplay(line, false) : undefined;
  }

  onNewLink(): void {
    this.hiddenMute.cancel();
    this.feedback = new Feedback(this.context, this.hiddenMute);
    this.exchange = new Exchange(this.context, this.feedback);
    this.shown = new ShownZone(this.context, this.feedback, this.exchange);
    this.powerOn = new PowerOn(this.context, this.exchange);
    this.tuning = new Tuning(this.context, this.feedback, this.exchange);
    this.soundKeys = new Sound(this.context, this.feedback, this.exchange);
  }

  createFramer(sink: FrameSink<HexFrame>): Framer {
    const { model } = this.context;
    const otherCounts = model.spec.layout.flagsAt === 'apart' ? RSP_976_COUNTS : undefined;
    return packetFramer(sink, createDecoder(model, this.labels), otherCounts);
  }

  receive(frame: HexFrame): void {
    this.feedback.receive(frame);
  }

  refresh(): Iterable<Query<HexFrame>> {
    return this.queries;
  }

  keepAlive(): Iterable<Query<HexFrame>> {
    return this.queries;
  }

  async ask(line: HexLine, { zone }: Target, property: string): Promise<void> {
    const { state } = this.context;
    const mark = state.mark();
    const frame = await this.exchange.readDisplay(line);
    // "MUTE ON" blinks, so the answer may lack it.
    if (property === 'mute' && frame?.main === 'lit') {
      const waitMs = REPORT_MS + (this.hiddenMute.isPending ? TIMINGS.mainDisplayMs : 0);
      await line.until(() => state.since(mark, { zone }, 'mute') !== undefined, waitMs);
    }
  }

  tunerOf(zone: string): string | undefined {
    const source = this.context.state.onLink({ zone }, 'source');
    return this.context.model.tuners?.find(({ id }) => id === source)?.id;
  }

  async power(line: HexLine, zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    // Power On would unmute a zone that is on already.
    if (to === true && this.powerOn.mayBeOnAndMuted(line, zone) && (await this.powerOn.isOnAndMuted(line, zone))) {
      return this.context.state.fresh({ zone }, 'power') ? CONFIRMED : UNCONFIRMED;
    }
    // The key is sent even if the display stays on another zone, or the main one could never be switched on.
    if (this.shown.mayMissMain) await answered(this.shown.waitForMain(line));
    return this.control(line, zone, switchCommand('power', to), ['power', to]);
  }

  mute(line: HexLine, zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    return this.control(line, zone, switchCommand('mute', to), ['mute', to]);
  }

  setLevel(line: HexLine, zone: string, level: number): Promise<Outcome> {
    return this.control(line, zone, this.rowFor(zone, 'volume', level), ['volumeNative', level]);
  }

  prepareVolumeKey(line: HexLine): Promise<void> {
    return this.shown.getsMainKeys ? this.shown.waitForMain(line) : line.ready();
  }

  stepLevel(line: HexLine, zone: string, direction: 1 | -1): Promise<Outcome> {
    return this.control(line, zone, direction > 0 ? 'volumeUp' : 'volumeDown');
  }

  source(line: HexLine, zone: string, source: string): Promise<Outcome> {
    return this.control(line, zone, rowName('source', source), ['source', source]);
  }

  async preset(line: HexLine, target: Target, request: PresetRequest): Promise<Outcome> {
    await this.tuning.run(line, target, request);
    return AWAIT_REPORT;
  }

  async playback(line: HexLine, zone: string, action: PlaybackAction): Promise<Outcome> {
    if (action === 'pause') {
      // A second press may resume.
      if (this.exchange.awaits(line, zone, 'playback')) await this.exchange.settleOn(line, zone, 'playback');
      const { state } = this.context;
      if (state.onLink({ zone }, 'playback') === 'paused')
        return state.fresh({ zone }, 'playback') ? CONFIRMED : UNCONFIRMED;
    }
    return this.control(line, zone, action);
  }

  /** Only the surround mode can be set. Tone has keys alone. */
  setSound(line: HexLine, zone: string, _setting: SoundSetting, value: SoundValue): Promise<Outcome> {
    if (this.soundKeys.isToggled(value)) return this.soundKeys.toggleTo(line, value);
    return this.control(line, zone, rowName('surround', String(value)), ['surround', value]);
  }

  /** It waits for the result, or the core would take the level that a first press only shows for it. */
  async stepSound(line: HexLine, _zone: string, setting: SoundSetting, direction: 1 | -1): Promise<Outcome> {
    const outcome = await this.soundKeys.stepTone(line, setting as Tone, direction);
    await outcome.pending;
    return outcome;
  }

  validate({ command, zone, tuner, value }: Omit<CommandCall, 'ceiling'>): void {
    this.rowFor(tuner ?? zone, command.id, value);
  }

  /** The remote control's volume keys may reach the zone on the display. */
  affects({ command, zone }: Omit<CommandCall, 'ceiling'>) {
    const isElsewhere = zone === undefined && command.volume && (this.feedback.showing ?? MAIN) !== MAIN;
    return isElsewhere ? { properties: command.affects ?? [], allZones: true } : undefined;
  }

  async command(line: HexLine, call: CommandCall): Promise<Outcome> {
    const { exchange, feedback } = this;
    const { command, zone, tuner, value, ceiling } = call;
    if (command.id === 'displayRefresh') {
      const frame = await exchange.readDisplay(line);
      return frame ? replied(frame) : NO_REPORT;
    }
    const [, tone, way] = /^(bass|treble)(Up|Down)$/.exec(command.id) ?? [];
    if (tone) return this.soundKeys.stepTone(line, tone as Tone, way === 'Up' ? 1 : -1);
    if (this.soundKeys.isToggled(value)) return this.soundKeys.toggleTo(line, value);

    const row = this.rowFor(tuner ?? zone, command.id, value);
    if (zone === undefined && command.volume === 'up' && ceiling.active) {
      if (!(await this.shown.mayTurnUp(line, ceiling))) return UNCONFIRMED;
    }
    if (line.readyIn() > 0) await line.ready();
    if (zone !== undefined && this.shown.mustWait(row)) await this.shown.waitForMain(line);

    const isShown = expectEffect(this.context, feedback, call);
    await exchange.press(line, row);
    const report =
      command.affects?.[0] === 'power' ? line.until(isShown, POWER_REPORT_MS) : line.untilReported(isShown);
    return later(report.then((shown) => (shown ? CONFIRMED : undefined)));
  }

  async raw(line: HexLine, body: Buffer): Promise<Outcome> {
    if (body.length > MAX_DATA + 1) {
      throw badValue(`A raw message is a type byte and up to ${MAX_DATA} bytes of data, not ${body.length - 1}.`);
    }
    await this.exchange.raw(line, body);
    return later(line.listen((frame) => (frame.type === 'display' ? replied(frame) : undefined), REPORT_MS));
  }

  /** `sets` is the property and the value that the key gives it. */
  private async control(line: HexLine, zone: string, key: string | Row, sets?: [string, unknown]): Promise<Outcome> {
    const { state, clock } = this.context;
    const { exchange, feedback } = this;
    const row = typeof key === 'string' ? exchange.row(zone, key) : key;
    if (line.readyIn() > 0) await line.ready();
    if (this.shown.mustWait(row)) await this.shown.waitForMain(line);
    await exchange.press(line, row);
    if (sets && state.onLink({ zone }, sets[0]) === sets[1]) {
      // A key that changes nothing may bring no frame, and its message would wait in vain.
      const { displays } = feedback;
      clock.after(TIMINGS.noChangeMs + line.delayMs, () => feedback.displays === displays && this.context.refresh());
    }
    return AWAIT_REPORT;
  }

  /** Throws for a value that the zone's own table lacks. */
  private rowFor(target: string | undefined, command: string, value: unknown): Row {
    const { model } = this.context;
    const zone = model.zones.find(({ id }) => id === (target ?? MAIN));
    if (command === 'volume') {
      const top = zone?.volume?.max ?? 0;
      const row = Number(value) <= top ? levelRow(model, target ?? MAIN, Number(value)) : undefined;
      if (row) return row;
      throw badValue(`The volume of zone ${zone?.id} must be from 0 to ${top}, not ${Number(value)}.`);
    }
    const name = rowName(command, value as string | number | undefined);
    if (command !== 'source' || findRow(model, target, name)) return this.exchange.row(target, name);
    const sources = zone?.sources.map(({ id }) => id).join(', ');
    throw badValue(`Zone ${zone?.id} has no source "${String(value)}". Name another zone, or use one of: ${sources}.`);
  }
}
