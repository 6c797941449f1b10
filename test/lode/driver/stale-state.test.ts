import assert from 'node:assert/strict';
import { simulate } from '../../support/rig';
import { MODEL, scripted } from '../scripted';

const study = { zone: 'Study' };
const level = (rig) => rig.simulator.read('Study').volumeNative;

describe('lode: changes that were not reported, and slow links', () => {
  it('steps down from the real level, not from the last report', async () => {
    const rig = await simulate(MODEL, { maxVolume: 40 });
    rig.unit.panel('Study', { volumeNative: 80 });
    await rig.tick(3000);
    rig.unit.panelUnreported('Study', { volumeNative: 10 });
    const { payload, confirmed } = await rig.send('volume', 'down', study);
    assert.deepEqual([level(rig), payload, confirmed], [9, 9, true]);
  });

  it('reads every player again within one idle check of a restart', async () => {
    const rig = await simulate(MODEL);
    rig.unit.restart(5, ['Lounge', 'Study', 'Bedroom']);
    await rig.tick(21_000);
    assert.deepEqual(
      Object.values(rig.state.zones).map(({ volume }) => volume),
      [5, 5, 5, undefined],
    );
  });

  it('does not skip the mute of a scene on an old report', async () => {
    const rig = await simulate(MODEL);
    await rig.send('mute', true, study);
    await rig.tick(3000);
    rig.unit.panelUnreported('Study', { mute: false });
    assert.equal((await rig.send('scene', { mute: true }, study)).confirmed, true);
    assert.equal(rig.simulator.read('Study').mute, true);
  });

  for (const delay of [700, 1000]) {
    it(`ends a slider, a held button and a doorbell right at ${delay} ms each way`, async () => {
      const rig = await simulate(MODEL, { maxVolume: 50 });
      rig.unit.delayMs = delay;
      const results = [];
      for (const value of [10, 20, 30, 47, ...Array(6).fill('up')]) {
        results.push(rig.start('volume', value, study));
        await rig.tick(100);
      }
      await rig.clock.wait(Promise.allSettled(results));
      assert.equal(level(rig), 50);
      for (const scene of ['save', { volume: 15, mute: false }, 'restore']) {
        assert.equal((await rig.send('scene', scene, study)).confirmed, true);
      }
      assert.equal(level(rig), 50);
    });
  }

  it('stops timing out on a player that is out of reach, and uses it when it is back', async () => {
    const rig = await scripted({ '?VOLUME,Lounge': [], '#VOLUME,Lounge,19': '~VOLUME,Lounge,19' });
    await rig.tick(120_000);
    rig.lines();
    await rig.tick(60_000);
    assert.ok(!rig.lines().includes('?PLAYERS'));
    delete rig.script['?VOLUME,Lounge'];
    assert.equal((await rig.send('volume', 'down', { zone: 'Lounge' })).payload, 19);
  });
});
