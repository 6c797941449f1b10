import assert from 'node:assert/strict';
import { Characteristic, Service } from 'hap-nodejs';
import { readExample, runExample } from '../support/node-red';
import { eventually } from '../support/wait';

const NAME = 'HomeKit television';

/** One of hap-nodejs's services, which is never published. `set` fails for a value that it would warn about or change. */
function serviceOf(name) {
  const service = new Service[name]('Test');
  const warnings = [];
  service.on('characteristic-warning', ({ message }) => warnings.push(message));
  const set = (values) => {
    for (const [key, value] of Object.entries(values)) {
      const known = [...service.characteristics, ...service.optionalCharacteristics];
      assert.ok(
        known.some((each) => each instanceof Characteristic[key]),
        `${name} has no ${key}`,
      );
      assert.equal(service.getCharacteristic(Characteristic[key]).setValue(value).value, value);
    }
    assert.deepEqual(warnings, []);
  };
  return { set, get: (key) => service.getCharacteristic(Characteristic[key]).value };
}

describe('example: HomeKit television, with Debug nodes in place of the HomeKit package', () => {
  const hap = { session: { sessionID: 'test' } };
  let running, services;
  const fromPerson = (payload) => running.nodeRed.inject('From a person', { payload, hap });
  /** Gives the services all that the flow has sent them, until one has this value. */
  const shows = (id, key, value) =>
    eventually(() => {
      for (const { id: node, msg } of running.nodeRed.received.splice(0)) services[node]?.set(msg.payload);
      return services[id].get(key) === value;
    });

  async function start(device = {}) {
    services = {};
    const edit = (flows) => {
      flows.splice(
        flows.findIndex(({ type }) => type === 'homekit-standalone'),
        1,
      );
      flows.find(({ id }) => id === 'hk-start').onceDelay = 0.1;
      for (const node of flows.filter(({ type }) => type === 'homekit-service')) {
        services[node.id] = serviceOf(node.serviceName);
        Object.assign(node, { type: 'debug', wires: [] });
      }
      Object.assign(
        flows.find(({ id }) => id === 'hk-amp'),
        device,
      );
    };
    running = await runExample(NAME, { edit });
  }
  afterEach(() => running?.stop());

  it('describes its accessory as HomeKit wants', () => {
    const nodes = readExample(NAME).filter(({ type }) => type.startsWith('homekit-'));
    for (const { manufacturer, model, serialNo, firmwareRev } of nodes) {
      const information = {
        Manufacturer: manufacturer,
        Model: model,
        SerialNumber: serialNo,
        FirmwareRevision: firmwareRev,
      };
      serviceOf('AccessoryInformation').set(information);
    }
    // The package makes a MAC address of this id.
    assert.match(nodes.find(({ type }) => type === 'homekit-standalone').id, /^[0-9a-f]{16}$/);
  });

  it('sets up the volume keys, the name and waking at the start, before any report of mute', async () => {
    // The unit at the other end does not speak this model's protocol, and so reports nothing.
    await start({ model: 'linn-klimax-kontrol' });
    await shows('hk-speaker', 'VolumeControlType', Characteristic.VolumeControlType.RELATIVE);
    await shows('hk-speaker', 'Active', Characteristic.Active.ACTIVE);
    await shows('hk-tv', 'SleepDiscoveryMode', Characteristic.SleepDiscoveryMode.ALWAYS_DISCOVERABLE);
    await shows('hk-tv', 'ConfiguredName', 'Lounge amplifier');
  });

  it('obeys a person, one step at a time, and reports back', async () => {
    await start();
    const { nodeRed, unit } = running;
    await shows('hk-tv', 'Active', 1);
    unit.clear();
    await nodeRed.inject('From a person', { payload: { Active: 0 }, hap: {} });
    await fromPerson({ Volume: 100 });
    const { INCREMENT, DECREMENT } = Characteristic.VolumeSelector;
    const steps = [INCREMENT, INCREMENT, DECREMENT].map((VolumeSelector) => ({ VolumeSelector }));
    for (const payload of [...steps, { Mute: true }, { Active: 0 }]) {
      await fromPerson(payload);
      await nodeRed.next('Result');
    }
    const commands = unit.text.replace(/(get_\w+|display_update_auto)!/g, '');
    assert.equal(commands, 'volume_up!volume_up!volume_down!mute_on!power_off!');
    await shows('hk-speaker', 'Mute', true);
    await shows('hk-tv', 'Active', 0);
  });

  it('goes back to off when it is switched on while the link is down', async () => {
    await start();
    await shows('hk-tv', 'SleepDiscoveryMode', 1);
    await shows('hk-tv', 'Active', 1);
    running.unit.simulator.panel('1', { power: false });
    await shows('hk-tv', 'Active', 0);
    await running.unit.unlisten();
    await running.nodeRed.status('hk-power', /offline/);
    running.nodeRed.received.length = 0;
    services['hk-tv'].set({ Active: 1 });
    await fromPerson({ Active: 1 });
    await shows('hk-tv', 'Active', 0);
  });
});
