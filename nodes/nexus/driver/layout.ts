import {
  badValue,
  type CommandCall,
  CONFIRMED,
  type Outcome,
  type Query,
  replied,
  timedOut,
} from '../../../src/core/kit';
import { MAX_ZONES, SOURCES, type TunerId, TUNERS, ZONES_PER_CHASSIS } from '../codec/codes';
import { zoneBody } from '../codec/encode';
import type { NexusFrame } from '../codec/frames';
import { type CommandHandler, type Context, type NexusLine, request, send } from './exchange';
import type { NameReader } from './name-reader';

/** A name that did not come was lost or is blank. A few are asked for again; many are surely blank. */
const NAME_RETRIES = 3;

/** How many zones and tuners the unit has, and what it calls its zones and sources. */
export class Layout implements CommandHandler {
  private count = MAX_ZONES;
  /** By the id of a zone or a source. */
  private readonly names = new Map<string, string>();

  constructor(
    private readonly context: Context,
    private readonly nameReader: NameReader,
  ) {}

  get zones(): string[] {
    return this.context.zones().map(({ id }) => id);
  }

  get tuners(): readonly TunerId[] {
    return TUNERS.slice(0, this.count / ZONES_PER_CHASSIS);
  }

  has(zone: string): boolean {
    return Number(zone) <= this.count;
  }

  /** A command may have been queued before the unit said how many zones it has. */
  require(zone: string | undefined, tuner?: string): void {
    if (zone !== undefined && !this.has(zone)) {
      throw badValue(`This C-816 has no second chassis, and so no zone ${zone}. Use 1 to ${this.count}.`);
    }
    if (tuner !== undefined && !this.tuners.some((id) => id === tuner)) {
      throw badValue(`This C-816 has no second chassis, and so no ${tuner}. Use tuner1.`);
    }
  }

  askCount(line: NexusLine): Promise<number> {
    return request(line, zoneBody.count, (frame) => {
      // With its leading zero, which tells it from an iPod's late count.
      if (frame.type !== 'number' || (frame.text !== '08' && frame.text !== '16')) return undefined;
      if (frame.value !== this.count) this.resize(frame.value);
      return frame.value;
    });
  }

  *readNames(): Iterable<Query<NexusFrame>> {
    const queries = [
      ...this.zones.map((id) => ({ id, body: zoneBody.name(id) })),
      ...SOURCES.map(({ id }) => ({ id, body: this.sourceNameBody(id) })),
    ];
    const { optional } = this.context;
    try {
      for (const { id, body } of queries) yield (line) => optional.ask(body, () => this.askName(line, id, body));
      const missing = queries.filter(({ id }) => !this.names.has(id)).slice(0, NAME_RETRIES);
      for (const { id, body } of missing) yield (line) => optional.ask(body, () => this.askName(line, id, body));
    } finally {
      // Once for all of them, as each change redraws dialogs and discovery.
      this.publish();
    }
  }

  command(line: NexusLine, { command, zone = '', value }: CommandCall): Promise<Outcome> | undefined {
    switch (command.id) {
      case 'getZoneCount':
        return this.askCount(line).then((zones) => replied({ zones }));
      case 'getZoneName':
        return this.getName(line, zone, zoneBody.name(zone));
      case 'getSourceName':
        return this.getName(line, value as string, this.sourceNameBody(value as string));
      case 'zoneName':
        return this.setName(line, zone, value as string, zoneBody.name(zone, value as string));
      case 'sourceName': {
        const { source, name } = value as { source: string; name: string };
        return this.setName(line, source, name, this.sourceNameBody(source, name));
      }
      default:
        return undefined;
    }
  }

  private sourceNameBody(id: string, name?: string): string {
    return zoneBody.sourceName(id, this.context.settings.options.tunerNameFirst === true, name);
  }

  private async askName(line: NexusLine, id: string, body: string): Promise<string | undefined> {
    const name = await this.nameReader.name(line, body);
    if (name !== undefined) this.names.set(id, name);
    // Only a reply that is promised can show whether the unit is still there.
    else this.context.background('checking the link', (later) => this.askCount(later));
    return name;
  }

  private async getName(line: NexusLine, id: string, body: string): Promise<Outcome> {
    const name = await this.askName(line, id, body);
    if (name === undefined) throw timedOut('The unit sent no name, as it also does if the name is blank.');
    this.publish();
    return replied({ name });
  }

  private async setName(line: NexusLine, id: string, name: string, body: string): Promise<Outcome> {
    await send(line, body);
    this.names.set(id, name.trim());
    this.publish();
    return CONFIRMED;
  }

  private resize(count: number): void {
    this.count = count;
    this.publish();
    if (count === MAX_ZONES) return this.context.refresh();
    for (const property of ['band', 'frequency', 'preset']) this.context.state.forget({ tuner: 'tuner2' }, property);
  }

  private publish(): void {
    const { zones } = this.context.model;
    const sources = (zones[0]?.sources ?? []).map((source) => ({
      ...source,
      label: this.names.get(source.id) || source.label,
    }));
    this.context.setZones(
      zones.slice(0, this.count).map((zone) => ({ ...zone, name: this.names.get(zone.id) || zone.name, sources })),
    );
  }
}
