import assert from 'node:assert/strict';
import { failsWith } from '../../support/rig';
import { toy } from '../../support/toy';

describe('a scene', () => {
  it('lowers the level first, and raises it last', async () => {
    const rig = await toy();
    await rig.turn('mute', true);
    await rig.send('scene', { mute: false, source: 'tape', volume: 10 });
    assert.deepEqual(rig.commands(), ['1 volume 10', '1 source tape', '1 mute false']);
    await rig.turn('mute', true);
    const { payload, confirmed } = await rig.send('scene', { volume: 60, mute: false, source: 'cd', power: true });
    assert.deepEqual(rig.commands(), ['1 source cd', '1 mute false', '1 volume 60']);
    assert.deepEqual(
      [payload, confirmed],
      [{ power: true, volume: 60, volumeNative: 60, mute: false, source: 'cd' }, true],
    );
  });

  it('lets no poll in between its parts', async () => {
    const rig = await toy({ acks: true, pollSeconds: 0.1, timings: { gapMs: 0, replyMs: 2000 } });
    rig.delayMs = 300;
    await rig.tick(3000);
    rig.take();
    await rig.send('scene', { volume: 10, source: 'tape', mute: true });
    const labels = rig.writes.map(({ label }) => label);
    assert.equal(labels.slice(0, -1).includes('poll'), false, labels.join());
  });

  it('counts an unknown level as loud', async () => {
    const rig = await toy({ volume: { set: true, push: true } });
    await rig.send('scene', { source: 'tape', volume: 60 });
    assert.deepEqual(rig.said(), ['1 volume 60', '1 source tape']);
  });

  it('switches on first and waits, and switches off last', async () => {
    const rig = await toy();
    await rig.turn('power', false);
    await rig.send('scene', { source: 'tape', power: true });
    assert.ok(rig.writes[1].at - rig.writes[0].at >= 3000);
    await rig.send('scene', { power: false, volume: 30 });
    assert.deepEqual(rig.commands(), ['1 power true', '1 source tape', '1 volume 30', '1 power false']);
  });

  it('sends nothing if any part is bad, and names the part', async () => {
    const rig = await toy();
    await failsWith(rig.send('scene', { volume: 10, source: 'vinyl' }), 'HIFI_BAD_VALUE', /at source/);
    await failsWith(rig.send('scene', { volume: 10, preset: 1 }), 'HIFI_UNSUPPORTED', /at preset/);
    for (const scene of [{}, { volum: 10 }, { volume: '+5' }, { volume: null }, { mute: 'toggle' }, 'party']) {
      await failsWith(rig.send('scene', scene), 'HIFI_BAD_VALUE');
    }
    assert.deepEqual(rig.said(), []);
  });

  it('stops at a step that fails, or at a level that did not come down', async () => {
    for (const [acks, code] of [
      [true, 'HIFI_REFUSED'],
      [false, 'HIFI_TIMEOUT'],
    ]) {
      const rig = await toy({ acks });
      rig.ignores = (text) => text.includes('volume');
      await failsWith(rig.send('scene', { volume: 5, source: 'tape' }), code, /at volume/);
      assert.deepEqual(rig.said(), ['1 volume 5']);
      assert.equal((await rig.send('mute', true)).payload, true);
    }
  });

  it('does not unmute on the word of a level that was lost, or of steps that nobody reported', async () => {
    const rig = await toy();
    await rig.turn('mute', true);
    let misses = 1;
    rig.ignores = () => misses-- > 0;
    rig.start('volume', 10);
    await rig.send('scene', { volume: 10, mute: false });
    assert.deepEqual(rig.said(), ['1 volume 10', '1 volume ?', '1 volume 10', '1 mute false']);

    const stepped = await toy({ volume: { step: true, push: true } });
    await stepped.turn('mute', true);
    stepped.ignores = (text) => text.includes('volume');
    await failsWith(stepped.send('scene', { volume: 10, mute: false }), 'HIFI_TIMEOUT', /at volume/);
    assert.equal(stepped.zones[1].mute, true);
  });

  it('restores standby without playing the saved level first', async () => {
    const rig = await toy();
    await rig.turn('volume', 70);
    await rig.turn('power', false);
    await rig.send('scene', 'save');
    await rig.send('scene', { power: true, volume: 15 });
    await rig.send('scene', 'restore');
    assert.deepEqual([rig.zones[1].power, rig.zones[1].volume], [false, 15]);
  });

  it('keeps later commands for its zone behind it, and lets other zones go on', async () => {
    const rig = await toy();
    const all = [
      rig.start('scene', { source: 'tape', volume: 60 }),
      rig.start('volume', 5),
      rig.start('mute', true, { zone: 2 }),
    ];
    await rig.clock.wait(Promise.all(all));
    assert.deepEqual(
      rig.said().filter((text) => text.startsWith('1')),
      ['1 source tape', '1 volume 60', '1 volume 5'],
    );
    assert.equal(rig.zones[2].mute, true);
  });

  it('fades before power off, unless someone takes over', async () => {
    const rig = await toy();
    const sleep = { volume: { level: 0, fade: 10 }, power: false };
    const first = rig.start('scene', sleep);
    await rig.tick(3000);
    await rig.send('volume', 25);
    assert.deepEqual([(await rig.clock.wait(first)).superseded, rig.zones[1].power], [true, true]);
    await rig.send('scene', sleep);
    assert.deepEqual([rig.zones[1].volume, rig.zones[1].power], [0, false]);
  });

  it('keeps the first save for 10 minutes, for each zone, and uses it up', async () => {
    const rig = await toy();
    await failsWith(rig.send('scene', 'restore'), 'HIFI_BAD_VALUE', /save first/);
    for (const [waitMs, restored] of [
      [590_000, 20],
      [610_000, 5],
    ]) {
      await rig.send('scene', 'save');
      await rig.send('volume', 5);
      await rig.tick(waitMs);
      await rig.send('scene', 'save');
      await rig.send('volume', 1);
      await failsWith(rig.send('scene', 'restore', { zone: 2 }), 'HIFI_BAD_VALUE');
      assert.equal((await rig.send('scene', 'restore')).payload.volume, restored);
    }
    await failsWith(rig.send('scene', 'restore'), 'HIFI_BAD_VALUE');
  });

  it('keeps a saved state that could not be restored', async () => {
    const rig = await toy({ acks: true });
    await rig.send('scene', 'save');
    await rig.send('volume', 5);
    rig.ignores = () => true;
    await failsWith(rig.send('scene', 'restore'), 'HIFI_REFUSED');
    rig.ignores = undefined;
    assert.equal((await rig.send('scene', 'restore')).payload.volume, 20);
  });
});
