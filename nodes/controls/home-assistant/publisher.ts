import { type Change, type Device, presetNames, type Timer, type ZoneSpec } from '../../../src/core';
import { discovery } from './discovery';
import { sourceOptions } from './entities';
import type { Topics } from './topics';

const FIRST_REPEAT_MS = 2000;
const LONGEST_REPEAT_MS = 300_000;
/** A retained copy that comes later than this after our own is from a new subscription. */
const ECHO_MS = 5000;
/** Players that have gone keep their entities, up to this many zones in all. */
const MAX_ZONES = 200;
const UNKNOWN = 'None';

export interface Publication {
  topic: string;
  payload: string;
  retain: boolean;
}

/**
 * Keeps the broker's retained picture of a device true.
 * `mqtt out` drops messages while it is not connected, as it is when the flows start. So everything is repeated
 * until our availability message comes back through `mqtt in`, and again when that shows a new connection.
 */
export class Publisher {
  private readonly zones = new Map<string, ZoneSpec>();
  private readonly presets = new Map<string, string>();
  /** The state topics that have been given a value since the last announcement began. */
  private readonly filled = new Set<string>();
  private repeatTimer: Timer | undefined;
  private repeatMs = FIRST_REPEAT_MS;
  private announced = '';
  private announcedAt = -Infinity;
  private retainedEchoes = 0;

  constructor(
    private readonly device: Device,
    private readonly topics: Topics,
    private readonly publish: (publication: Publication) => void,
  ) {}

  start(): void {
    this.device.on('change', this.onChange).on('zones', this.announce);
    this.announce();
  }

  stop(): void {
    this.device.off('change', this.onChange).off('zones', this.announce);
    this.repeatTimer?.cancel();
  }

  /** Sends discovery, the state and availability. */
  readonly announce = (): void => {
    const { device, topics } = this;
    for (const zone of device.zones.all) this.zones.set(zone.id, zone);
    for (const id of this.zones.keys()) {
      if (device.zones.byId(id)) continue;
      if (!device.model.namedZones || this.zones.size > MAX_ZONES) this.zones.delete(id);
    }
    const config = discovery(device, topics, [...this.zones.values()]);
    this.retain(topics.discovery, JSON.stringify(config));
    for (const zone of device.model.namedZones ? this.zones.keys() : []) {
      this.retain(topics.state({ zone }, 'availability'), device.zones.byId(zone) ? 'online' : 'offline');
    }
    this.filled.clear();
    for (const change of device.state.all()) this.publishValue(change);
    this.presets.clear();
    this.publishPresets();
    // Or the broker would go on showing a value from an earlier run.
    for (const { state_topic: topic } of Object.values(config.components)) {
      if (typeof topic === 'string' && !this.filled.has(topic)) this.retain(topic, UNKNOWN);
    }
    this.publishAvailability();
  };

  /** Our own availability topic, as it comes back from the broker. */
  echoed(payload: string, retained: boolean): void {
    const isOurs = this.device.clock.now() - this.announcedAt < ECHO_MS;
    // A last will has overwritten it, or `mqtt in` has subscribed again.
    if (!isOurs && (retained || payload !== this.announced)) return this.announce();
    // Either an earlier message of ours or a last will. If ours follows, it cancels the repeat.
    if (payload !== this.announced) return this.scheduleRepeat();
    // The first retained copy may be from an earlier run. MQTT 5 can also mark live ones as retained.
    if (retained && ++this.retainedEchoes < 2) return;
    this.repeatTimer?.cancel();
    this.repeatMs = FIRST_REPEAT_MS;
    this.retainedEchoes = 0;
  }

  /** A silent unit stays available, or it could not be switched on. */
  private get availability(): string {
    return ['online', 'silent'].includes(this.device.status) ? 'online' : 'offline';
  }

  private readonly onChange = (changes: Change[]): void => {
    for (const change of changes) this.publishValue(change);
    if (changes.some(({ property }) => property === 'preset' || property === 'source')) this.publishPresets();
    // Everything, as the echo of this message is taken to prove that discovery arrived too.
    if (this.availability !== this.announced) this.announce();
  };

  private publishAvailability(): void {
    this.announced = this.availability;
    this.announcedAt = this.device.clock.now();
    this.retain(this.topics.availability, this.announced);
    this.scheduleRepeat();
  }

  private scheduleRepeat(): void {
    this.repeatTimer?.cancel();
    this.repeatTimer = this.device.clock.after(this.repeatMs, () => {
      this.repeatMs = Math.min(this.repeatMs * 2, LONGEST_REPEAT_MS);
      this.announce();
    });
  }

  private publishValue(change: Change): void {
    const [topic, payload] = [this.topics.state(change, change.property), this.textOf(change)];
    if (change.event) this.publish({ topic, payload, retain: false });
    else this.retain(topic, payload);
  }

  /** A zone's preset list shows the tuner that the zone hears. */
  private publishPresets(): void {
    const { device } = this;
    for (const zone of device.zones.all.filter(({ presets }) => presets?.numbers)) {
      const preset = device.state.last({ tuner: device.tunerOf(zone.id) }, 'preset');
      const text = presetNames(zone.presets).find((option) => option === String(preset).replace(' ', '')) ?? UNKNOWN;
      if (this.presets.get(zone.id) !== text) this.retain(this.topics.state({ zone: zone.id }, 'preset'), text);
      this.presets.set(zone.id, text);
    }
  }

  private textOf({ zone: zoneId, property, value }: Change): string {
    // An empty retained message would only delete the last one.
    if (value === null || value === '') return UNKNOWN;
    if (typeof value === 'boolean') return value ? 'ON' : 'OFF';
    const zone = zoneId === undefined ? undefined : this.device.zones.byId(zoneId);
    if (property === 'source' && zone && typeof value === 'string') {
      // A list must not be given a state that is not one of its options.
      return sourceOptions(this.device, zone).get(value) ?? (zone.properties.source?.set ? UNKNOWN : value);
    }
    return typeof value === 'string' ? value : JSON.stringify(value);
  }

  private retain(topic: string, payload: string): void {
    this.filled.add(topic);
    this.publish({ topic, payload, retain: true });
  }
}
