import assert from 'node:assert/strict';
import { simulate } from '../../support/rig';
import { scripted } from '../scripted';

const truth = (rig) => rig.simulator.read('1');

describe('Arylic: a source that cannot be chosen', () => {
  it('is missing after a restore', async () => {
    const on = (mode) => `AXX+PLY+INF{"mode":"${mode}","status":"play","vol":"20","mute":"0"}&`;
    const rig = await scripted({ 'MCU+PINFGET': on(45), 'MCU+PLM+GET': 'AXX+PLM+045', 'MCU+PLM+005': 'AXX+PLM+040' });
    await rig.send('scene', 'save');
    Object.assign(rig.replies, { 'MCU+PINFGET': on(40), 'MCU+PLM+GET': 'AXX+PLM+040' });
    await rig.send('source', 'linein');
    Object.assign(rig.replies, { 'MCU+VOL+020': 'AXX+VOL+020', 'MCU+MUT+000': 'AXX+MUT+000' });
    const { confirmed, missing } = await rig.send('scene', 'restore');
    assert.deepEqual([confirmed, missing], [false, ['source']]);
  });
});

for (const model of ['arylic-sa50', 'arylic-up2stream']) {
  describe(`${model}: changes that were not reported, and slow links`, () => {
    it('steps down from the real level, not from the last report', async () => {
      const rig = await simulate(model, { maxVolume: 40 });
      rig.unit.panel('1', { volumeNative: 80 });
      await rig.tick(3000);
      rig.unit.panelUnreported('1', { volumeNative: 10 });
      await rig.send('volume', 'down');
      assert.equal(truth(rig).volumeNative, 9);
    });

    it('has the right level within one idle check of a restart', async () => {
      const rig = await simulate(model);
      rig.unit.restart(5);
      await rig.tick(21_000);
      assert.equal(rig.state.zones['1'].volume, 5);
    });

    for (const delay of [700, 1000]) {
      it(`ends a slider, a held button and a doorbell right at ${delay} ms each way`, async () => {
        const rig = await simulate(model, { maxVolume: 50 });
        rig.unit.delayMs = delay;
        const results = [];
        for (const value of [10, 20, 30, 47, ...Array(6).fill('up')]) {
          results.push(rig.start('volume', value));
          await rig.tick(100);
        }
        await rig.clock.wait(Promise.allSettled(results));
        await rig.tick(delay);
        assert.equal(truth(rig).volumeNative, 50);
        for (const scene of ['save', { source: 'linein', volume: 15 }, 'restore']) {
          assert.equal((await rig.send('scene', scene)).confirmed, true);
        }
        assert.deepEqual(truth(rig), { volumeNative: 50, mute: false, source: 'wifi' });
      });
    }

    it('does not take the report of an earlier level for the answer to a question', async () => {
      const rig = await simulate(model);
      rig.unit.delayMs = 700;
      for (const level of [60, 10]) {
        rig.start('volume', level);
        await rig.tick(250);
      }
      assert.deepEqual((await rig.command('getVolume')).payload, { type: 'volume', volume: 10 });
    });

    it('learns from one late report that the link has turned slow', async () => {
      const rig = await simulate(model);
      rig.unit.delayMs = 700;
      assert.equal((await rig.send('playback', 'pause')).confirmed, false);
      await rig.tick(2000);
      assert.equal((await rig.send('playback', 'play')).confirmed, true);
    });
  });
}
