import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { catalogue } from '../../nodes/device/catalogue';
import { failsWith, simulate } from '../support/rig';
import { sampleOf } from '../support/samples';

/**
 * A command that needs the unit in a certain state gets it from `test/<family>/prepare.ts`.
 * Its `prepare(rig, command, target)` sets the state up, and may return a value to send in place of the sample.
 */
function preparerOf(id) {
  const path = `${__dirname}/../${catalogue.find(id).family.id}/prepare.ts`;
  return existsSync(path) ? createRequire(__filename)(path).prepare : () => undefined;
}

for (const id of catalogue.ids) {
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
  });
}
