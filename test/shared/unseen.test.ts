import assert from 'node:assert/strict';
import { catalogue } from '../../nodes/device/catalogue';
import { isDefinite } from '../../src/core/model/model';
import { ceilingLevel, fromPercent, keyStepOf } from '../../src/core/model/scale';
import { simulate } from '../support/rig';

// What a unit does without telling us, and a slow link, on every model that can be brought to a level.
for (const id of catalogue.ids) {
  const model = catalogue.model(catalogue.find(id).entry);
  const [spec] = model.zones;
  if (!isDefinite(spec, 'volume')) continue;
  const scale = spec.volume;
  const at = (percent) => fromPercent(scale, percent);

  async function start(settings = {}, delayMs = 0) {
    const rig = await simulate(id, settings);
    const zone = rig.device.zones.ids[0];
    const send = (operation, value) => rig.send(operation, value, { zone });
    rig.unit.delayMs = delayMs;
    // A link that turns slow may cost two commands.
    for (let count = 0; delayMs && count < 2; count++)
      await send('volume', 'down')
        .catch(() => undefined)
        .then(() => rig.tick(5000));
    const level = () => rig.simulator.read(zone).volumeNative;
    return { rig, zone, send, level, queue: (operation, value) => rig.start(operation, value, { zone }) };
  }

  describe(`${id}: unseen`, () => {
    it('a change starts from the level to which the knob was turned in silence', async () => {
      const { rig, zone, send, level } = await start({ maxVolume: 40 });
      for (const value of ['down', { step: -5 }, { ramp: 'down', rate: 50 }, { level: 5, fade: 2 }]) {
        rig.simulator.panel(zone, { volumeNative: at(80) });
        await rig.tick(6000);
        rig.unit.panelUnreported(zone, { volumeNative: at(10) });
        await rig.tick(2100);
        const result = rig.start('volume', value, { zone });
        await rig.clock.runUntil(() => level() !== at(10), 10_000);
        assert.ok(level() < at(10), `${JSON.stringify(value)} gave ${level()}`);
        await rig.clock.wait(result);
      }
      rig.unit.panelUnreported(zone, { volumeNative: at(60) });
      await rig.tick(3000);
      await send('scene', { volume: 5 });
      assert.equal(level(), at(5));
    });

    if (spec.properties.volume.ask) {
      it('a mains cut shows within one idle check, and a poll finds the knob', async () => {
        for (const [poll, waitMs] of [
          [0, 21_000],
          [3, 3500],
        ]) {
          const { rig, zone, level } = await start({ poll });
          await rig.tick(10_000);
          rig.unit.restart(at(7), rig.device.zones.ids);
          await rig.tick(waitMs);
          const shown = rig.state.zones[zone].volumeNative;
          const asked = await rig.send('volume', 'get', { zone, unit: scale.unit });
          assert.equal(asked.confirmed ? shown : level(), level());
        }
      });
    }

    it('a slider and a held button end where they should at 700 ms each way', async () => {
      const { rig, queue, level } = await start({ maxVolume: 30 }, 700);
      const hold = async (values) => {
        const sent = [];
        for (const value of values) {
          sent.push(queue('volume', value));
          await rig.tick(150);
        }
        await rig.clock.wait(Promise.all(sent));
        await rig.tick(2000);
      };
      await hold([20, 22, 24, 26, 25]);
      assert.equal(level(), at(25));
      await hold(Array(14).fill('up'));
      const top = ceilingLevel(scale, 30);
      assert.ok(level() <= top && level() > top - keyStepOf(scale), String(level()));
    });

    if (isDefinite(spec, 'power')) {
      it('a doorbell from standby leaves it as it was at 700 ms each way', async () => {
        const { rig, zone, send, level } = await start({}, 700);
        await send('volume', 15);
        await send('power', false);
        await rig.tick(5000);
        await send('scene', 'save');
        await send('scene', { power: true, volume: 25 });
        assert.deepEqual([rig.simulator.read(zone).power, level()], [true, at(25)]);
        await send('scene', 'restore');
        await rig.tick(2000);
        assert.deepEqual([rig.simulator.read(zone).power, level()], [false, at(15)]);
      });
    }
  });
}
