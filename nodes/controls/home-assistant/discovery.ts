import { name as packageName, version } from '../../../package.json';
import { type Device, TUNER_PROPERTIES } from '../../../src/core';
import { entitiesOf, type Entity, sensorsOf } from './entities';
import type { Room } from './rooms';
import { shortHash, slug, type Topics } from './topics';

export type Component = Entity & { unique_id: string; default_entity_id: string };
export type Discovery = ReturnType<typeof discovery>;

/** The start of the keys of a zone's components. */
export function groupOf(room: Room): string {
  return `zone_${slug(room.spec.id)}`;
}

/** What the one discovery message of a device has to say. */
export function discovery(device: Device, topics: Topics, rooms: readonly Room[]) {
  const { model } = device;
  const components: Record<string, Component> = {};
  const entityIds = new Set<string>();
  /** `prefix` starts the entities' names, and `place` their ids. */
  const add = (group: string, prefix: string, place: string, entities: Record<string, Entity>, extra: object = {}) => {
    for (const [name, entity] of Object.entries(entities)) {
      const key = `${group}_${name}`;
      const usualId = `${entity.platform}.${objectId(device.settings.name, place, entity.name)}`;
      const entityId = entityIds.has(usualId) ? `${usualId}_${shortHash(key)}` : usualId;
      entityIds.add(entityId);
      components[key] = {
        ...entity,
        ...extra,
        name: `${prefix} ${entity.name}`.trim(),
        unique_id: `${topics.uniqueId}_${key}`,
        default_entity_id: entityId,
      };
    }
  };

  for (const room of rooms.filter(({ isHidden }) => !isHidden)) {
    const { spec, name, level } = room;
    const entities = entitiesOf(model, topics, room);
    if (model.namedZones) {
      const availability = [{ topic: topics.availability }, { topic: topics.state(level, 'availability') }];
      add(groupOf(room), name, level, entities, { availability, availability_mode: 'all' });
    } else if (room === rooms[0]) add(groupOf(room), name === spec.name ? '' : name, '', entities);
    // An id comes from the zone's name in the model, so that a new name does not outdate a pasted media player.
    else add(groupOf(room), name, model.zones.find(({ id }) => id === spec.id)?.name ?? name, entities);
  }
  const ofTuner = Object.fromEntries(TUNER_PROPERTIES.map((name) => [name, model.properties[name] ?? {}]));
  for (const { id, label } of tunersOf(device)) add(`tuner_${id}`, label, label, sensorsOf(topics, id, ofTuner));
  const connection = {
    platform: 'sensor',
    name: 'Connection',
    entity_category: 'diagnostic',
    state_topic: topics.state(undefined, 'connection'),
  };
  add('unit', '', '', { connection, ...sensorsOf(topics, undefined, model.properties) });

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

/** A unit that lacks some of its model's zones also lacks the tuner that only they would hear. */
function tunersOf(device: Device) {
  const { model, zones } = device;
  const isWhole = zones.all.length >= model.zones.length;
  return (model.tuners ?? []).filter(({ id }) => isWhole || zones.ids.some((zone) => device.tunerOf(zone) === id));
}

/**
 * The id that Home Assistant would make of these names, so that entities which it already has fit the media player too.
 * A hash stands in for letters that it would transliterate.
 */
function objectId(...names: string[]): string {
  const words = names.map((name) => {
    const plain = name.toLowerCase().normalize('NFKD').replace(/\p{M}/gu, '');
    return /(?![a-z])\p{L}/u.test(plain) ? `${plain} ${shortHash(name)}` : plain;
  });
  return (
    words
      .join(' ')
      .match(/[a-z0-9]+/g)
      ?.join('_') ?? ''
  );
}
