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
