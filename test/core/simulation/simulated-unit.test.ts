import assert from 'node:assert/strict';
import { catalogue } from '../../../nodes/device/catalogue';
import { SimulatedUnit } from '../../../src/core/simulation/simulated-unit';
import { FakeClock } from '../../support/clock';
import { simulate } from '../../support/rig';

/** A unit that echoes what it hears. `on` switches it on. */
function echoingUnit(quirks = []) {
  const clock = new FakeClock();
  const heard = [];
  const said = [];
  const state = { power: false };
  const createSimulator = (host) => ({
    host,
    connected() {},
    read: () => state,
    panel: (_zone, change) => Object.assign(state, change),
    receive(bytes) {
      heard.push([clock.now(), String(bytes)]);
      if (String(bytes) === 'on') state.power = true;
      host.send(bytes);
    },
  });
  const unit = new SimulatedUnit({ createSimulator }, { zones: [{ id: '1' }] }, {}, clock, quirks);
  unit.attach({ data: (bytes) => said.push([clock.now(), String(bytes)]), pulled() {} });
  return { unit, clock, heard, said, write: (text) => unit.receive(Buffer.from(text)) };
}

describe('a simulated unit', () => {
  it('hands its quirks to the simulator, also after a restart', () => {
    const { unit } = echoingUnit(['rounds']);
    unit.restart();
    assert.deepEqual([...unit.simulator.host.quirks], ['rounds']);
  });

  it('delays each way, and keeps the order when the link turns fast', async () => {
    const { unit, clock, heard, said, write } = echoingUnit();
    unit.delayMs = 300;
    write('a');
    await clock.tick(400);
    write('b');
    unit.delayMs = 0;
    write('c');
    await clock.tick(1000);
    assert.deepEqual(heard.flat(), [300, 'a', 700, 'b', 700, 'c']);
    assert.deepEqual(said.flat(), [600, 'a', 700, 'b', 700, 'c']);
  });

  it('loses what is on its way when the cable is pulled', async () => {
    const { unit, clock, heard, write } = echoingUnit();
    unit.delayMs = 300;
    write('a');
    unit.unplugged = true;
    await clock.tick(1000);
    assert.deepEqual(heard, []);
  });

  it('is deaf while it starts up', async () => {
    const { unit, clock, heard, write } = echoingUnit();
    unit.startUpMs = 5000;
    write('on');
    await clock.tick(4999);
    write('a');
    await clock.tick(1);
    write('b');
    assert.deepEqual(heard.flat(), [0, 'on', 5000, 'b']);
  });

  for (const { models } of catalogue.families) {
    const { id } = models.find((entry) => catalogue.model(entry).zones[0].volume);

    it(`${id} changes its level in silence, by hand and by a mains cut`, async () => {
      const rig = await simulate(id, { poll: 0 });
      const zones = rig.describe().zones.map((zone) => zone.id);
      const { min, step } = rig.describe().zones[0].volume;
      const before = rig.simulator.read(zones[0]);
      const shown = rig.state.zones[zones[0]].volumeNative;

      rig.unit.panelUnreported(zones[0], { volumeNative: min + 4 * step });
      await rig.tick(100);
      assert.deepEqual(rig.simulator.read(zones[0]), { ...before, volumeNative: min + 4 * step });

      const old = rig.simulator;
      rig.unit.restart(min + 2 * step, zones);
      await rig.tick(100);
      assert.notEqual(rig.simulator, old);
      assert.deepEqual(rig.simulator.read(zones[0]), { ...before, volumeNative: min + 2 * step });
      assert.equal(rig.state.zones[zones[0]].volumeNative, shown);
    });
  }
});
