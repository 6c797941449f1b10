import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { catalogue } from '../../nodes/device/catalogue';
import { isDefinite } from '../../src/core/model/model';
import { ceilingLevel } from '../../src/core/model/scale';
import { itIf } from '../support/generated';
import { failsWith, simulate } from '../support/rig';
import { boldSamplesOf, sampleOf } from '../support/samples';

/**
 * A command that needs the unit in a certain state gets it from `test/<family>/prepare.ts`.
 * Its `prepare(rig, command, target)` sets the state up, and may return a value to send in place of the sample.
 */
function preparerOf(id) {
  const path = `${__dirname}/../${catalogue.find(id).family.id}/prepare.ts`;
  return existsSync(path) ? createRequire(__filename)(path).prepare : () => undefined;
}

for (const id of catalogue.ids) {
  const hasVolume = catalogue.model(catalogue.find(id).entry).zones.some((zone) => zone.properties.volume);

  describe(`${id}: commands`, () => {
    it('accepts every command that it lists', async () => {
      const prepare = preparerOf(id);
      let rig = await simulate(id, { unsafe: true });
      const zonesOn = () => rig.device.zones.all.filter((zone) => rig.simulator.read(zone.id).power !== false).length;
      const onAtFirst = zonesOn();
      for (const command of rig.describe().commands) {
        const targets = [
          // Among several players a blank zone is an error.
          ...(rig.device.model.namedZones && command.zones ? [] : [{}]),
          ...(command.zones ?? []).map((zone) => ({ zone })),
          ...(command.tuners ?? []).map((tuner) => ({ tuner })),
        ];
        for (const target of targets) {
          // A unit in standby refuses most commands, so one that was switched off is replaced.
          if (zonesOn() < onAtFirst) rig = await simulate(id, { unsafe: true });
          const name = `${command.id} ${JSON.stringify(target)}`;
          const value = (await prepare(rig, command, target)) ?? sampleOf(command.value);
          rig.take();
          await assert.doesNotReject(rig.command(command.id, value, target), name);
          assert.ok(rig.take().length > 0, `${name} sent nothing`);
          assert.equal(rig.unit.missed.count, 0, `${name}: ${rig.unit.missed.reason}`);
        }
      }
    });

    it('keeps unsafe commands and bad values off the wire', async () => {
      const rig = await simulate(id);
      for (const command of rig.describe().commands) {
        const zone = command.zones?.[0];
        if (command.unsafe)
          await failsWith(rig.command(command.id, sampleOf(command.value), { zone }), 'HIFI_UNSUPPORTED', /unsafe/);
        else if (command.value)
          await failsWith(rig.command(command.id, [[{ no: 'value' }]], { zone }), 'HIFI_BAD_VALUE');
      }
      await failsWith(rig.command('noSuchCommand'), 'HIFI_BAD_VALUE');
      assert.deepEqual(rig.takeHex(), []);
    });

    itIf(hasVolume, 'lets no command pass the ceiling without unsafe', async () => {
      const maxVolume = 50;
      const rig = await simulate(id, { maxVolume });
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
        if (isDefinite(zone, 'volume')) {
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
  });
}
