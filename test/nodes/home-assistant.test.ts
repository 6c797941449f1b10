import assert from 'node:assert/strict';
import { discovery } from '../../nodes/controls/home-assistant/discovery';
import { Publisher } from '../../nodes/controls/home-assistant/publisher';
import { Topics } from '../../nodes/controls/home-assistant/topics';
import { catalogue } from '../../nodes/device/catalogue';
import { deviceNode } from '../support/flow';
import { loadNodes, unloadNodes } from '../support/helper';
import { Rig, simulate } from '../support/rig';

// The keys that Home Assistant's MQTT documentation gives for each platform, as far as we use them.
const COMMON = [
  'platform',
  'name',
  'unique_id',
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
    optional: ['state_topic', 'min', 'max', 'step', 'mode', 'unit_of_measurement'],
  },
  select: { required: ['command_topic', 'options'], optional: ['state_topic'] },
  button: { required: ['command_topic'], optional: ['payload_press'] },
  sensor: { required: ['state_topic'], optional: ['value_template', 'unit_of_measurement', 'device_class'] },
  binary_sensor: { required: ['state_topic'], optional: [] },
};

function publish(rig) {
  const sent = [];
  const publisher = new Publisher(rig.device, new Topics({ device: 'abc' }, 'Amp'), (message) => sent.push(message));
  publisher.start();
  const announcements = () => sent.filter(({ topic }) => topic.endsWith('/config'));
  const last = (topic) => sent.findLast((message) => message.topic === topic)?.payload;
  return { publisher, announcements, last };
}

describe('Home Assistant', () => {
  it('gets only documented keys and unique ids from every model', () => {
    for (const id of catalogue.ids) {
      const { device } = new Rig({ model: id, transport: 'simulator' });
      const { components } = discovery(device, new Topics({ device: 'a.b' }, 'Amp'), device.model.zones);
      for (const [key, entity] of Object.entries(components)) {
        const { required, optional } = KEYS[entity.platform];
        assert.deepEqual(
          Object.keys(entity).filter((name) => ![...COMMON, ...required, ...optional].includes(name)),
          [],
        );
        assert.deepEqual(
          required.filter((name) => !entity[name]),
          [],
          `${id} ${key}`,
        );
        assert.match(`${key}${entity.unique_id}`, /^[\w-]+$/);
      }
      const ids = Object.values(components).map((entity) => entity.unique_id);
      assert.equal(new Set(ids).size, ids.length);
    }
  });

  it('gets a Volume number from 0, and buttons where there is no level', async () => {
    const entities = async (model) => JSON.parse(publish(await simulate(model)).announcements()[0].payload).components;
    const { zone_1_volume: volume } = await entities('rotel-ra-12');
    assert.deepEqual(
      [volume.platform, volume.name, volume.min, volume.unique_id],
      ['number', 'Volume', 0, 'hifi_abc_zone_1_volume'],
    );
    const stepsOnly = await entities('ta-e-series');
    assert.deepEqual([stepsOnly.zone_1_volume, stepsOnly.zone_1_volume_up.payload_press], [undefined, 'up']);
  });

  it('learns of players that appear later, and marks one that leaves as unavailable', async () => {
    const rig = new Rig({ model: 'lode-audio', transport: 'simulator' });
    const { announcements, last } = publish(rig);
    assert.doesNotMatch(announcements()[0].payload, /Study/);
    rig.device.start();
    await rig.tick(1000);
    assert.match(announcements().at(-1).payload, /"Study Volume"/);
    rig.device.zones.all = rig.device.zones.all.filter(({ id }) => id !== 'Study');
    rig.device.emit('zones');
    assert.equal(last('hifi/Amp/Study/availability'), 'offline');
    assert.match(announcements().at(-1).payload, /"Study Volume"/);
  });

  it('is told everything again until the broker has echoed it, and after a new subscription', async () => {
    const rig = await simulate('rotel-ra-12');
    const { publisher, announcements } = publish(rig);
    publisher.echoed('online', true);
    await rig.tick(2500);
    assert.equal(announcements().length, 2);
    publisher.echoed('online', false);
    await rig.tick(600_000);
    assert.equal(announcements().length, 2);
    publisher.echoed('offline', true);
    assert.equal(announcements().length, 3);
  });

  it('gets discovery again with availability, as the first may have come before the broker', async () => {
    const rig = new Rig({ model: 'rotel-rsx-1067', transport: 'simulator' });
    const { announcements, last } = publish(rig);
    rig.device.start();
    await rig.tick(500);
    assert.deepEqual(
      [announcements().length, last('hifi/Amp/availability'), last('hifi/Amp/2/volume')],
      [2, 'online', 'None'],
    );
  });

  it('is told again after a last will that came early', async () => {
    const rig = await simulate('rotel-ra-12');
    const { publisher, announcements } = publish(rig);
    for (const payload of ['online', 'offline']) publisher.echoed(payload, false);
    await rig.tick(2500);
    assert.equal(announcements().length, 2);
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
