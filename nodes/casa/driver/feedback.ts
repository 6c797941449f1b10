import { type DriverContext, type Line, type Timer, UNIT } from '../../../src/core/kit';
import { isSource, ZONES } from '../codec/codes';
import type { CasaFrame, FrameOf } from '../codec/frames';
import type { CasaModel } from '../models';
import { TIMINGS } from '../timings';
import type { Linkages } from './linkages';

export type CasaContext = DriverContext<CasaModel, CasaFrame>;

/** Keeps the state in step with the packets of both sides, and reads a zone after its keys. */
export class Feedback {
  /** Enquiries that are due, by zone and by who pressed the key. */
  private readonly timers = new Map<string, Timer>();

  constructor(
    private readonly context: CasaContext,
    private readonly linkages: Linkages,
    private readonly enquire: (line: Line<CasaFrame>, zone: string) => Promise<unknown>,
  ) {}

  onNewLink(): void {
    this.timers.clear();
  }

  receive(frame: CasaFrame): void {
    if (frame.type !== 'key') return this.record(frame);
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

  /** An On/Off key whose answer was lost may have switched the zone, and no enquiry can tell. */
  recordUnanswered(sent: CasaFrame): void {
    if (sent.type === 'key' && sent.key === 'onOff') this.recordKey(sent);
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

  /** No packet reports power, so it follows from the keys that leave no doubt. */
  private recordKey({ zone, key, subzone, released }: FrameOf<'key'>): void {
    const { state } = this.context;
    if (subzone !== 'A' || released) return;
    if (isSource(key)) state.set({ zone }, { power: true, source: key });
    else if (key === 'zoneOff') state.set({ zone }, { power: false });
    else if (key === 'allOff') for (const each of ZONES) state.set({ zone: each }, { power: false });
    else if (key === 'onOff') state.forget({ zone }, 'power');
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
