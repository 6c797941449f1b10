import {
  badValue,
  type CommandCall,
  type Driver,
  Echoes,
  type Outcome,
  type PlaybackAction,
  type PresetRequest,
  type Query,
  replied,
  type SoundSetting,
  type SoundValue,
  type Target,
  unsupported,
} from '../../../src/core/kit';
import { type TunerId, tunerOf } from '../codec/codes';
import { decodeText } from '../codec/decode';
import { zoneBody } from '../codec/encode';
import { createFramer } from '../codec/framer';
import type { NexusFrame } from '../codec/frames';
import { TIMINGS } from '../timings';
import type { AskSource, Context, NexusLine } from './exchange';
import { Feedback, ZONE_QUERIES } from './feedback';
import { Ipods } from './ipod/ipods';
import { Layout } from './layout';
import { NameReader } from './name-reader';
import { sendRaw } from './raw';
import { Tuners } from './tuners';
import { Zones } from './zones';

/** Joins the parts of the controller, and passes each frame and command to the one that it belongs to. */
export class NexusDriver implements Driver<NexusFrame> {
  readonly timings = TIMINGS;
  readonly createFramer = createFramer;
  readonly tunerOf = tunerOf;

  private readonly nameReader: NameReader;
  private readonly echoes: Echoes;
  private readonly layout: Layout;
  private readonly feedback: Feedback;
  private readonly zones: Zones;
  private readonly tuners: Tuners;
  private readonly ipods: Ipods;
  private isFirstReading = true;

  constructor(private readonly context: Context) {
    this.echoes = new Echoes(context.clock, TIMINGS.echoMs);
    this.nameReader = new NameReader({
      apply: (frame) => this.feedback.apply(frame),
      doubt: (frame) => this.feedback.doubt(frame),
    });
    const askSource: AskSource = (line, zone) => this.feedback.ask(line, zone, 'source');
    this.layout = new Layout(context, this.nameReader);
    this.tuners = new Tuners(context, this.layout, askSource, this.echoes);
    this.ipods = new Ipods(context, askSource, this.nameReader);
    this.feedback = new Feedback(context, this.layout, this.tuners, this.ipods, this.echoes);
    this.zones = new Zones(context, this.layout, this.feedback, this.echoes);
  }

  onNewLink(): void {
    this.isFirstReading = true;
    this.ipods.control.lost();
  }

  onRestart(): void {
    this.ipods.control.doubt();
  }

  receive(frame: NexusFrame, awaited: boolean): void {
    if (!awaited) this.feedback.apply(frame);
  }

  /** Counts the zones first, so that no command goes to a second chassis that is missing. */
  onConnect(line: NexusLine): Promise<unknown> {
    const { control } = this.ipods;
    if (control.isWinding) this.context.urgent('ending the wind', (next) => control.endWind(next));
    return this.layout.askCount(line).catch((error: unknown) => {
      this.context.background('counting the zones', (next) => this.layout.askCount(next));
      throw error;
    });
  }

  *refresh(): Iterable<Query<NexusFrame>> {
    const { layout, feedback, tuners } = this;
    const { optional } = this.context;
    if (!this.isFirstReading) yield (line) => layout.askCount(line);
    this.isFirstReading = false;
    // The number of zones may arrive while this runs, so it is checked for each zone.
    for (let number = 1; layout.has(String(number)); number++) {
      for (const property of ZONE_QUERIES) yield (line) => feedback.ask(line, String(number), property);
    }
    for (const tuner of layout.tuners) {
      yield (line) => optional.ask(`frequency of ${tuner}`, () => tuners.askFrequency(line, tuner));
      yield (line) => optional.ask(`preset of ${tuner}`, () => tuners.askPreset(line, tuner));
    }
    yield* this.ipods.metadata.renew();
    yield* layout.readNames();
  }

  *keepAlive(): Iterable<Query<NexusFrame>> {
    yield (line) => this.layout.askCount(line);
  }

  async beforeClose(line: NexusLine): Promise<void> {
    if (this.ipods.control.isHolding) await this.ipods.control.release(line);
  }

  ask(line: NexusLine, { zone, tuner = tunerOf(zone) }: Target, property: string): Promise<unknown> {
    this.layout.require(zone, tuner);
    if (property === 'playback') return this.ipods.peek(line, zone);
    const query = ZONE_QUERIES.find((name) => name === property);
    return query ? this.feedback.ask(line, zone, query) : this.tuners.read(line, tuner as TunerId);
  }

  /** There is no toggle key for power or mute, so the core asks only for definite values. */
  power(line: NexusLine, zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    return this.zones.set(line, zone, zoneBody.power(zone, to === true));
  }

  mute(line: NexusLine, zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    return this.zones.set(line, zone, zoneBody.mute(zone, to === true));
  }

  setLevel(line: NexusLine, zone: string, level: number): Promise<Outcome> {
    return this.zones.set(line, zone, zoneBody.volume(zone, level));
  }

  stepLevel(line: NexusLine, zone: string, direction: 1 | -1): Promise<Outcome> {
    return this.zones.step(line, zone, direction);
  }

  source(line: NexusLine, zone: string, source: string): Promise<Outcome> {
    return this.zones.set(line, zone, zoneBody.source(zone, source));
  }

  setSound(line: NexusLine, zone: string, setting: SoundSetting, value: SoundValue): Promise<Outcome> {
    return this.zones.set(line, zone, zoneBody.tone(zone, setting as 'bass' | 'treble', Number(value)));
  }

  preset(line: NexusLine, { zone, tuner = tunerOf(zone) }: Target, request: PresetRequest): Promise<Outcome> {
    this.layout.require(zone, tuner);
    return this.tuners.preset(line, zone, tuner as TunerId, request);
  }

  playback(line: NexusLine, zone: string, action: PlaybackAction): Promise<Outcome> {
    return this.ipods.playback(line, zone, action);
  }

  validate({ zone, tuner }: Omit<CommandCall, 'ceiling'>): void {
    this.layout.require(zone, tuner);
  }

  command(line: NexusLine, call: CommandCall): Promise<Outcome> {
    this.validate(call);
    for (const part of [this.zones, this.layout, this.tuners, this.ipods]) {
      const outcome = part.command(line, call);
      if (outcome) return outcome;
    }
    throw unsupported(`The C-816 has no command ${call.command.id}.`);
  }

  async raw(line: NexusLine, bytes: Buffer): Promise<Outcome> {
    const body = bytes.toString('utf8');
    if (!/^[ -~]+$/.test(body)) {
      throw badValue('A raw message must be plain ASCII on one line. Its carriage return is added for you.');
    }
    // It may take or release an iPod, or change its selection.
    if (body.startsWith('I_')) this.ipods.control.doubt();
    const apply = (frame: NexusFrame) => this.feedback.apply(frame);
    const exchange = () => sendRaw(line, body, this.nameReader, apply, () => this.rawAccepted(body));
    return replied(await this.echoes.during(body, exchange));
  }

  private rawAccepted(body: string): void {
    const change = decodeText(body);
    if (body.startsWith('I_')) this.ipods.control.follow(body);
    // A key that we sent is no press of a keypad.
    else if (change.type === 'volumeStep') this.feedback.reread(change.zone, ['volume']);
    else if (change.type === 'key') this.feedback.keyPressed(change.zone);
    else this.feedback.apply(change);
  }
}
