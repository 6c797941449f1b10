import { commandsOf } from './commands';
import type { Description, ZoneDescription } from './messages';
import { CONTROLS, hasControl, isDefinite, type Model, type ZoneSpec } from './model';
import type { Schema } from './schema';
import type { Zones } from './zones';

/** What `hifi-status` gives for `describe`. It shares nothing with the model's data. */
export function describe(model: Model, zones: Zones): Description<Schema> {
  const ids = zones.orPattern.map(({ id }) => id);
  const commands = commandsOf(model).map(({ id, label, group, zones: taken, tuners, value, unsafe = false }) => ({
    id,
    label,
    group,
    ...(taken && { zones: taken === 'all' ? ids : taken.filter((zone) => ids.includes(zone)) }),
    ...(tuners && { tuners }),
    ...(value && { value }),
    unsafe,
  }));
  const description = {
    model: model.id,
    brand: model.brand,
    name: model.name,
    ...(model.tuners && { tuners: model.tuners }),
    zones: describeZones(zones),
    commands,
  };
  // Through JSON, so that no two commands share a schema object either.
  return JSON.parse(JSON.stringify(description)) as Description<Schema>;
}

export function describeZones(zones: Zones): ZoneDescription[] {
  return zones.orPattern.map((zone) => describeZone(zone, zones));
}

function describeZone(zone: ZoneSpec, zones: Zones): ZoneDescription {
  const { id, name, volume: scale } = zone;
  return {
    id,
    name,
    controls: CONTROLS.filter((control) => hasControl(zone, control)),
    ...(scale &&
      isDefinite(zone, 'volume') && { volume: { min: scale.min, max: scale.max, step: scale.step, unit: scale.unit } }),
    sources: zone.sources.map((source) => ({ id: source.id, label: zones.labelOf(source) })),
  };
}
