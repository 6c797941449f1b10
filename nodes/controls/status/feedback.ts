import {
  badConfig,
  type Change,
  type ChangeMessage,
  conform,
  copyOf,
  type Device,
  hasOwnNames,
  isBlank,
  loose,
  rejectUnsetVariable,
  UnknownName,
} from '../../../src/core';
import type { SavedNode } from '../../../src/red/device-node';
import { topicLevel, topicOf } from '../../../src/red/topics';

const MODE = { enum: ['changes', 'state', 'frames'], default: 'changes' } as const;
export type Mode = (typeof MODE.enum)[number];

/** What one status node listens to, and the messages that it makes of it. It throws for a wrong setting. */
export class Feedback {
  readonly mode: Mode;
  readonly topic: string;
  private readonly properties: ReadonlySet<string>;
  private readonly zoneName: unknown;
  private zoneIds: readonly string[] | undefined;

  constructor(
    private readonly device: Device,
    saved: SavedNode,
  ) {
    for (const name of ['mode', 'zone', 'properties']) rejectUnsetVariable(name, saved[name]);
    this.mode = conform(MODE, saved.mode, 'The node\'s setting "mode"', badConfig) as Mode;
    this.topic = topicLevel(device.settings.name);
    const names: unknown[] =
      typeof saved.properties === 'string' ? saved.properties.split(',') : [saved.properties].flat();
    this.properties = new Set(names.filter((name) => !isBlank(name)).map((name) => loose(String(name))));
    this.zoneName = saved.zone;
    const error = this.findZone();
    const mayAppear = error instanceof UnknownName && hasOwnNames(device.model);
    if (error && !mayAppear) throw badConfig(`The node's setting "zone" is wrong. ${error.message}`);
  }

  /** Call when the zones have changed: the one that is named may have come, gone or been renamed. */
  findZone(): Error | undefined {
    try {
      if (isBlank(this.zoneName)) return undefined;
      const { zones } = this.device;
      const named = zones.several(this.zoneName)?.zones ?? [zones.find(this.zoneName)];
      this.zoneIds = named.map(({ id }) => id);
      return undefined;
    } catch (error) {
      return error as Error;
    }
  }

  get waitsForZone(): boolean {
    return !isBlank(this.zoneName) && this.zoneIds === undefined;
  }

  /** The whole unit's values pass a zone filter, as they concern that zone too. */
  wants({ zone, property }: Change): boolean {
    if (zone !== undefined && !this.zoneIds?.includes(zone) && !isBlank(this.zoneName)) return false;
    return this.properties.size === 0 || this.properties.has(property.toLowerCase());
  }

  changeMessage({ zone, tuner, property, value, previous, initial }: Change, atStart = false): ChangeMessage {
    const { device } = this;
    const hifi: ChangeMessage['hifi'] = {
      device: device.settings.name,
      model: device.model.id,
      property,
      value: copyOf(value),
      initial,
      commanded: !atStart && device.isCommanded(zone, property),
    };
    if (zone !== undefined) hifi.zone = zone;
    if (tuner !== undefined) hifi.tuner = tuner;
    const label = device.zones.label(zone, property, value);
    if (label !== undefined) hifi.label = label;
    if (previous !== undefined) hifi.previous = copyOf(previous);
    return { topic: topicOf(this.topic, { zone, tuner }, property), payload: copyOf(value), hifi };
  }

  get origin() {
    return { device: this.device.settings.name, model: this.device.model.id };
  }
}
