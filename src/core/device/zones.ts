import { badValue, unsupported } from '../errors';
import { findByName, UnknownName } from '../input/names';
import { isBlank, keyword, loose, unwrap } from '../input/values';
import { expandRange, readZoneList } from '../input/zone-list';
import {
  type Control,
  CONTROLS,
  hasControl,
  type Model,
  type SourceSpec,
  titleOf,
  type ZoneSpec,
} from '../model/model';
import type { Settings, ZoneSettings } from '../model/settings';

const NO_SETTINGS = { sourceNames: new Map(), zoneSettings: new Map(), hiddenSources: new Set<string>() };

/** A device's zones, sources and tuners as they are now, and the names by which flows ask for them. */
export class Zones {
  all: readonly ZoneSpec[];
  /** False until a unit that has names of its own has given them. */
  namesKnown = true;
  private readonly owner: string;

  constructor(
    private readonly model: Model,
    private readonly settings: Pick<Settings, 'sourceNames' | 'zoneSettings' | 'hiddenSources'> = NO_SETTINGS,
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
      const ownName = this.settingsOf(zone.id).name;
      if (model.namedZones) return [zone.id, ownName];
      const usualName = model.zones.find(({ id }) => id === zone.id)?.name;
      return [
        zone.id,
        ownName,
        zone.name,
        usualName,
        `zone ${zone.id}`,
        `zone ${zone.name}`,
        zone === all[0] ? 'main' : undefined,
      ];
    };
    return findByName(value, { kind: 'zone', owner, items: all, namesOf, isIncomplete: !this.namesKnown });
  }

  /** The zones that `all`, a list or a range stands for. Undefined for anything else, such as a zone's own name. */
  several(input: unknown): { zones: ZoneSpec[]; isAll: boolean } | undefined {
    if (input === undefined) return undefined;
    const value = unwrap(input);
    const list = readZoneList(value);
    if (list === undefined || this.isOwnName(value)) return undefined;
    // The unit may have fewer zones than its model, or one that is named like a list.
    if (!this.namesKnown && this.model.zones.length + Number(this.model.namedZones ?? 0) > 1 && !Array.isArray(value)) {
      throw new UnknownName(`${this.owner} has not yet said which zones it has.`, String(value));
    }
    if (list === 'all') return { zones: this.all.filter(({ id }) => !this.settingsOf(id).hidden), isAll: true };
    const names = list.flatMap((name) => (this.isOwnName(name) ? [name] : expandRange(name)));
    return { zones: [...new Set(names.map((name) => this.find(name)))], isAll: false };
  }

  settingsOf(id: string): ZoneSettings {
    return this.settings.zoneSettings.get(id) ?? {};
  }

  nameOf({ id, name }: ZoneSpec): string {
    return this.settingsOf(id).name ?? name;
  }

  /** Like `2 (Terrace)`. */
  captionOf(zone: ZoneSpec): string {
    const name = this.nameOf(zone);
    return name === zone.id ? name : `${zone.id} (${name})`;
  }

  isHidden({ id }: SourceSpec): boolean {
    return this.settings.hiddenSources.has(id);
  }

  /** What people call a zone's source or surround mode. Undefined for any other property. */
  label(zoneId: string | undefined, property: string, value: unknown): string | undefined {
    if (typeof value !== 'string' || (property !== 'source' && property !== 'surround')) return undefined;
    const zone = this.byId(zoneId ?? '');
    if (property === 'surround') return zone?.sound?.surround?.modes.find(({ id }) => id === value)?.label ?? value;
    return this.labelOf(zone?.sources.find(({ id }) => id === value) ?? { id: value, label: value });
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
    const namesOf = ({ id, label, aliases = [] }: SourceSpec) => [
      id,
      this.settings.sourceNames.get(id),
      label,
      ...aliases,
    ];
    return findByName(value, {
      kind: 'source',
      owner: this.title(zone),
      items: zone.sources,
      namesOf,
      isIncomplete: !this.namesKnown,
    });
  }

  labelOf(source: SourceSpec): string {
    return this.settings.sourceNames.get(source.id) ?? source.label;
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

  private isOwnName(value: unknown): boolean {
    const plain = keyword(value);
    return this.all.some((zone) => [zone.id, zone.name, this.nameOf(zone)].some((name) => loose(name) === plain));
  }
}
