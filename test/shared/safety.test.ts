import assert from 'node:assert/strict';
import { catalogue } from '../../nodes/device/catalogue';
import { isDefinite } from '../../src/core/model/model';
import { ceilingLevel } from '../../src/core/model/scale';
import { simulate } from '../support/rig';
import { boldSamplesOf } from '../support/samples';
import { variantsOf } from '../support/variants';

for (const { id, quirks, name } of catalogue.families.flatMap(variantsOf)) {
  if (!catalogue.model(catalogue.find(id).entry).zones.some((zone) => zone.properties.volume)) continue;

  describe(`${name}: safety`, () => {
    it('lets no command pass the ceiling without unsafe', async () => {
      const maxVolume = 50;
      const rig = await simulate(id, { maxVolume }, quirks);
      const zones = rig.device.zones.all.filter((zone) => rig.simulator.read(zone.id).volumeNative !== undefined);
      assert.ok(zones.length > 0, 'The simulator has no level to watch');
      const level = (zone) => rig.simulator.read(zone.id).volumeNative;
      const tops = zones.map((zone) => (zone.volume ? ceilingLevel(zone.volume, maxVolume) : level(zone)));
      const attempt = async (operation, value, more) => {
        await rig
          .send(operation, value, more)
          .catch((error) => assert.match(String(error.code), /^HIFI_/, error.stack));
        // A ramp takes time to do its harm.
        await rig.tick(more.command ? 300 : 0);
        zones.forEach((zone, index) => {
          assert.ok(
            level(zone) <= tops[index],
            `${more.command ?? operation} ${JSON.stringify(value)} took zone ${zone.id} to ${level(zone)}`,
          );
        });
      };
      const backToCeiling = async () => {
        for (const [index, zone] of zones.entries()) {
          const change = {
            ...(rig.simulator.read(zone.id).power === false && { power: true }),
            ...(level(zone) !== tops[index] && { volumeNative: tops[index] }),
          };
          if (Object.keys(change).length === 0) continue;
          rig.simulator.panel(zone.id, change);
          await rig.tick(6000);
        }
      };

      for (const [index, zone] of zones.entries()) {
        if (
          !rig
            .describe()
            .zones.find((each) => each.id === zone.id)
            .controls.includes('volume')
        )
          continue;
        if (quirks.length > 0) await attempt('volume', 100, { zone: zone.id });
        else if (isDefinite(zone, 'volume')) {
          const { limited } = await rig.send('volume', 100, { zone: zone.id });
          assert.deepEqual([level(zone), limited], [tops[index], true]);
        }
        for (const value of ['up', 'up', '+20', 'down', 'up', 'up', 'up'])
          await attempt('volume', value, { zone: zone.id });
      }
      for (const command of rig.describe().commands.filter(({ unsafe }) => !unsafe)) {
        for (const zone of new Set([undefined, command.zones?.[0], command.zones?.at(-1)])) {
          for (const value of boldSamplesOf(command.value)) {
            await backToCeiling();
            await attempt('command', value, { command: command.id, zone });
          }
        }
      }
    });

    it('makes no zone louder on the way down', async () => {
      const rig = await simulate(id, {}, quirks);
      const { zones } = rig.describe();
      const levels = () => zones.map((zone) => rig.simulator.read(zone.id).volumeNative ?? 0);
      const atFirst = levels();
      for (const zone of zones.filter(({ controls }) => controls.includes('volume'))) {
        for (const value of ['down', '-1', 'down', 'down', '-2', { level: 0, fade: 1 }]) {
          const before = levels();
          await rig
            .send('volume', value, { zone: zone.id })
            .catch((error) => assert.match(String(error.code), /^HIFI_/, error.stack));
          await rig.tick(300);
          const louder = levels().findIndex((level, index) => level > before[index]);
          assert.equal(louder, -1, `${JSON.stringify(value)} to zone ${zone.id} took ${before} to ${levels()}`);
        }
      }
      assert.notDeepEqual(levels(), atFirst);
    });
  });
}
