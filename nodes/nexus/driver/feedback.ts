import type { Echoes } from '../../../src/core/kit';
import { slotOf, tunerOf } from '../codec/codes';
import { zoneBody, type ZoneQuery } from '../codec/encode';
import type { NexusFrame } from '../codec/frames';
import { type Context, type NexusLine, request } from './exchange';
import type { Ipods } from './ipod/ipods';
import type { Layout } from './layout';
import type { Tuners } from './tuners';

export const ZONE_QUERIES: readonly ZoneQuery[] = ['power', 'source', 'volume'];

/** Puts the zones' reports into the state, and passes those of tuners and iPods on. */
export class Feedback {
  constructor(
    private readonly context: Context,
    private readonly layout: Layout,
    private readonly tuners: Tuners,
    private readonly ipods: Ipods,
    private readonly echoes: Echoes,
  ) {}

  /** Takes a report, or a command of ours that was accepted: the two have the same form. */
  apply(frame: NexusFrame, isAnswer = false): void {
    const { state } = this.context;
    if ((frame.type === 'key' || frame.type === 'volumeStep') && this.echoes.take(frame.text)) return;
    if ('tuner' in frame) return this.tuners.apply(frame);
    if ('zone' in frame && frame.zone !== undefined && !this.layout.has(frame.zone)) return;
    switch (frame.type) {
      case 'metadata':
        return this.ipods.nowPlaying.receive(frame);
      case 'ipodTimeout':
        return this.ipods.control.lost(frame.slot);
      case 'power':
        for (const zone of frame.zone === undefined ? this.layout.zones : [frame.zone]) this.powered(zone, frame.power);
        return;
      case 'source': {
        const previous = state.last({ zone: frame.zone }, 'source');
        state.set({ zone: frame.zone }, { source: frame.source });
        if (frame.source !== previous) this.ipods.nowPlaying.sourceChanged(frame.zone);
        // Choosing a source may switch a zone on, with no report of that.
        if (!isAnswer && state.last({ zone: frame.zone }, 'power') === false) this.reread(frame.zone, ['power']);
        return;
      }
      case 'volume':
        return state.set({ zone: frame.zone }, { volumeNative: frame.volumeNative });
      case 'volumeStep':
        state.event({ zone: frame.zone }, 'key', { key: frame.direction > 0 ? 'volumeUp' : 'volumeDown' });
        state.doubt({ zone: frame.zone }, 'volumeNative');
        // Ahead of waiting commands, as a change must not start from the old level.
        return this.context.urgent(`level of zone ${frame.zone}`, (line) => this.ask(line, frame.zone, 'volume'));
      case 'mute':
        if (frame.zone !== undefined) return state.set({ zone: frame.zone }, { mute: frame.mute });
        // The unit does not say which zones are in its mute menu.
        for (const zone of this.layout.zones) this.forgetUnless(zone, 'mute', frame.mute);
        return;
      case 'bass':
      case 'treble':
        return state.set({ zone: frame.zone }, { [frame.type]: frame.level });
      case 'key':
        state.event({ zone: frame.zone }, 'key', { key: frame.key });
        return this.keyPressed(frame.zone);
    }
  }

  reread(zone: string, properties = ZONE_QUERIES): void {
    if (!this.layout.has(zone)) return;
    for (const property of properties) {
      this.context.state.doubt({ zone }, property === 'volume' ? 'volumeNative' : property);
      this.context.background(`${property} of zone ${zone}`, (line) => this.ask(line, zone, property));
    }
  }

  ask(line: NexusLine, zone: string, property: ZoneQuery): Promise<NexusFrame> {
    this.layout.require(zone);
    return request(line, zoneBody.ask(zone, property), (frame) => {
      if (frame.type !== property || frame.zone !== zone) return undefined;
      this.apply(frame, true);
      return frame;
    });
  }

  /** Asks again for whatever the frame is about. */
  doubt(frame: NexusFrame): void {
    if (frame.type === 'ipodTimeout') this.ipods.control.doubt();
    else if ('tuner' in frame) this.tuners.reread(frame.tuner);
    else if ('zone' in frame && frame.zone !== undefined) this.reread(frame.zone);
    else if (frame.type === 'power') for (const zone of this.layout.zones) this.reread(zone, ['power']);
  }

  /** Neither a tuner nor an iPod reports what a key did to it. */
  keyPressed(zone: string): void {
    const source = this.context.state.last({ zone }, 'source');
    const slot = slotOf(source);
    if (source === 'tuner') this.tuners.follow(tunerOf(zone));
    else if (slot && !this.ipods.control.holds(slot)) this.ipods.nowPlaying.forgetPlayback(slot);
  }

  private powered(zone: string, power: boolean): void {
    const { state } = this.context;
    const wasOff = state.last({ zone }, 'power') === false;
    state.set({ zone }, { power });
    if (power && wasOff) this.reread(zone, state.onLink({ zone }, 'source') ? ['volume'] : ['volume', 'source']);
  }

  /** The command's OK was lost. What can be asked for will be, and the rest is no longer known. */
  mayHaveHappened(change: NexusFrame): void {
    if (change.type === 'source') this.context.state.doubt({ zone: change.zone }, 'source');
    if (change.type === 'bass' || change.type === 'treble') this.forgetUnless(change.zone, change.type, change.level);
    if (change.type !== 'mute') return;
    for (const zone of change.zone === undefined ? this.layout.zones : [change.zone]) {
      this.forgetUnless(zone, 'mute', change.mute);
    }
  }

  private forgetUnless(zone: string, property: string, value: unknown): void {
    if (this.context.state.last({ zone }, property) !== value) this.context.state.forget({ zone }, property);
  }
}
