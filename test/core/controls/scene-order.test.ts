import assert from 'node:assert/strict';
import { simulate } from '../../support/rig';
import { toy } from '../../support/toy';

describe('a scene whose fade has just ended', () => {
  for (const [acks, ...command] of [
    [false, 'scene', 'restore'],
    [true, 'scene', 'restore'],
    [false, 'volume', 20],
  ]) {
    it(`does not undo a later ${command.join(' ')}, ${acks ? 'with' : 'without'} acknowledgements`, async () => {
      const rig = await toy({ acks });
      await rig.send('scene', 'save');
      rig.delayMs = 200;
      const scene = rig.start('scene', { source: 'tape', volume: { level: 17, fade: 1 } });
      await rig.clock.runUntil(() => rig.zones[1].volume === 17, 10_000);
      await rig.send(...command);
      assert.equal((await rig.clock.wait(scene)).superseded, true);
      assert.deepEqual([rig.zones[1].volume, rig.zones[1].source], [20, 'cd']);
    });
  }
});

describe('a scene whose part is acknowledged and not reported', () => {
  it('does not give the old value', async () => {
    const rig = await simulate('ta-k8');
    await rig.send('mute', true);
    rig.unit.panelUnreported('1', { mute: false });
    await rig.tick(3000);
    assert.equal((await rig.send('scene', { mute: false })).payload.mute, false);
  });
});

describe('a scene for zones that share one power switch', () => {
  it('reaches all of them from standby, and is undone by one restore', async () => {
    const rig = await simulate('rotel-c8-plus');
    const levels = () => ['1', '2', '3', '4'].map((zone) => rig.simulator.read(zone).volumeNative);
    const all = { zone: [4, 3, 2, 1], unit: 'native' };
    await rig.send('volume', 10, all);
    await rig.send('power', false);
    await rig.send('scene', 'save', all);
    // This keeps the first zone busy while the others begin.
    rig.start('scene', 'get');
    assert.equal((await rig.send('scene', { power: true, volume: 40 }, all)).confirmed, true);
    assert.deepEqual(levels(), [40, 40, 40, 40]);
    await rig.send('scene', 'restore', all);
    assert.deepEqual([levels(), rig.simulator.read('1').power], [[10, 10, 10, 10], false]);
  });
});

describe('a fade down from above a limit', () => {
  it('does not go back up when the limit is lifted', async () => {
    const rig = await toy();
    await rig.send('volume', { limit: 16 });
    await rig.turn('volume', 55);
    const fading = rig.start('volume', { level: 10, fade: 4 });
    await rig.tick(1000);
    await rig.send('volume', { limit: null });
    await rig.clock.wait(fading);
    assert.equal(Math.max(...rig.played.map((zones) => zones[1].volume)), 16);
  });
});
