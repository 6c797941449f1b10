import { badValue, unsupported } from '../errors';
import { findByName, UnknownName } from '../input/names';
import { isBlank, unwrap } from '../input/values';
import {
  type Control,
  CONTROLS,
  hasControl,
  type Model,
  type SourceSpec,
  titleOf,
  type ZoneSpec,
} from '../model/model';

/** A device's zones, sources and tuners as they are now, and the names by which flows ask for them. */
export class Zones {
  all: readonly ZoneSpec[];
  /** False until a unit that has names of its own has given them. */
  namesKnown = true;
  private readonly owner: string;

  constructor(
    private readonly model: Model,
    private readonly sourceNames: ReadonlyMap<string, string>,
  ) {
    this.all = model.namedZones ? [] : model.zones;
    this.owner = `The ${titleOf(model)}`;
  }

  get ids(): string[] {
    return this.all.map((zone) => zone.id);
  }

  /** Where zones come and go, the pattern stands in for them until there are some. */
  get orPattern(): readonly ZoneSpec[] {
    return this.all.length > 0 ? this.all : this.model.zones;
  }

  byId(id: string): ZoneSpec | undefined {
    return this.all.find((zone) => zone.id === id);
  }

  get(id: string): ZoneSpec {
    return this.byId(id) ?? this.find(id);
  }

  /** A zone by its id, number or name. Blank is the first. */
  find(input: unknown): ZoneSpec {
    const value = unwrap(input);
    const { all, model, owner } = this;
    if (isBlank(value)) {
      if (all[0] && (all.length === 1 || !model.namedZones)) return all[0];
      if (all.length === 0) throw new UnknownName(`${owner} has no players at the moment.`, '');
      throw badValue(`${owner} has several players, so a zone is needed. Use one of: ${this.ids.join(', ')}.`);
    }
    const namesOf = (zone: ZoneSpec) => {
      if (model.namedZones) return [zone.id];
      const usualName = model.zones.find(({ id }) => id === zone.id)?.name;
      return [
        zone.id,
        zone.name,
        usualName,
        `zone ${zone.id}`,
        `zone ${zone.name}`,
        zone === all[0] ? 'main' : undefined,
      ];
    };
    return findByName(value, { kind: 'zone', owner, items: all, namesOf, isIncomplete: !this.namesKnown });
  }

  /** The zone, if it has the control. */
  withControl(input: unknown, control: Control): ZoneSpec {
    // A model that lacks the control altogether says so whatever the zone.
    const zone = this.orPattern.some((each) => hasControl(each, control)) ? this.find(input) : undefined;
    if (zone && hasControl(zone, control)) return zone;
    const controls = CONTROLS.filter((name) => (zone ? [zone] : this.orPattern).some((each) => hasControl(each, name)));
    const others = controls.length > 0 ? `It has: ${controls.join(', ')}.` : 'It has none.';
    throw unsupported(`${zone ? this.title(zone) : this.owner} has no ${control} control. ${others}`);
  }

  source(zone: ZoneSpec, value: unknown): SourceSpec {
    const namesOf = ({ id, label, aliases = [] }: SourceSpec) => [id, this.sourceNames.get(id), label, ...aliases];
    return findByName(value, {
      kind: 'source',
      owner: this.title(zone),
      items: zone.sources,
      namesOf,
      isIncomplete: !this.namesKnown,
    });
  }

  labelOf(source: SourceSpec): string {
    return this.sourceNames.get(source.id) ?? source.label;
  }

  tuner(value: unknown): string {
    const items = this.model.tuners ?? [];
    return findByName(unwrap(value), {
      kind: 'tuner',
      owner: this.owner,
      items,
      namesOf: ({ id, label }) => [id, label],
    }).id;
  }

  /** The zone at the start of a sentence. */
  title(zone: ZoneSpec): string {
    if (this.model.namedZones) return `The player "${zone.name}"`;
    return this.all.length === 1 ? this.owner : `Zone ${zone.id} of the ${titleOf(this.model)}`;
  }
}
