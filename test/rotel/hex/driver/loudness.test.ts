import assert from 'node:assert/strict';
import { failsWith, simulate } from '../../../support/rig';
import { takeKeys } from '../support';

const level = (rig, zone = '1') => rig.simulator.read(zone).volumeNative;
const NATIVE = { unit: 'native' };

/** The highest level that zone 1 plays unmuted from now on. */
function loudest(rig) {
  const heard = { level: 0 };
  rig.device.on('traffic', () => {
    const { power, mute, volumeNative } = rig.simulator.read('1');
    if (power && !mute) heard.level = Math.max(heard.level, volumeNative);
  });
  return heard;
}

describe('Rotel hex: never louder than asked', () => {
  it('takes a step from the last level sent, on a slow link', async () => {
    const rig = await simulate('rotel-rsx-1067');
    rig.unit.delayMs = 800;
    rig.start('volume', 50);
    rig.start('volume', 10);
    await rig.tick(1200);
    const { payload, confirmed } = await rig.send('volume', { step: -2 });
    await rig.tick(3000);
    assert.deepEqual([level(rig), payload, confirmed], [8, 8, true]);
  });

  it('restores a zone that was never shown, or says that it did not', async () => {
    const rig = await simulate('rotel-rsx-1067');
    await rig.send('scene', 'save', { zone: 2 });
    await rig.send('volume', 70, { zone: 2 });
    const { confirmed, missing } = await rig.send('scene', 'restore', { zone: 2 });
    assert.ok(level(rig, '2') <= 20 || (!confirmed && missing.includes('volume')));
  });

  it('is not heard stepping back to a level that was muted', async () => {
    const rig = await simulate('rotel-rsx-1055');
    await rig.send('volume', 70);
    await rig.send('mute', 'on');
    await rig.send('scene', 'save');
    await rig.send('scene', { mute: false, volume: 20 });
    const heard = loudest(rig);
    await rig.send('scene', 'restore');
    assert.ok(heard.level <= 18, `It played at ${heard.level}`);
    assert.equal(rig.simulator.read('1').mute, true);
  });

  it('fades from a level that has not been shown', async () => {
    const rig = await simulate('rotel-rsp-1098');
    rig.start('volume', { level: 70, fade: 600 });
    await rig.tick(60_000);
    assert.ok(level(rig) > 20 && level(rig) < 26, `It is at ${level(rig)}`);
  });

  it('probes once on an RSP-976 that never shows its level', async () => {
    const rig = await simulate('rotel-rsp-976', {}, ['sourcesOnly']);
    assert.equal((await rig.send('volume', 50)).confirmed, false);
    for (let count = 0; count < 4; count++) await failsWith(rig.send('volume', 50), 'HIFI_REFUSED');
    assert.deepEqual(takeKeys(rig), ['10 0C']);
  });

  for (const model of ['rsx-1067', 'rsp-1570', 'rsp-1098', 'rsx-1055', 'rsx-1065', 'rsp-976', 'rx-1052']) {
    it(`plays a scene from standby on an ${model} that takes 25 s to start, 700 ms away`, async () => {
      const rig = await simulate(`rotel-${model}`, { maxVolume: 50 });
      Object.assign(rig.unit, { delayMs: 700, startUpMs: 25_000 });
      await rig.tick(45_000);
      await rig.send('power', 'off');
      await rig.send('scene', { power: true, source: 'tape', volume: 25 });
      await rig.send('volume', { step: -2 }, NATIVE);
      await rig.send('mute', 'on');
      await rig.tick(3000);
      const top = rig.describe().zones[0].volume.max;
      assert.deepEqual(rig.simulator.read('1'), {
        power: true,
        mute: true,
        source: 'tape',
        volumeNative: Math.round(top / 4) - 2,
      });
    });
  }
});
