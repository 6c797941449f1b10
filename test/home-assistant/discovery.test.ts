import assert from 'node:assert/strict';
import { Bridges } from '../../nodes/controls/home-assistant/bridges';
import { discovery } from '../../nodes/controls/home-assistant/discovery';
import { roomsOf } from '../../nodes/controls/home-assistant/rooms';
import { Topics } from '../../nodes/controls/home-assistant/topics';
import { catalogue } from '../../nodes/device/catalogue';
import { deviceNode } from '../support/flow';
import { loadNodes, unloadNodes } from '../support/helper';
import { Rig, simulate } from '../support/rig';
import { siteWith } from './fake-site';
import { announcedOn, prepare } from './truth';

// The keys that Home Assistant's MQTT documentation gives for each platform, as far as we use them.
const COMMON = [
  'platform',
  'name',
  'unique_id',
  'default_entity_id',
  'json_attributes_topic',
  'json_attributes_template',
  'icon',
  'availability',
  'availability_mode',
  'enabled_by_default',
  'entity_category',
];
const KEYS = {
  switch: { required: ['command_topic'], optional: ['state_topic'] },
  number: {
    required: ['command_topic'],
    optional: ['state_topic', 'min', 'max', 'step', 'mode', 'unit_of_measurement', 'value_template'],
  },
  select: { required: ['command_topic', 'options'], optional: ['state_topic'] },
  button: { required: ['command_topic'], optional: ['payload_press'] },
  sensor: { required: ['state_topic'], optional: ['value_template', 'unit_of_measurement', 'device_class'] },
  binary_sensor: { required: ['state_topic'], optional: [] },
};

function componentsOf(model, settings = {}) {
  const { device } = new Rig({ model, name: 'Amp', transport: 'simulator', ...settings });
  const topics = new Topics({ device: 'abc' }, device.settings.name);
  return discovery(device, topics, [...roomsOf(device, new Map()).values()]).components;
}

const discoveries = ({ sent }) => sent.filter(({ topic }) => topic.endsWith('/config')).map(({ payload }) => payload);

describe('Home Assistant', () => {
  it('gets only documented keys, and ids that are valid and unique, from every model', () => {
    for (const id of catalogue.ids) {
      const components = Object.entries(componentsOf(id));
      for (const [key, entity] of components) {
        const { required, optional } = KEYS[entity.platform];
        const unknown = Object.keys(entity).filter((name) => ![...COMMON, ...required, ...optional].includes(name));
        assert.deepEqual([...unknown, ...required.filter((name) => !entity[name])], [], `${id} ${key}`);
        assert.match(`${key}${entity.unique_id}`, /^[\w-]+$/);
        assert.match(entity.default_entity_id, new RegExp(`^${entity.platform}\\.[a-z0-9]+(_[a-z0-9]+)*$`));
      }
      for (const field of ['unique_id', 'default_entity_id']) {
        assert.equal(new Set(components.map(([, entity]) => entity[field])).size, components.length);
      }
    }
  });

  it('keeps the unique ids and topics of the first release', () => {
    const components = componentsOf('rotel-ra-12');
    const facts = (key) =>
      ['platform', 'unique_id', 'state_topic', 'command_topic']
        .map((field) => components[key][field])
        .join(' ')
        .trim();
    assert.deepEqual(['zone_1_power', 'zone_1_volume', 'zone_1_source', 'zone_1_bass', 'unit_connection'].map(facts), [
      'switch hifi_abc_zone_1_power hifi/Amp/1/power hifi/Amp/1/power/set',
      'number hifi_abc_zone_1_volume hifi/Amp/1/volume hifi/Amp/1/volume/set',
      'select hifi_abc_zone_1_source hifi/Amp/1/source hifi/Amp/1/source/set',
      'sensor hifi_abc_zone_1_bass hifi/Amp/1/bass',
      'sensor hifi_abc_unit_connection hifi/Amp/connection',
    ]);
  });

  it('gets a Volume number from 0, and buttons where there is no level', () => {
    const { zone_1_volume: volume } = componentsOf('rotel-ra-12');
    assert.deepEqual([volume.name, volume.min], ['Volume', 0]);
    const stepsOnly = componentsOf('ta-e-series');
    assert.deepEqual([stepsOnly.zone_1_volume, stepsOnly.zone_1_volume_up.payload_press], [undefined, 'up']);
  });

  it('is given the entity ids that it would make itself, and a hash for what it would transliterate', () => {
    const idOf = (name, key) => componentsOf('rotel-rsx-1067', { name })[key].default_entity_id;
    assert.equal(idOf('Küche (oben)', 'zone_1_volume'), 'number.kuche_oben_volume');
    assert.equal(idOf('Lounge', 'zone_2_power'), 'switch.lounge_zone_2_power');
    assert.notEqual(idOf('Кухня', 'zone_1_power'), idOf('Спальня', 'zone_1_power'));
  });

  it('has a long list of presets and rarely used sensors disabled by default', () => {
    const sony = componentsOf('sony-str-da4es');
    assert.deepEqual([sony.zone_1_preset.options.length, sony.zone_1_preset.enabled_by_default], [150, false]);
    assert.deepEqual([sony.unit_band.enabled_by_default, sony.unit_frequency.enabled_by_default], [false, undefined]);
    assert.equal(componentsOf('rotel-rsx-1067').zone_1_preset.enabled_by_default, undefined);
  });

  it('never hears of the upper zones or second tuner of an 8-zone Nexus, at a restart either', async () => {
    const site = await siteWith({ model: 'nexus-c-816' }, { prepare });
    await site.restartNodeRed({ model: 'nexus-c-816', name: 'Amp' });
    await site.pause(30_000);
    assert.equal(new Set(discoveries(site)).size, 1);
    assert.match(discoveries(site)[0], /zone_8_volume/);
    assert.doesNotMatch(JSON.stringify(site.sent), /zone_9|Amp\/9|tuner2/);
  });

  for (const model of ['linn-klimax-kontrol', 'nexus-c-816']) {
    it(`hears of the sources of a ${model} only under the unit's own names`, async () => {
      const site = await siteWith({ model });
      const { options } = announcedOn(site).zone_1_source;
      assert.notDeepEqual(
        options,
        site.device.model.zones[0].sources.map(({ label }) => label),
      );
      assert.equal(new Set(discoveries(site)).size, 1);
      const shown = site.sent.filter(({ topic }) => topic === 'hifi/Amp/1/source').map(({ payload }) => payload);
      assert.deepEqual([...new Set(shown)], [site.rooms[0].sources.get(site.unit(model).simulator.read('1').source)]);
    });
  }

  it('keeps its entities, as unavailable, while a unit with names of its own cannot be reached', async () => {
    const site = await siteWith({ model: 'nexus-c-816' });
    site.unit('nexus-c-816').unplugged = true;
    await site.restartNodeRed({ model: 'nexus-c-816', name: 'Amp' });
    await site.pause(30_000);
    assert.equal(site.homeAssistant.stateOf(site.homeAssistant.entity('number.amp_volume')), 'unavailable');
    assert.deepEqual([site.homeAssistant.removed, site.retained.get('hifi/Amp/1/volume')], [[], 'None']);
  });

  it('is told to remove the zones that a Nexus has lost, by their platform alone', async () => {
    const site = await siteWith({ model: 'nexus-c-816' });
    prepare(site.unit('nexus-c-816').simulator);
    await site.restartNodeRed({ model: 'nexus-c-816', name: 'Amp' });
    await site.pause(30_000);
    assert.deepEqual(JSON.parse(discoveries(site).at(-1)).components.zone_9_volume, { platform: 'number' });
    assert.equal(site.homeAssistant.entity('number.amp_zone_9_volume'), undefined);
    assert.equal(site.retained.has('hifi/Amp/9/volume'), false);
  });

  it('loses nothing in a restart, also where it removes what a message leaves out', async () => {
    const site = await siteWith({ model: 'lode-audio' }, { dropsOmitted: true });
    site.unit('lode-audio').simulator.removePlayer('Study');
    await site.restartNodeRed({ model: 'lode-audio', name: 'Amp' });
    await site.pause(30_000);
    assert.deepEqual([site.homeAssistant.removed, site.retained.get('hifi/Amp/Study/availability')], [[], 'offline']);
  });

  it('has the device under one id only after a change of base topic', async () => {
    const site = await siteWith({ model: 'rotel-a14' });
    await site.deploy({ model: 'rotel-a14', name: 'Amp', baseTopic: 'audio' }, 'nodes');
    await site.pause(30_000);
    const left = [...site.retained].filter(([topic]) => /hifi/.test(topic)).map(([, payload]) => payload);
    assert.deepEqual(left, ['offline', 'offline']);
    assert.equal(site.homeAssistant.entity('switch.amp_power').config.state_topic, 'audio/Amp/1/power');
  });

  it('sees a device go offline that was disabled while Node-RED was down after a crash', async () => {
    const site = await siteWith({ model: 'rotel-a14' });
    await site.restartNodeRed({ isDisabled: true });
    site.retained.set('hifi/Amp/availability', 'online');
    await site.pause(30_000);
    assert.equal(site.retained.get('hifi/Amp/availability'), 'offline');
  });

  it('is sent nothing more once the broker has it all, until a last will overwrites the availability', async () => {
    const site = await siteWith({ model: 'rotel-ra-12' });
    site.sent = [];
    await site.pause(600_000);
    assert.deepEqual(site.sent, []);
    site.publish('hifi/Amp/availability', 'offline', true);
    await site.pause(5000);
    assert.equal(site.retained.get('hifi/Amp/availability'), 'online');
  });

  it('takes nothing from a broken record, and clears no topic outside the base', async () => {
    const site = await siteWith({ model: 'rotel-a14' });
    const topics = ['zigbee2mqtt/lamp', 'hifi/#', 'hifi/Amp/1/volume/set', 5];
    const record = {
      run: 'other',
      node: 'node',
      entities: ['media_player.x', 7],
      topics,
      players: [null, { name: 1 }],
    };
    site.sent = [];
    for (const payload of ['{', '[]', JSON.stringify(record)]) site.publish('hifi/$announced/hifi_amp', payload, true);
    await site.pause(30_000);
    assert.deepEqual(
      site.sent.filter(({ topic }) => topics.includes(topic)),
      [],
    );
    assert.deepEqual([site.homeAssistant.complaints, site.homeAssistant.removed], [[], []]);
  });

  it('is given 2 s for each discovery message, however fast players come', async () => {
    const site = await siteWith({ model: 'lode-audio' });
    site.sent = [];
    for (const name of ['One', 'Two', 'Three']) {
      site.unit('lode-audio').simulator.addPlayer(name);
      await site.pause(500);
    }
    assert.equal(discoveries(site).length, 1);
    await site.pause(1000);
    assert.match(discoveries(site)[1], /Three Volume/);
  });

  it('keeps a device online that has taken the name of one that was renamed or disabled', async () => {
    const bridges = new Bridges();
    const [den, first, second] = await Promise.all(
      ['Den', 'Amp', 'Amp'].map((name) => simulate('rotel-a14', { name })),
    );
    const sent = [];
    const open = (node, { device }) => bridges.open(node, { device: node }, device, (each) => sent.push(each));
    open('a', first).start();
    bridges.close('a');
    open('b', second).start();
    sent.length = 0;
    bridges.withoutDevice('a', (each) => sent.push(each)).start();
    open('a', den).start();
    assert.deepEqual(
      sent.filter(({ topic }) => topic.startsWith('hifi/Amp/')),
      [],
    );
  });

  describe('with a Lode', () => {
    const withPlayers = (...names) =>
      siteWith({ model: 'lode-audio' }, { prepare: (server) => names.forEach((name) => server.addPlayer(name)) });
    const volumeOf = (site, name) => Object.values(announcedOn(site)).find((each) => each.name === `${name} Volume`);

    it('has a topic for each of two players whose names differ only in what a topic cannot hold', async () => {
      const site = await withPlayers('Bed/Bath', 'Bed+Bath', 'Hall/Stairs');
      site.publish(volumeOf(site, 'Bed/Bath').command_topic, '11');
      site.publish(volumeOf(site, 'Bed+Bath').command_topic, '12');
      await site.pause(2000);
      for (const [name, level] of [
        ['Bed/Bath', 11],
        ['Bed+Bath', 12],
      ]) {
        assert.equal(site.unit('lode-audio').simulator.read(name).volumeNative, level);
        assert.equal(site.retained.get(volumeOf(site, name).state_topic), String(level));
      }
      assert.equal(volumeOf(site, 'Hall/Stairs').state_topic, 'hifi/Amp/Hall_Stairs/volume');
    });

    it('leaves a player its topic when such a namesake joins, and never passes its commands to the other', async () => {
      const site = await withPlayers('Bed/Bath');
      const { simulator } = site.unit('lode-audio');
      simulator.addPlayer('Bed_Bath');
      await site.pause(5000);
      await site.restartNodeRed({ model: 'lode-audio', name: 'Amp' });
      await site.pause(30_000);
      assert.equal(volumeOf(site, 'Bed/Bath').command_topic, 'hifi/Amp/Bed_Bath/volume/set');
      simulator.removePlayer('Bed/Bath');
      await site.pause(5000);
      site.publish('hifi/Amp/Bed_Bath/volume/set', '90');
      await site.pause(5000);
      assert.deepEqual([site.errors[0].code, simulator.read('Bed_Bath').volumeNative], ['HIFI_REFUSED', 20]);
    });

    it('gets messages in proportion to the players', async () => {
      const messagesFor = async (count) => {
        const add = (server) =>
          Array.from({ length: count - 4 }, (_, index) => server.addPlayer(`Room ${index}`, index % 5 === 0));
        const site = await siteWith({ model: 'lode-audio' }, { prepare: add });
        assert.equal(site.homeAssistant.stateOf(site.homeAssistant.entity('number.amp_room_1_volume')), '20');
        return site.sent.length;
      };
      for (const count of [20, 80]) assert.ok((await messagesFor(count)) < 50 * count);
    });
  });

  it('is not given two devices under one topic, nor a wildcard', async () => {
    const bridge = (id, device, more = {}) => ({ id, type: 'hifi-home-assistant', device, ...more });
    const amp = (id) => deviceNode({ model: 'rotel-ra-12', transport: 'simulator' }, id);
    const flow = await loadNodes(
      amp('a'),
      amp('b'),
      bridge('first', 'a'),
      bridge('second', 'b'),
      bridge('wild', 'b', { baseTopic: 'hifi/#' }),
    );
    try {
      assert.match((await flow.send('second', {})).message, /Another device already has/);
      assert.match((await flow.send('wild', {})).message, /"baseTopic"/);
    } finally {
      await unloadNodes();
    }
  });
});
