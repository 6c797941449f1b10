import assert from 'node:assert/strict';
import { failsWith } from '../../support/rig';
import { toy } from '../../support/toy';

const ONLY_KEYS = { volume: { step: true, push: true } };
const ASKED_KEYS = { volume: { step: true, push: true, ask: true } };

/** Makes a key move the wrong way, and presses it until it is no longer used. */
async function spoil(rig, key) {
  rig.acts = (zone, property, value) => value === key && (rig.zones[1].volume += key === 'up' ? -2 : 2);
  for (let count = 0; count < 2; count++) await rig.send('volume', key);
  await rig.tick(4000);
  rig.take();
}

describe('a volume key', () => {
  it('is confirmed although a key in the other direction was lost just before', async () => {
    const rig = await toy(ONLY_KEYS);
    await rig.turn('volume', 20);
    rig.ignores = (text) => text.endsWith('down');
    await rig.send('volume', 'down');
    await rig.tick(100);
    const { payload, confirmed } = await rig.send('volume', 'up');
    assert.deepEqual([payload, confirmed], [21, true]);
  });

  it('serves as a probe although the key before it was lost', async () => {
    const rig = await toy(ONLY_KEYS);
    rig.deaf = true;
    await rig.send('volume', 'down');
    rig.deaf = false;
    const { payload, confirmed } = await rig.send('volume', 15);
    assert.deepEqual([payload, confirmed], [15, true]);
  });

  it('is not pressed for a ramp that was stopped while it asked for the level', async () => {
    const rig = await toy({ volume: { step: true, ask: true } });
    rig.delayMs = 100;
    rig.start('volume', { ramp: 'up', rate: 1 });
    await rig.clock.runUntil(() => rig.zones[1].volume === 21, 5000);
    await rig.tick(500);
    rig.take();
    await rig.clock.runUntil(() => rig.writes.length > 0, 5000);
    await rig.send('volume', 'stop');
    assert.deepEqual(rig.commands(), []);
  });

  it('is confirmed by a report that has not moved only at its own end of the scale', async () => {
    for (const ageMs of [0, 3000]) {
      for (const [level, key, confirmed] of [
        [100, 'up', true],
        [0, 'down', true],
        [0, 'up', false],
        [100, 'down', false],
        [20, 'up', false],
      ]) {
        const rig = await toy(ONLY_KEYS);
        await rig.turn('volume', level);
        await rig.tick(ageMs);
        rig.acts = () => (rig.zones[1].volume = level);
        assert.equal((await rig.send('volume', key)).confirmed, confirmed, `${key} at ${level}`);
      }
    }
  });

  it('that is no longer used is named in the error', async () => {
    for (const key of ['up', 'down']) {
      const rig = await toy(ASKED_KEYS);
      await spoil(rig, key);
      await failsWith(rig.send('volume', key), 'HIFI_REFUSED', new RegExp(`volume ${key} key`));
    }
  });

  it('down that is no longer used is no probe, and no way down from above the ceiling', async () => {
    const keys = await toy(ONLY_KEYS);
    await keys.turn('volume', 20);
    await spoil(keys, 'down');
    for (const value of [50, { level: 50, fade: 1 }])
      await failsWith(keys.send('volume', value), 'HIFI_REFUSED', /none to start from/);
    assert.deepEqual(keys.commands(), []);

    const levels = await toy({}, { maxVolume: 10 });
    await spoil(levels, 'down');
    await levels.send('volume', '-2');
    assert.deepEqual(levels.commands(), ['1 volume 20']);
  });

  it('is one step of the scale on a model that has only levels, also when steps merge', async () => {
    const rig = await toy({ volume: { set: true, ask: true, push: true }, scale: { step: 0.5 } });
    await rig.together(...Array(3).fill(['volume', 'up']));
    assert.deepEqual(rig.said(), ['1 volume 20.5', '1 volume 21.5']);
  });

  it('does not merge on a model that has only keys, so each message has its own result', async () => {
    const results = await (await toy(ASKED_KEYS)).together(...Array(3).fill(['volume', 'up']));
    assert.deepEqual(
      results.map(({ payload }) => payload),
      [21, 22, 23],
    );
  });
});

describe('a change by keys', () => {
  it('of nothing sends nothing', async () => {
    const rig = await toy(ASKED_KEYS);
    await rig.send('volume', { step: 0 });
    assert.deepEqual(rig.said(), []);
  });

  it('presses once for each step, and stops at the end of the scale', async () => {
    for (const [level, change, presses] of [
      [20, '+3', 3],
      [98, '+5', 2],
      [2, '-5', 2],
    ]) {
      const rig = await toy(ONLY_KEYS);
      await rig.turn('volume', level);
      await rig.send('volume', change);
      assert.equal(rig.said().length, presses);
    }
  });

  it('says what to send where there are no keys', async () => {
    const rig = await toy({ volume: { set: true, push: true } });
    await failsWith(rig.send('volume', '+3'), 'HIFI_REFUSED', /Send a level instead/);
  });

  it('stops when its node closes, as a level by keys does', async () => {
    for (const value of ['+50', 70]) {
      const rig = await toy(ASKED_KEYS);
      rig.acts = () => (rig.caller.closed = true);
      await rig.send('volume', value);
      assert.equal(rig.zones[1].volume, 21);
    }
  });
});

describe('a level by keys', () => {
  it('stops when a key brings it no nearer', async () => {
    const rig = await toy(ASKED_KEYS);
    rig.acts = (zone, property, value) => (rig.zones[1].volume += value === 'up' ? 3 : -3);
    assert.deepEqual([(await rig.send('volume', 22)).confirmed, rig.commands()], [false, ['1 volume up']]);
  });

  it('is reached within half a key', async () => {
    const rig = await toy({ ...ASKED_KEYS, scale: { keyStep: 2 } });
    assert.deepEqual([(await rig.send('volume', 21)).confirmed, rig.commands()], [true, []]);
  });

  it('waits for the keys that are on their way, and is not confirmed by counting them', async () => {
    const rig = await toy(ASKED_KEYS);
    rig.delayMs = 200;
    await rig.together(['volume', 'down'], ['volume', 20]);
    await rig.tick(2000);
    assert.equal(rig.zones[1].volume, 20);
  });

  it('may probe again after a probe that worked, or one that met standby', async () => {
    const rig = await toy(ONLY_KEYS);
    await rig.turn('power', false);
    rig.ignores = () => !rig.zones[1].power;
    await failsWith(rig.send('volume', 22), 'HIFI_REFUSED', /standby/);
    await rig.turn('power', true);
    for (const level of [22, 24]) {
      await rig.tick(4000);
      assert.equal((await rig.send('volume', level)).payload, level);
    }
  });
});

describe('the volume node', () => {
  it('asks for the level on get', async () => {
    const rig = await toy();
    rig.zones[1].volume = 35;
    await rig.tick(3000);
    assert.deepEqual([(await rig.send('volume', 'get')).payload, rig.said()], [35, ['1 volume ?']]);
  });

  it('refuses a unit that the model does not have, also for a key', async () => {
    const rig = await toy();
    await failsWith(rig.send('volume', 'up', { unit: 'dB' }), 'HIFI_BAD_VALUE');
    assert.deepEqual(rig.said(), []);
  });

  it('refuses a level where it is reported but cannot be moved to', async () => {
    const rig = await toy({ volume: { toggle: false, step: false, push: true } });
    await failsWith(rig.send('volume', 30), 'HIFI_UNSUPPORTED');
  });

  it('tells the line monitor what each write is for', async () => {
    const rig = await toy({}, { zoneSettings: { 1: { startVolume: 5 } } });
    for (const value of ['up', 'down', '+2', { level: 23, fade: 1 }, { limit: 21 }, { ramp: 'down' }])
      await rig.send('volume', value);
    await rig.turn('power', false);
    await rig.turn('power', true);
    await rig.tick(6000);
    await rig.send('scene', { source: 'cd' });
    assert.deepEqual(
      [...new Set(rig.writes.map(({ label }) => label))].filter((label) => label !== 'checking the link'),
      ['volume up', 'volume down', 'volume by 2', 'fade', 'limit', 'ramp', 'start level', 'get source'],
    );
  });
});
