import {
  badValue,
  type CommandCall,
  type Driver,
  type Framer,
  type FrameSink,
  LineFramer,
  type Outcome,
  type PlaybackAction,
  type PresetRequest,
  type Query,
  replied,
  type Target,
  unsupported,
} from '../../src/core/kit';
import { BareLines } from './bare-lines';
import { decodeLine, decodeText, type NexusFrame } from './decode';
import { zoneBody } from './encode';
import type { Context, NexusLine } from './exchange';
import { Ipods } from './ipod/ipods';
import { Layout } from './layout';
import { MAX_LINE_BYTES, slotOf, type TunerId, tunerOf } from './protocol';
import { sendRaw } from './raw';
import { Rooms, ZONE_QUERIES } from './rooms';
import { TIMINGS } from './timings';
import { Tuners } from './tuners';

/** Joins the parts of the controller, and passes each frame and command to the one that it belongs to. */
export class NexusDriver implements Driver<NexusFrame> {
  readonly timings = TIMINGS;
  readonly tunerOf = tunerOf;

  private readonly bare: BareLines;
  private readonly layout: Layout;
  private readonly rooms: Rooms;
  private readonly tuners: Tuners;
  private readonly ipods: Ipods;
  private isFirstReading = true;

  constructor(private readonly context: Context) {
    this.bare = new BareLines({ apply: (frame) => this.apply(frame), doubt: (frame) => this.doubt(frame) });
    this.layout = new Layout(context, this.bare);
    this.rooms = new Rooms(context, this.layout, {
      sourceChanged: (zone) => this.ipods.nowPlaying.sourceChanged(zone),
      keyPressed: (zone) => this.keyPressed(zone),
    });
    this.tuners = new Tuners(context, this.layout, this.rooms);
    this.ipods = new Ipods(context, this.rooms, this.bare);
  }

  createFramer(sink: FrameSink<NexusFrame>): Framer {
    this.isFirstReading = true;
    this.ipods.control.lost();
    return new LineFramer(sink, decodeLine, MAX_LINE_BYTES);
  }

  receive(frame: NexusFrame, awaited: boolean): void {
    if (!awaited) this.apply(frame);
  }

  /** So that a command for a zone of a missing second chassis is never sent. */
  onConnect(line: NexusLine): Promise<unknown> {
    const { control } = this.ipods;
    if (control.isWinding) this.context.urgent('ending the wind', (next) => control.endWind(next));
    return this.layout.askCount(line).catch((error: unknown) => {
      this.context.background('counting the zones', (next) => this.layout.askCount(next));
      throw error;
    });
  }

  *refresh(): Iterable<Query<NexusFrame>> {
    const { layout, rooms, tuners } = this;
    if (!this.isFirstReading) yield (line) => layout.askCount(line);
    this.isFirstReading = false;
    // The greeting may still be under way, so the number of zones is looked at anew for each.
    for (let number = 1; layout.has(String(number)); number++) {
      for (const property of ZONE_QUERIES) yield (line) => rooms.ask(line, String(number), property);
    }
    for (const tuner of layout.tuners) {
      yield (line) => tuners.askFrequency(line, tuner);
      yield (line) => tuners.askPreset(line, tuner);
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
    return query ? this.rooms.ask(line, zone, query) : this.tuners.read(line, tuner as TunerId);
  }

  /** There is no toggle key for power or mute, so the core asks only for definite values. */
  power(line: NexusLine, zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    return this.rooms.set(line, zone, zoneBody.power(zone, to === true));
  }

  mute(line: NexusLine, zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    return this.rooms.set(line, zone, zoneBody.mute(zone, to === true));
  }

  setLevel(line: NexusLine, zone: string, level: number): Promise<Outcome> {
    return this.rooms.set(line, zone, zoneBody.volume(zone, level));
  }

  stepLevel(line: NexusLine, zone: string, direction: 1 | -1): Promise<Outcome> {
    return this.rooms.step(line, zone, direction);
  }

  source(line: NexusLine, zone: string, source: string): Promise<Outcome> {
    return this.rooms.set(line, zone, zoneBody.source(zone, source));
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
    for (const part of [this.rooms, this.layout, this.tuners, this.ipods]) {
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
    const apply = (frame: NexusFrame) => this.apply(frame);
    return replied(await sendRaw(line, body, this.bare, apply, () => this.rawAccepted(body)));
  }

  private rawAccepted(body: string): void {
    const change = decodeText(body);
    if (body.startsWith('I_')) this.ipods.control.follow(body);
    // A key that we sent is no press of a keypad.
    else if (change.type === 'volumeStep') this.rooms.reread(change.zone, ['volume']);
    else if (change.type === 'key') this.keyPressed(change.zone);
    else this.apply(change);
  }

  private apply(frame: NexusFrame): void {
    if (frame.type === 'metadata') this.ipods.nowPlaying.receive(frame);
    else if (frame.type === 'ipodTimeout') this.ipods.control.lost(frame.slot);
    else if ('tuner' in frame) this.tuners.apply(frame);
    else this.rooms.apply(frame);
  }

  private doubt(frame: NexusFrame): void {
    if (frame.type === 'ipodTimeout') this.ipods.control.doubt();
    else if ('tuner' in frame) this.tuners.reread(frame.tuner);
    else if ('zone' in frame && frame.zone !== undefined) this.rooms.reread(frame.zone);
    else if (frame.type === 'power') for (const zone of this.layout.zones) this.rooms.reread(zone, ['power']);
  }

  /** Neither a tuner nor an iPod reports what a key did to it. */
  private keyPressed(zone: string): void {
    const source = this.context.state.last({ zone }, 'source');
    const slot = slotOf(source);
    if (source === 'tuner') this.tuners.follow(tunerOf(zone));
    else if (slot && !this.ipods.control.holds(slot)) this.ipods.nowPlaying.forgetPlayback(slot);
  }
}
