import { name as packageName, version } from '../../../package.json';
import { type Device, TUNER_PROPERTIES, UNIT, type ZoneSpec } from '../../../src/core';
import { entitiesOf, type Entity, sensorsOf } from './entities';
import { slug, type Topics } from './topics';

/** The one discovery message of a device. `zones` may hold players that have gone, which keep their entities. */
export function discovery(device: Device, topics: Topics, zones: readonly ZoneSpec[]) {
  const { model } = device;
  const components: Record<string, Entity> = {};
  const add = (group: string, prefix: string, entities: Record<string, Entity>, extra: object = {}) => {
    for (const [name, entity] of Object.entries(entities)) {
      const key = `${group}_${name}`;
      components[key] = {
        ...entity,
        ...extra,
        name: `${prefix} ${entity.name}`.trim(),
        unique_id: `${topics.uniqueId}_${key}`,
      };
    }
  };

  for (const zone of zones) {
    const availability = [{ topic: topics.availability }, { topic: topics.state({ zone: zone.id }, 'availability') }];
    const prefix = zone === zones[0] && !model.namedZones ? '' : zone.name;
    add(
      `zone_${slug(zone.id)}`,
      prefix,
      entitiesOf(device, topics, zone),
      model.namedZones ? { availability, availability_mode: 'all' } : {},
    );
  }
  const ofTuner = Object.fromEntries(TUNER_PROPERTIES.map((name) => [name, model.properties[name] ?? {}]));
  for (const { id, label } of model.tuners ?? []) add(`tuner_${id}`, label, sensorsOf(topics, { tuner: id }, ofTuner));
  const connection = {
    platform: 'sensor',
    name: 'Connection',
    entity_category: 'diagnostic',
    state_topic: topics.state(UNIT, 'connection'),
  };
  add('unit', '', { connection, ...sensorsOf(topics, UNIT, model.properties) });

  return {
    device: {
      identifiers: [topics.uniqueId],
      name: device.settings.name,
      manufacturer: model.brand,
      model: model.name,
    },
    origin: { name: packageName, sw_version: version },
    availability: [{ topic: topics.availability }],
    components,
  };
}
