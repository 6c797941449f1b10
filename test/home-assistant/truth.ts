import assert from 'node:assert/strict';
import { discovery } from '../../nodes/controls/home-assistant/discovery';
import { roomsOf } from '../../nodes/controls/home-assistant/rooms';
import { Topics } from '../../nodes/controls/home-assistant/topics';
import { TUNER_PROPERTIES } from '../../src/core/device/reactions';
import { toPercent } from '../../src/core/model/scale';
import { Rig } from '../support/rig';

/** The Nexus of these tests has one chassis. */
export function prepare(simulator) {
  if ('hasSecondChassis' in simulator) simulator.hasSecondChassis = false;
}

/** What a device that has no history would announce. `guests` are further players of a Lode. */
export async function expectedOf({ model, name }, guests = []) {
  const rig = new Rig({ model, name, transport: 'simulator' });
  prepare(rig.simulator);
  for (const guest of guests) rig.simulator.addPlayer(guest);
  rig.device.start();
  await rig.clock.runUntil(() => rig.device.namesKnown, 60_000);
  const rooms = [...roomsOf(rig.device, new Map()).values()];
  const { components } = discovery(rig.device, new Topics({ device: 'amp' }, name), rooms);
  await rig.close();
  const { properties, tuners } = rig.device.model;
  const under = (level, names) => names.map((property) => `hifi/${name}/${level}${property}`);
  const topics = [
    ...under('', ['availability', 'connection', ...Object.keys(properties)]),
    ...(tuners ? under('tuner1/', [...TUNER_PROPERTIES]) : []),
    ...rooms.flatMap(({ level, spec }) =>
      under(`${level}/`, ['availability', 'volumeNative', ...Object.keys(spec.properties)]),
    ),
    ...Object.values(components).map((component) => component.state_topic),
    'hifi/$announced/hifi_amp',
  ];
  return {
    root: `hifi/${name}`,
    topics: new Set(topics),
    rooms,
    components,
    ids: Object.values(components).map(idOf).sort(),
  };
}

export const idOf = ({ platform, unique_id: id }) => `${platform} ${id}`;

/** The components of the retained discovery message, without those that it removes. */
export function announcedOn({ retained }) {
  const { components } = JSON.parse(retained.get('homeassistant/device/hifi_amp/config'));
  return Object.fromEntries(Object.entries(components).filter(([, component]) => component.unique_id));
}

/** Asserts that Home Assistant has exactly the expected entities, and that it and the broker show what the unit does. */
export function assertTrue({ homeAssistant, retained }, expected, simulator, absent = []) {
  const { root, rooms, components, ids } = expected;
  const entities = new Map([...homeAssistant.running.values()].map((entity) => [entity.id, entity]));
  assert.deepEqual(
    [...entities.keys()].sort(),
    ids.filter((id) => !homeAssistant.registry.get(id)?.isDisabled),
  );
  assert.deepEqual(homeAssistant.dead, []);
  assert.deepEqual(announcedOn({ retained }), components);

  for (const { spec, level, sources } of rooms) {
    const { power, mute, source, volumeNative } = simulator.read(spec.id);
    const shown = {
      power: power ? 'on' : 'off',
      mute: mute ? 'on' : 'off',
      source: sources.get(source),
      volume: spec.volume && String(toPercent(spec.volume, volumeNative)),
    };
    for (const [property, state] of Object.entries(shown)) {
      const component = components[`zone_${spec.id}_${property}`];
      if (!component || !spec.properties[property].ask || (power === false && property !== 'power')) continue;
      const actual = homeAssistant.stateOf(entities.get(idOf(component)));
      assert.equal(actual, absent.includes(spec.id) ? 'unavailable' : state, `${spec.id} ${property}`);
      if (absent.includes(spec.id)) continue;
      assert.equal(retained.get(`${root}/${level}/${property}`)?.toLowerCase(), state.toLowerCase());
    }
  }

  const stale = [...retained].filter(
    ([topic, payload]) => topic.startsWith('hifi/') && !expected.topics.has(topic) && payload !== 'offline',
  );
  assert.deepEqual(stale, []);
  assert.equal(retained.get(`${root}/availability`), 'online');
}

/** Asserts that nothing is shown as there. */
export function assertOffline({ homeAssistant, retained }) {
  const states = [...homeAssistant.running.values()].map((entity) => homeAssistant.stateOf(entity));
  assert.deepEqual([...new Set(states)], ['unavailable']);
  assert.deepEqual(
    [...retained].filter(([, payload]) => payload === 'online'),
    [],
  );
}
