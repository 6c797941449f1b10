import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:net';
import mqtt from 'mqtt';
import { runExample } from '../support/node-red';
import { eventually } from '../support/wait';

describe('example: Home Assistant as first released, with two subscriptions, through a real broker', function () {
  this.timeout(90_000);
  const DISCOVERY = 'homeassistant/device/hifi_ha-amp/config';
  const seen = new Map();
  let broker, server, client, running, components;
  const shows = (topic, text) => eventually(() => seen.get(topic) === text);

  before(async () => {
    const { Aedes } = await import('aedes');
    broker = await Aedes.createBroker();
    server = createServer(broker.handle);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const { port } = server.address();
    client = await mqtt.connectAsync({ host: '127.0.0.1', port });
    await client.publishAsync('hifi/Lounge/1/volume/set', '69', { retain: true, qos: 1 });
    client.on('message', (topic, payload) => seen.set(topic, payload.toString()));
    await client.subscribeAsync('#');
    running = await runExample('Home Assistant', {
      ownProcess: true,
      edit(flows) {
        flows.find(({ type }) => type === 'mqtt-broker').port = port;
        flows.splice(
          flows.findIndex(({ id }) => id === 'ha-discovery'),
          1,
        );
      },
    });
    await shows('hifi/Lounge/availability', 'online');
    ({ components } = JSON.parse(await eventually(() => seen.get(DISCOVERY))));
  });

  after(async () => {
    await running?.stop();
    await client?.endAsync();
    await new Promise((resolve) => broker.close(resolve));
    server.close();
  });

  it('does not replay a retained command', async () => {
    await eventually(() => seen.has(components.zone_1_volume.state_topic));
    // The broker keeps the order, so the retained command has arrived once this one is carried out.
    await client.publishAsync(components.zone_1_source.command_topic, 'Tape');
    await shows(components.zone_1_source.state_topic, 'Tape');
    assert.doesNotMatch(running.unit.hex, /FE 03 C4 30/);
  });

  it('obeys the topics that it announces, under the ceiling, and reports back', async () => {
    for (const [key, sent, shown] of [
      ['volume', '40.0', '40'],
      ['volume', '100', '70'],
      ['source', 'Tuner', 'Tuner'],
      ['preset', '3', '3'],
      ['mute', 'ON', 'ON'],
    ]) {
      const entity = components[`zone_1_${key}`];
      await client.publishAsync(entity.command_topic, sent);
      await shows(entity.state_topic, shown);
    }
    assert.deepEqual(running.unit.simulator.read('1'), { power: true, mute: true, source: 'tuner', volumeNative: 67 });
  });

  it('sends a bad command to Catch', async () => {
    await client.publishAsync('hifi/Lounge/1/volume/set', 'loud');
    assert.equal((await running.nodeRed.next('Errors')).error.code, 'HIFI_BAD_VALUE');
  });

  it('announces itself again at Home Assistant’s birth', async () => {
    seen.delete(DISCOVERY);
    await client.publishAsync('homeassistant/status', 'online');
    await eventually(() => seen.has(DISCOVERY));
  });

  it('is unavailable while the link is down, and after Node-RED has stopped', async () => {
    await running.unit.unlisten();
    await shows('hifi/Lounge/availability', 'offline');
    await running.unit.listen();
    await shows('hifi/Lounge/availability', 'online');
    await running.nodeRed.stop();
    await shows('hifi/Lounge/availability', 'offline');
  });
});
