import {
  ceilingLevel,
  type CommandCall,
  CONFIRMED,
  hasCode,
  KEPT_BACK,
  type Outcome,
  readBack,
  replied,
} from '../../src/core/kit';
import { decodeText, type NexusFrame } from './decode';
import { zoneBody, type ZoneQuery } from './encode';
import { type CommandHandler, type Context, type NexusLine, order, request } from './exchange';
import type { Layout } from './layout';
import { KEYS, VOLUME } from './protocol';

export const ZONE_QUERIES: readonly ZoneQuery[] = ['power', 'source', 'volume'];

export interface RoomEvents {
  sourceChanged(zone: string): void;
  /** A function key went to whatever the zone is playing, from a keypad or from us. */
  keyPressed(zone: string): void;
}

/** The zones' own controls, and their state. */
export class Rooms implements CommandHandler {
  /** Zones whose value may have changed unseen. It is asked for before anything is decided by it. */
  private readonly unsure = { source: new Set<string>(), volume: new Set<string>() };

  constructor(
    private readonly context: Context,
    private readonly layout: Layout,
    private readonly events: RoomEvents,
  ) {}

  /** Takes a report of a zone, or a command of ours that was accepted: the two have the same form. */
  apply(frame: NexusFrame): void {
    const { state } = this.context;
    if ('zone' in frame && frame.zone !== undefined && !this.layout.has(frame.zone)) return;
    switch (frame.type) {
      case 'power':
        for (const zone of frame.zone === undefined ? this.layout.zones : [frame.zone]) this.powered(zone, frame.power);
        return;
      case 'source': {
        this.unsure.source.delete(frame.zone);
        const previous = state.last({ zone: frame.zone }, 'source');
        state.set({ zone: frame.zone }, { source: frame.source });
        if (frame.source !== previous) this.events.sourceChanged(frame.zone);
        return;
      }
      case 'volume':
        this.unsure.volume.delete(frame.zone);
        return state.set({ zone: frame.zone }, { volumeNative: frame.volumeNative });
      case 'volumeStep':
        state.event({ zone: frame.zone }, 'key', { key: frame.direction > 0 ? 'volumeUp' : 'volumeDown' });
        this.unsure.volume.add(frame.zone);
        // Ahead of waiting commands, as a change must not start from the old level.
        return this.context.urgent(`level of zone ${frame.zone}`, (line) => this.ask(line, frame.zone, 'volume'));
      case 'mute':
        if (frame.zone !== undefined) return state.set({ zone: frame.zone }, { mute: frame.mute });
        // The unit does not say which zones are in its mute menu.
        for (const zone of this.layout.zones) this.doubtUnless(zone, 'mute', frame.mute);
        return;
      case 'bass':
      case 'treble':
        return state.set({ zone: frame.zone }, { [frame.type]: frame.level });
      case 'key':
        state.event({ zone: frame.zone }, 'key', { key: frame.key });
        return this.events.keyPressed(frame.zone);
    }
  }

  reread(zone: string, properties = ZONE_QUERIES): void {
    if (!this.layout.has(zone)) return;
    for (const property of properties) {
      if (property !== 'power') this.unsure[property].add(zone);
      this.context.background(`${property} of zone ${zone}`, (line) => this.ask(line, zone, property));
    }
  }

  ask(line: NexusLine, zone: string, property: ZoneQuery): Promise<NexusFrame> {
    this.layout.require(zone);
    return request(line, zoneBody.ask(zone, property), (frame) => {
      if (frame.type !== property || frame.zone !== zone) return undefined;
      this.apply(frame);
      return frame;
    });
  }

  /** The source, asked for if it is not known for sure. */
  async source(line: NexusLine, zone: string): Promise<unknown> {
    const known = () => this.context.state.onLink({ zone }, 'source');
    if (known() === undefined || this.unsure.source.has(zone)) await this.ask(line, zone, 'source');
    return known();
  }

  /** Sends a definite value. */
  async set(line: NexusLine, zone: string | undefined, body: string): Promise<Outcome> {
    this.layout.require(zone);
    const change = decodeText(body);
    try {
      await order(line, body, () => this.apply(change));
    } catch (error) {
      if (hasCode(error, 'HIFI_TIMEOUT', 'HIFI_OFFLINE')) this.mayHaveHappened(change);
      throw error;
    }
    return CONFIRMED;
  }

  async step(line: NexusLine, zone: string, direction: 1 | -1): Promise<Outcome> {
    this.layout.require(zone);
    if (direction > 0 && (await this.isAtCeilingAfterAll(line, zone))) return KEPT_BACK;
    await order(line, zoneBody.step(zone, direction));
    return readBack(this.ask(line, zone, 'volume'));
  }

  command(line: NexusLine, { command: { id }, zone, value }: CommandCall): Promise<Outcome> | undefined {
    if (id === 'allOn' || id === 'allOff') return this.set(line, zone, zoneBody.power(zone, id === 'allOn'));
    if (id === 'groupMuteOn' || id === 'groupMuteOff') {
      return this.set(line, zone, zoneBody.mute(zone, id === 'groupMuteOn'));
    }
    if (zone === undefined) return undefined;
    const get = async (query: ZoneQuery, ...properties: string[]) => {
      await this.ask(line, zone, query);
      return replied(Object.fromEntries(properties.map((name) => [name, this.context.state.last({ zone }, name)])));
    };
    switch (id) {
      case 'powerOn':
      case 'powerOff':
        return this.set(line, zone, zoneBody.power(zone, id === 'powerOn'));
      case 'source':
        return this.set(line, zone, zoneBody.source(zone, value as string));
      case 'volume':
        return this.set(line, zone, zoneBody.volume(zone, value as number));
      case 'volumeUp':
      case 'volumeDown':
        return this.step(line, zone, id === 'volumeUp' ? 1 : -1);
      case 'muteOn':
      case 'muteOff':
        return this.set(line, zone, zoneBody.mute(zone, id === 'muteOn'));
      case 'bass':
      case 'treble':
        return this.set(line, zone, zoneBody.tone(zone, id, value as number));
      case 'getPower':
        return get('power', 'power');
      case 'getSource':
        return get('source', 'source');
      case 'getVolume':
        return get('volume', 'volume', 'volumeNative');
    }
    const code = id === 'digit' ? `N${value as number}` : KEYS.find((key) => key.id === id)?.code;
    if (code === undefined) return undefined;
    return order(line, zoneBody.key(zone, code), () => this.events.keyPressed(zone)).then(() => CONFIRMED);
  }

  /** The core has allowed the step by the last reported level, which a keypad may have left behind. */
  private async isAtCeilingAfterAll(line: NexusLine, zone: string): Promise<boolean> {
    const { settings, state } = this.context;
    if (settings.maxVolume >= 100 || !this.unsure.volume.has(zone)) return false;
    await this.ask(line, zone, 'volume');
    return Number(state.last({ zone }, 'volumeNative')) >= ceilingLevel(VOLUME, settings.maxVolume);
  }

  private powered(zone: string, power: boolean): void {
    const wasOff = this.context.state.last({ zone }, 'power') === false;
    this.context.state.set({ zone }, { power });
    if (power && wasOff) this.reread(zone, ['volume']);
  }

  /** The command's OK was lost. What can be asked for will be, and the rest is no longer known. */
  private mayHaveHappened(change: NexusFrame): void {
    if (change.type === 'source') this.unsure.source.add(change.zone);
    if (change.type === 'bass' || change.type === 'treble') this.doubtUnless(change.zone, change.type, change.level);
    if (change.type !== 'mute') return;
    for (const zone of change.zone === undefined ? this.layout.zones : [change.zone]) {
      this.doubtUnless(zone, 'mute', change.mute);
    }
  }

  private doubtUnless(zone: string, property: string, value: unknown): void {
    if (this.context.state.last({ zone }, property) !== value) this.context.state.forget({ zone }, property);
  }
}
