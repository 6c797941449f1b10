import { type DriverContext, Echoes, type Line, type Timer, UNIT } from '../../../src/core/kit';
import { isSource, ZONES } from '../codec/codes';
import type { CasaFrame, FrameOf, Preamp } from '../codec/frames';
import type { CasaModel } from '../models';
import { TIMINGS } from '../timings';
import type { Linkages } from './linkages';

export type CasaContext = DriverContext<CasaModel, CasaFrame>;

export const echoOf = ({ zone, subzone, key, age }: FrameOf<'key'>) => `${zone} ${subzone} ${key} ${age}`;

/** Keeps the state in step with the packets of both sides, and reads a zone after its keys. */
export class Feedback {
  readonly echoes: Echoes;
  /** Enquiries that are due, by zone and by who pressed the key. */
  private readonly timers = new Map<string, Timer>();

  constructor(
    private readonly context: CasaContext,
    private readonly linkages: Linkages,
    private readonly enquire: (line: Line<CasaFrame>, zone: string) => Promise<unknown>,
  ) {
    this.echoes = new Echoes(context.clock, TIMINGS.echoMs);
  }

  onNewLink(): void {
    this.timers.clear();
  }

  receive(frame: CasaFrame): void {
    if (frame.type !== 'key') return this.record(frame);
    if (this.echoes.take(echoOf(frame))) return;
    const { zone, key, subzone, age, long, released } = frame;
    // Behind a cut link the key reaches only us.
    if (!this.linkages.isCut('keys', zone)) {
      this.record(frame);
      if (!this.timers.has(`keypad ${zone}`)) this.readAfterKey(zone, 'keypad');
    }
    this.context.state.event({ zone }, 'key', { key, subzone, age, long, released });
  }

  /** Brings the state up to date with a packet that the controller sent, or one of ours that it acknowledged. */
  record(frame: CasaFrame): void {
    const { state } = this.context;
    switch (frame.type) {
      case 'ack':
        if (frame.version) state.set(UNIT, { version: frame.version, sourceVersion: frame.sourceVersion });
        return;
      case 'display':
        return state.set({ zone: frame.zone }, { display: [frame.text.trimEnd()], flashing: [...frame.flashing] });
      case 'preamp':
        return this.recordPreamp(frame);
      case 'key':
        return this.recordKey(frame);
    }
  }

  /** A key with no answer may have switched zones on or off, and no enquiry can tell. */
  recordUnanswered(sent: CasaFrame): void {
    const { state } = this.context;
    if (sent.type !== 'key') return;
    for (const [zone, power] of powersAfter(sent)) {
      if (state.last({ zone }, 'power') !== power) state.forget({ zone }, 'power');
    }
  }

  /** What a key could change in its zone. */
  lastKnown(sent: CasaFrame): Preamp {
    const last = (property: string) => this.context.state.last({ zone: 'zone' in sent ? sent.zone : '' }, property);
    return { volume: last('volumeNative'), source: last('source') } as Preamp;
  }

  private recordPreamp(frame: FrameOf<'preamp'>): void {
    const { zone, volume, source, balance, bass, treble, localVolume } = frame;
    const { topVolume } = this.context.model;
    if (volume !== undefined && volume > topVolume) {
      this.context.notice(`The controller reports a level above ${topVolume}. Raise the device's option "topVolume".`);
    }
    // A level below the scale would make room for steps past the ceiling.
    const volumeNative = volume !== undefined && volume >= 0 ? volume : undefined;
    this.context.state.set({ zone }, { volumeNative, source, balance, bass, treble, localVolume });
  }

  private recordKey(frame: FrameOf<'key'>): void {
    const { state } = this.context;
    for (const [zone, power] of powersAfter(frame)) {
      if (power === undefined) state.forget({ zone }, 'power');
      else state.infer({ zone }, { power, source: power ? frame.key : undefined });
    }
  }

  /** A run of our own keys is followed by one enquiry, and is not slowed by any. */
  readAfterKey(zone: string, from = 'flow'): void {
    const name = `${from} ${zone}`;
    this.timers.get(name)?.cancel();
    const timer = this.context.clock.after(TIMINGS.afterKeyMs, () => {
      this.timers.delete(name);
      this.read(zone);
    });
    this.timers.set(name, timer);
  }

  read(zone: string): void {
    this.context.background(`reading zone ${zone}`, (line) => this.enquire(line, zone));
  }
}

/** No packet reports power, so it follows from the keys. After On/Off it is not known. */
function powersAfter({ zone, key, subzone, released }: FrameOf<'key'>): [zone: string, power?: boolean][] {
  if (subzone !== 'A' || released) return [];
  if (key === 'allOff') return ZONES.map((each) => [each, false]);
  if (key === 'onOff') return [[zone]];
  return isSource(key) || key === 'zoneOff' ? [[zone, key !== 'zoneOff']] : [];
}
