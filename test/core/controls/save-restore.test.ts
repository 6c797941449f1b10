import assert from 'node:assert/strict';
import { failsWith, simulate } from '../../support/rig';
import { toy } from '../../support/toy';

const NO_QUERY = { volume: { set: true, step: true, push: true } };
const loudestHeard = (rig) =>
  Math.max(...rig.played.map(({ 1: { power, mute, volume } }) => (power && !mute ? volume : 0)));
const levelEndsMute = (rig) => (rig.acts = (zone, property) => property === 'volume' && (rig.zones[1].mute = false));

async function doorbell(rig, scene) {
  await rig.send('scene', 'save');
  await rig.send('scene', scene);
  rig.played.length = 0;
  return rig.send('scene', 'restore');
}

describe('a scene', () => {
  it('skips a part only on a fresh value', async () => {
    const rig = await toy();
    await rig.tick(3000);
    Object.assign(rig.zones[1], { source: 'tape', volume: 70, mute: true });
    const { confirmed } = await rig.send('scene', { source: 'cd', volume: 20, mute: false });
    assert.deepEqual([confirmed, rig.commands()], [true, ['1 volume 20', '1 source cd', '1 mute false']]);
  });

  it('switches off a zone that has come on in silence', async () => {
    const rig = await toy();
    await rig.turn('power', false);
    await rig.tick(3000);
    rig.zones[1].power = true;
    await rig.send('scene', { power: false });
    assert.equal(rig.zones[1].power, false);
  });

  it('sends only power off to a zone that was last seen in standby', async () => {
    const rig = await toy({ power: { set: true, push: true } });
    await rig.turn('power', false);
    await rig.tick(3000);
    await rig.send('scene', { power: false, volume: 10 });
    assert.deepEqual(rig.commands(), ['1 power false']);
  });

  it('sets its level again where the new source has one of its own', async () => {
    const rig = await toy();
    rig.acts = (zone, property) => property === 'source' && (rig.zones[1].volume = 60);
    assert.equal((await rig.send('scene', { source: 'tape', volume: 10 })).payload.volume, 10);
  });
});

describe('restore', () => {
  it('brings a state that was playing back whole', async () => {
    const rig = await toy();
    const { confirmed, missing } = await doorbell(rig, { source: 'tape', volume: 5, mute: true });
    const { source, volume, mute } = rig.zones[1];
    assert.deepEqual([confirmed, missing, source, volume, mute], [true, undefined, 'cd', 20, false]);
  });

  it('lowers the level before standby', async () => {
    const rig = await toy();
    await rig.turn('power', false);
    await rig.tick(3000);
    const { missing } = await doorbell(rig, { power: true, volume: 70 });
    assert.deepEqual([missing, rig.zones[1].volume, rig.zones[1].power], [undefined, 20, false]);
  });

  it('says that it did not raise the level before standby', async () => {
    const rig = await toy();
    await rig.turn('power', false);
    const { confirmed, missing } = await doorbell(rig, { power: true, volume: 10 });
    assert.deepEqual([confirmed, missing, loudestHeard(rig)], [false, ['volume'], 0]);
  });

  it('raises the level of a muted zone only if the unit stays muted', async () => {
    for (const endsMute of [false, true]) {
      const rig = await toy();
      await rig.turn('volume', 70);
      await rig.turn('mute', true);
      if (endsMute) levelEndsMute(rig);
      const { missing } = await doorbell(rig, { mute: false, volume: 20 });
      assert.ok(loudestHeard(rig) <= 20);
      assert.deepEqual(
        [missing, rig.zones[1].mute, rig.zones[1].volume === 70],
        [endsMute ? ['volume'] : undefined, true, !endsMute],
      );
    }
  });

  it('uses a level that the next scene has read with a probe', async () => {
    const rig = await toy(NO_QUERY);
    const saved = await rig.send('scene', 'save');
    assert.deepEqual([saved.confirmed, saved.missing], [false, ['volume']]);
    await rig.send('scene', { volume: 70 });
    const { confirmed } = await rig.send('scene', 'restore');
    assert.deepEqual([confirmed, rig.zones[1].volume], [true, 20]);
  });

  it('lists a level that was changed before it could be read', async () => {
    const rig = await toy(NO_QUERY);
    await rig.send('scene', 'save');
    await rig.send('volume', 70);
    await rig.send('scene', { volume: 60 });
    const { confirmed, missing } = await rig.send('scene', 'restore');
    assert.deepEqual([confirmed, missing, rig.zones[1].volume], [false, ['volume'], 60]);
  });

  it('uses an old level only to come down', async () => {
    for (const [old, restored] of [
      [30, 30],
      [80, 50],
    ]) {
      const rig = await toy(NO_QUERY);
      await rig.turn('volume', old);
      await rig.tick(3000);
      await rig.send('scene', 'save');
      await rig.send('volume', 50);
      assert.deepEqual([(await rig.send('scene', 'restore')).missing, rig.zones[1].volume], [['volume'], restored]);
    }
  });

  it('lists a source that cannot be chosen only if it has changed', async () => {
    const rig = await toy();
    await rig.turn('source', 'airplay');
    assert.equal((await doorbell(rig, { volume: 5 })).missing, undefined);
    assert.deepEqual((await doorbell(rig, { source: 'tape' })).missing, ['source']);
  });

  it('lists a level that could not come back because the zone was switched off meanwhile', async () => {
    const rig = await toy();
    await rig.turn('power', false);
    assert.deepEqual(
      (await doorbell(rig, { power: true, volume: 70 }).then(() => rig.send('scene', 'save'))).missing,
      undefined,
    );
    await rig.send('scene', { power: true, volume: 70 });
    await rig.turn('power', false);
    assert.deepEqual((await rig.send('scene', 'restore')).missing, ['volume']);
  });

  it('switches the first zone off only when the others are back', async () => {
    const rig = await toy();
    for (const zone of ['1', '2']) await rig.turn('power', false, zone);
    await rig.send('scene', 'save', { zone: 'all' });
    await rig.send('scene', { power: true, volume: 70, source: 'tape' }, { zone: 2 });
    await rig.send('scene', { power: true });
    rig.take();
    await rig.together(['scene', 'restore'], ['scene', 'restore', { zone: 2 }]);
    assert.deepEqual(rig.commands().slice(-2), ['2 power false', '1 power false']);
  });

  it('has nothing to save of a silent unit', async () => {
    const rig = await toy();
    rig.deaf = true;
    await rig.tick(30_000);
    await failsWith(rig.send('scene', 'save'), 'HIFI_REFUSED', /nothing to save/);
  });

  it('brings back all four zones of a K8 that was in standby', async () => {
    const rig = await simulate('ta-k8');
    const zones = ['1', '2', '3', '4'];
    const levels = () => zones.map((zone) => rig.simulator.read(zone).volumeNative);
    await rig.send('power', false);
    const before = levels();
    await rig.send('scene', 'save', { zone: 'all' });
    await rig.send('scene', { power: true, volume: 70 }, { zone: 'all' });
    assert.deepEqual(levels(), [70, 70, 70, 70]);
    await rig.clock.wait(Promise.all(zones.map((zone) => rig.start('scene', 'restore', { zone }))));
    assert.deepEqual([levels(), rig.simulator.read('1').power], [before, false]);
  });
});

describe('save and restore, where the unit does not answer', () => {
  it('save keeps no old value in place of the answer', async () => {
    const rig = await toy();
    await rig.tick(3000);
    const { answer } = rig;
    rig.answer = (bytes) => (String(bytes).includes('mute ?') ? undefined : answer(bytes));
    assert.deepEqual((await rig.send('scene', 'save')).missing, ['mute']);
  });

  it('restore misses a level that a probe has moved', async () => {
    const rig = await toy({ volume: { step: true, push: true } });
    await rig.turn('volume', 20);
    await rig.turn('power', false);
    await rig.send('scene', 'save');
    await rig.send('power', true);
    rig.mum = true;
    await rig.send('volume', 40);
    rig.mum = false;
    assert.deepEqual((await rig.send('scene', 'restore')).missing, ['volume']);
  });
});

describe('a zone with no switch of its own that was saved in standby', () => {
  it('is not raised aloud by restore', async () => {
    const rig = await simulate('rotel-c8-plus');
    await rig.send('volume', 40, { zone: 4 });
    await rig.send('power', false);
    await rig.send('scene', 'save', { zone: 4 });
    await rig.send('power', true);
    await rig.send('volume', 10, { zone: 4 });
    const { missing } = await rig.send('scene', 'restore', { zone: 4 });
    assert.deepEqual([missing, rig.state.zones[4].volume], [['volume'], 10]);
  });
});
