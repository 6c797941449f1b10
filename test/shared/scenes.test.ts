import assert from 'node:assert/strict';
import { catalogue } from '../../nodes/device/catalogue';
import { fromPercent } from '../../src/core/model/scale';
import { failsWith, simulate } from '../support/rig';

describe('scenes and fades on every model', () => {
  for (const id of catalogue.ids) {
    it(id, async () => {
      const rig = await simulate(id);
      for (const { id: zone, controls, volume, sources } of rig.describe().zones) {
        if (!controls.includes('scene')) {
          await failsWith(rig.send('scene', 'save', { zone }), 'HIFI_UNSUPPORTED');
          continue;
        }
        const truth = () => rig.simulator.read(zone);
        const source = controls.includes('source') ? sources[0].id : undefined;
        const scene = { power: controls.includes('power') || undefined, source, volume: volume && 25 };
        await rig.send('scene', Object.values(scene).some(Boolean) ? scene : 'get', { zone });
        if (source) assert.equal(truth().source, source);
        if (!volume) continue;
        const before = truth();
        assert.equal(before.volumeNative, fromPercent(volume, 25));
        await rig.send('scene', 'save', { zone });
        const { superseded } = await rig.send('volume', { level: 45, fade: 4 }, { zone });
        assert.deepEqual([truth().volumeNative, superseded], [fromPercent(volume, 45), undefined], `zone ${zone}`);
        await rig.send('scene', 'restore', { zone });
        assert.deepEqual(truth(), before);
      }
      assert.equal(rig.unit.missed.count, 0, rig.unit.missed.reason);
    });
  }
});
