import assert from 'node:assert/strict';
import { failsWith } from '../../support/rig';
import { toy } from '../../support/toy';

const NO_QUERY = { volume: { set: true, step: true, push: true } };
const BLIND = { set: true, push: true };
const levelsSent = (rig) => rig.commands().filter((text) => text.includes('volume'));

async function doorbell(rig, scene, more = {}) {
  await rig.send('scene', 'save', more);
  await rig.send('scene', scene, more);
  rig.take();
  return rig.send('scene', 'restore', more);
}

describe('save', () => {
  it('keeps the first save also on a device that has been running for long', async () => {
    const rig = await toy();
    await rig.tick(310_000);
    await rig.send('scene', 'save');
    await rig.send('volume', 70);
    await doorbell(rig, { volume: 70 });
    assert.equal(rig.zones[1].volume, 20);
  });

  it('lists what a unit has not said, and restore sends none of that', async () => {
    const rig = await toy({ power: BLIND, mute: BLIND, source: BLIND, volume: BLIND });
    const all = ['power', 'source', 'volume', 'mute'];
    assert.deepEqual((await rig.send('scene', 'save')).missing, all);
    await rig.send('scene', 'restore');
    assert.deepEqual(rig.commands(), []);
  });

  it('does not list what the model could not set anyway', async () => {
    const rig = await toy({ mute: { toggle: true }, source: {} });
    const { confirmed, missing } = await doorbell(rig, { volume: 70 });
    assert.deepEqual([confirmed, missing], [true, undefined]);
    assert.equal((await rig.send('scene', 'save')).confirmed, true);
  });

  it('keeps the last known source and mute where they cannot be asked for', async () => {
    const rig = await toy({ source: BLIND, mute: BLIND });
    await rig.turn('source', 'tuner');
    await rig.turn('mute', true);
    await rig.tick(3000);
    await doorbell(rig, { source: 'tape', mute: false });
    assert.deepEqual([rig.zones[1].source, rig.zones[1].mute], ['tuner', true]);
  });

  it('asks for a level that a polled unit has only just given', async () => {
    const rig = await toy({ acks: true, volume: { set: true, ask: true } });
    rig.zones[1].volume = 5;
    await doorbell(rig, { volume: 70 });
    assert.equal(rig.zones[1].volume, 5);
  });
});

describe('a level that save could not learn', () => {
  async function saved(volume = 20, memory?) {
    const rig = await toy(NO_QUERY, {}, memory);
    rig.zones[1].volume = volume;
    await rig.send('scene', 'save');
    return rig;
  }
  async function ringAndRestore(rig) {
    await rig.send('scene', { volume: 70 });
    return rig.send('scene', 'restore');
  }

  it('is taken as it is from a fresh report', async () => {
    const rig = await saved();
    await rig.turn('volume', 30);
    await ringAndRestore(rig);
    assert.deepEqual(levelsSent(rig), ['1 volume 70', '1 volume 30']);
  });

  it('comes back as silence if the probe finds silence', async () => {
    const rig = await saved(0);
    await ringAndRestore(rig);
    assert.equal(rig.zones[1].volume, 0);
  });

  it('is not probed in a muted zone', async () => {
    const rig = await saved();
    await rig.turn('mute', true);
    await failsWith(rig.send('scene', { volume: { level: 70, fade: 1 } }), 'HIFI_REFUSED');
    assert.deepEqual(rig.commands(), []);
  });

  it('stays missing if the probe brings nothing', async () => {
    const rig = await saved();
    rig.ignores = (text) => text.endsWith('down');
    assert.deepEqual((await ringAndRestore(rig)).missing, ['volume']);
    assert.deepEqual(levelsSent(rig), ['1 volume down', '1 volume 70']);
  });

  it('is kept for the next device once it has been read', async () => {
    const store = { load: (use) => use(store.stored), save: (memory) => (store.stored = structuredClone(memory)) };
    await (await saved(30, store)).send('scene', { volume: 70 });
    const next = await toy(NO_QUERY, {}, store);
    await next.send('scene', 'restore');
    assert.equal(next.zones[1].volume, 30);
  });

  it('is not guessed from an old report while the present level is unknown', async () => {
    const rig = await toy({ ...NO_QUERY, scale: { min: -80, max: 0, unit: 'dB' } });
    await rig.turn('volume', -10);
    await rig.tick(3000);
    await rig.send('scene', 'save');
    await rig.send('scene', 'restore');
    assert.deepEqual(rig.commands(), []);
  });
});

describe('what restore brings back', () => {
  async function mutedAt70(protocol = {}, zone = '1') {
    const rig = await toy(protocol);
    await rig.turn('volume', 70, zone);
    await rig.turn('mute', true, zone);
    return rig;
  }

  it('is nothing without a save, at once with no link, and in turn behind other commands', async () => {
    const rig = await toy();
    rig.start('source', 'tape');
    await failsWith(rig.send('scene', 'restore'), 'HIFI_BAD_VALUE', /save first/);
    await rig.tick(1000);
    await rig.hangUp();
    await failsWith(rig.clock.wait(rig.start('scene', 'restore'), 0), 'HIFI_BAD_VALUE');
  });

  it('is not the level of a muted zone where it cannot be shown that mute holds', async () => {
    for (const [protocol, zone] of [
      [{ volume: { step: true, push: true, ask: true } }, '1'],
      [{ mute: BLIND }, '1'],
      [{ linked: true }, '2'],
    ]) {
      const rig = await mutedAt70(protocol, zone);
      await rig.send('scene', 'save', { zone });
      await rig.turn('mute', false, zone);
      await rig.turn('volume', 20, zone);
      const { missing } = await rig.send('scene', 'restore', { zone });
      assert.deepEqual([missing, rig.commands()], [['volume'], [`${zone} mute true`]]);
    }
  });

  it('is not the level of a muted zone whose present level is unknown', async () => {
    const rig = await mutedAt70(NO_QUERY);
    await rig.send('scene', 'save');
    await rig.turn('volume', 20);
    await rig.tick(3000);
    assert.deepEqual([(await rig.send('scene', 'restore')).missing, levelsSent(rig)], [['volume'], []]);
  });

  it('is not the level of a zone whose mute was reported just before the trial level ended it', async () => {
    const rig = await mutedAt70();
    await rig.send('scene', 'save');
    await rig.turn('volume', 20);
    const { answer } = rig;
    rig.answer = (bytes) => {
      if (!/volume \d/.test(bytes)) return answer(bytes);
      rig.zones[1].mute = false;
      return `1 mute true\n${answer(bytes)}`;
    };
    await rig.send('scene', 'restore');
    assert.deepEqual([rig.zones[1].volume, rig.zones[1].mute], [19, true]);
  });

  it('is a lower level before standby, though it takes a probe to know that it is lower', async () => {
    const rig = await toy(NO_QUERY);
    await rig.turn('volume', 20);
    await rig.turn('power', false);
    await rig.send('scene', 'save');
    await rig.send('scene', { power: true, volume: 70 });
    await rig.tick(3000);
    await rig.send('scene', 'restore');
    assert.deepEqual([rig.zones[1].volume, rig.zones[1].power], [20, false]);
  });

  it('counts a level as back within the unit’s rounding, and no further', async () => {
    for (const [error, missing] of [
      [-1, undefined],
      [-2, ['volume']],
    ]) {
      const rig = await toy({ scale: { slack: 1 } });
      rig.acts = (zone, property) => property === 'volume' && (rig.zones[1].volume += error);
      assert.deepEqual((await doorbell(rig, { volume: 70 })).missing, missing);
    }
  });

  it('lists a mute that did not end, also on a unit that rounds its level', async () => {
    const rig = await toy({ scale: { slack: 1 } });
    rig.ignores = (text) => text === '1 mute false';
    assert.deepEqual((await doorbell(rig, { mute: true })).missing, ['mute']);
  });

  it('does not list a source that cannot be chosen if it has come back by itself', async () => {
    const rig = await toy();
    await rig.turn('source', 'airplay');
    await rig.send('scene', 'save');
    await rig.send('source', 'tape');
    await rig.turn('source', 'airplay');
    assert.equal((await rig.send('scene', 'restore')).missing, undefined);
  });

  it('lists a source that was never reported, once another has been sent', async () => {
    const rig = await toy({ source: { set: true, push: false } });
    assert.deepEqual((await doorbell(rig, { source: 'tape' })).missing, ['source']);
  });

  it('is an error while the ceiling’s variable is empty, also in a silent zone', async () => {
    const rig = await toy();
    await rig.send('scene', 'save');
    await rig.send('volume', 0);
    rig.device.settings.ceilingProblem = 'MAX is empty.';
    await failsWith(rig.send('scene', 'restore'), 'HIFI_CONFIG');
  });

  it('includes a second zone with much to do before the first goes off', async () => {
    const rig = await toy();
    await rig.together(
      ['scene', { power: false }],
      ['scene', { source: 'tape' }, { zone: 2 }],
      ['scene', { mute: true, volume: 5, source: 'tuner' }, { zone: 2 }],
    );
    assert.equal(rig.commands().at(-1), '1 power false');
  });

  it('is not a louder level before standby, also from a save that does not say whether the zone was off', async () => {
    const rig = await toy();
    await rig.turn('power', false);
    await rig.send('scene', 'save');
    delete rig.device.zone('1').saved.wasOff;
    await rig.send('scene', { power: true, volume: 10 });
    rig.take();
    await rig.send('scene', 'restore');
    assert.deepEqual(rig.commands(), ['1 power false']);
  });
});
