import {
  AWAIT_REPORT,
  badValue,
  ceilingLevel,
  type CommandCall,
  CONFIRMED,
  type Driver,
  type DriverContext,
  type Framer,
  type FrameSink,
  KEPT_BACK,
  later,
  type Outcome,
  type PlaybackAction,
  type PresetRequest,
  type Query,
  replied,
  REPORT_MS,
  switchCommand,
  type Target,
  UNCONFIRMED,
} from '../../../src/core/kit';
import { SourceLabels } from './display/labels';
import { expectation } from './expectation';
import { Feedback } from './feedback';
import { createDecoder, type HexFrame } from './frames';
import { type HexLine, Keypad } from './keypad';
import { type HexModel, MAIN } from './model';
import { MAX_DATA, packetFramer } from './packet';
import { findRow, levelRow, type Row, rowName } from './rows';
import { TIMINGS } from './timings';
import { Tuning } from './tuning';

type Context = DriverContext<HexModel, HexFrame>;

/** On a model with type 10 alone, these go to whichever zone the display shows. */
const FOLLOWS_DISPLAY = /^(volume|mute|source)/;

/** What belongs to one link. */
function startLink(context: Context) {
  const feedback = new Feedback(context);
  const keypad = new Keypad(context, feedback);
  return { feedback, keypad, tuning: new Tuning(context, feedback, keypad) };
}

export class HexDriver implements Driver<HexFrame> {
  readonly timings = TIMINGS;
  /** Where mute is a toggle and keys follow the display, the first command already needs to know it. */
  readonly onConnect: Query<HexFrame> | undefined;

  private readonly labels: SourceLabels;
  private readonly queries: readonly Query<HexFrame>[];
  private link: ReturnType<typeof startLink>;

  constructor(private readonly context: Context) {
    const { model, settings } = context;
    this.labels = new SourceLabels(model, settings.sourceNames);
    this.link = startLink(context);
    const canAsk = findRow(model, undefined, 'displayRefresh') !== undefined;
    this.queries = canAsk ? [(line) => this.link.keypad.readDisplay(line)] : [];
    const needsDisplay = canAsk && !model.spec.direct && model.spec.topVolume !== undefined;
    this.onConnect = needsDisplay ? (line) => this.link.keypad.readDisplay(line, false) : undefined;
  }

  createFramer(sink: FrameSink<HexFrame>): Framer {
    this.link = startLink(this.context);
    return packetFramer(sink, createDecoder(this.context.model, this.labels));
  }

  receive(frame: HexFrame): void {
    this.link.feedback.receive(frame);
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
    const frame = await this.link.keypad.readDisplay(line);
    // The answer may be the dark half of a blink.
    if (property === 'mute' && frame?.main === 'lit') {
      await line.until(() => state.since(mark, { zone }, 'mute') !== undefined, REPORT_MS);
    }
  }

  tunerOf(zone: string): string | undefined {
    const source = this.context.state.onLink({ zone }, 'source');
    return this.context.model.tuners?.find(({ id }) => id === source)?.id;
  }

  async power(line: HexLine, zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    if (to === true && (await this.isOnAndMuted(line, zone))) return CONFIRMED;
    return this.control(line, zone, switchCommand('power', to), ['power', to]);
  }

  mute(line: HexLine, zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    return this.control(line, zone, switchCommand('mute', to), ['mute', to]);
  }

  setLevel(line: HexLine, zone: string, level: number): Promise<Outcome> {
    return this.control(line, zone, this.rowFor(zone, 'volume', level), ['volumeNative', level]);
  }

  stepLevel(line: HexLine, zone: string, direction: 1 | -1): Promise<Outcome> {
    return this.control(line, zone, direction > 0 ? 'volumeUp' : 'volumeDown');
  }

  source(line: HexLine, zone: string, source: string): Promise<Outcome> {
    return this.control(line, zone, rowName('source', source), ['source', source]);
  }

  async preset(line: HexLine, target: Target, request: PresetRequest): Promise<Outcome> {
    await this.link.tuning.run(line, target, request);
    return AWAIT_REPORT;
  }

  async playback(line: HexLine, zone: string, action: PlaybackAction): Promise<Outcome> {
    if (action === 'pause') {
      // A second press may resume.
      await this.link.keypad.settleOn(line, zone, 'playback');
      if (this.context.state.onLink({ zone }, 'playback') === 'paused') return CONFIRMED;
    }
    return this.control(line, zone, action);
  }

  validate({ command, zone, tuner, value }: Omit<CommandCall, 'ceiling'>): void {
    this.rowFor(tuner ?? zone, command.id, value);
  }

  /** The remote control's volume keys may reach the zone on the display. */
  affects({ command, zone }: Omit<CommandCall, 'ceiling'>) {
    const isElsewhere = zone === undefined && command.volume && (this.link.feedback.showing ?? MAIN) !== MAIN;
    return isElsewhere ? { properties: command.affects ?? [], allZones: true } : undefined;
  }

  async command(line: HexLine, call: CommandCall): Promise<Outcome> {
    const { keypad, feedback } = this.link;
    const { command, zone, tuner, value, ceiling } = call;
    if (command.id === 'displayRefresh') {
      const frame = await keypad.readDisplay(line);
      return frame ? replied(frame) : later(Promise.resolve(undefined));
    }
    const row = this.rowFor(tuner ?? zone, command.id, value);
    const mark = this.context.state.mark();
    if (zone !== undefined) await this.aim(line, row);
    else if (command.volume === 'up' && !(await keypad.mayTurnUp(line, ceiling))) return UNCONFIRMED;
    await line.ready();
    const reached = zone === undefined ? [MAIN, feedback.showing ?? MAIN] : [zone];
    if (command.volume === 'up' && reached.some((id) => this.metCeiling(id, mark))) return KEPT_BACK;

    const isShown = expectation(this.context, feedback, call);
    await keypad.press(line, row);
    const waitMs = command.affects?.[0] === 'power' ? TIMINGS.powerReportMs : REPORT_MS;
    return later(line.until(isShown, waitMs).then((shown) => (shown ? CONFIRMED : undefined)));
  }

  async raw(line: HexLine, body: Buffer): Promise<Outcome> {
    if (body.length > MAX_DATA + 1) {
      throw badValue(`A raw message is a type byte and up to ${MAX_DATA} bytes of data, not ${body.length - 1}.`);
    }
    await this.link.keypad.raw(line, body);
    return later(line.listen((frame) => (frame.type === 'display' ? replied(frame) : undefined), REPORT_MS));
  }

  /** `sets` is the property and the value that the key gives it. */
  private async control(line: HexLine, zone: string, key: string | Row, sets?: [string, unknown]): Promise<Outcome> {
    const { state, clock } = this.context;
    const { keypad, feedback } = this.link;
    const row = typeof key === 'string' ? keypad.row(zone, key) : key;
    const mark = state.mark();
    await this.aim(line, row);
    if (row.command === 'volumeUp' && this.metCeiling(zone, mark)) return KEPT_BACK;
    await keypad.press(line, row);
    if (sets && state.onLink({ zone }, sets[0]) === sets[1]) {
      // A key that changes nothing may bring no frame, and its message would wait in vain.
      const { displays } = feedback;
      clock.after(TIMINGS.noChangeMs, () => feedback.displays === displays && this.context.refresh());
    }
    return AWAIT_REPORT;
  }

  /** Resolves when the key can go at once, to the zone that it is meant for. */
  private async aim(line: HexLine, { command }: Row): Promise<void> {
    const { spec } = this.context.model;
    if (!spec.direct && !spec.modules && FOLLOWS_DISPLAY.test(command)) await this.link.keypad.requireMain(line);
    else await line.ready();
  }

  /** The core checked a step up before it began to wait for the display, and the knob may have been turned since. */
  private metCeiling(zone: string, mark: number): boolean {
    const { model, settings, state } = this.context;
    const scale = model.zones.find(({ id }) => id === zone)?.volume;
    const level = state.since(mark, { zone }, 'volumeNative');
    if (!scale || typeof level !== 'number' || settings.maxVolume === 100) return false;
    return level >= ceilingLevel(scale, settings.maxVolume);
  }

  /** Power On unmutes a zone that is on already. */
  private async isOnAndMuted(line: HexLine, zone: string): Promise<boolean> {
    const { keypad } = this.link;
    const holds = (property: string) => this.context.state.onLink({ zone }, property) === true;
    if (!holds('power') || keypad.mayBeSwitchingOff(zone)) return false;
    await keypad.settleOn(line, zone, 'mute');
    return holds('power') && holds('mute');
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
    if (command !== 'source' || findRow(model, target, name)) return this.link.keypad.row(target, name);
    const sources = zone?.sources.map(({ id }) => id).join(', ');
    throw badValue(`Zone ${zone?.id} has no source "${String(value)}". Name another zone, or use one of: ${sources}.`);
  }
}
