import assert from 'node:assert/strict';
import { refused } from '../../../src/core/errors';
import { failsWith } from '../../support/rig';
import { toy } from '../../support/toy';

const ONLY_KEYS = { volume: { step: true, push: true } };
const ASKED_KEYS = { volume: { step: true, push: true, ask: true } };

describe('a key that is acknowledged and not reported', () => {
  it('gives no level, unless the zone was at that key’s end of the scale', async () => {
    for (const [start, key, payload] of [
      [20, 'up', null],
      [0, 'up', null],
      [100, 'down', null],
      [0, 'down', 0],
      [100, 'up', 100],
    ]) {
      const rig = await toy({ acks: true });
      await rig.turn('volume', start);
      rig.mum = true;
      assert.equal((await rig.send('volume', key)).payload, payload, `${key} from ${start}`);
    }
  });

  it('is counted by the next change down', async () => {
    const rig = await toy({ acks: true });
    await rig.turn('volume', 20);
    rig.mum = true;
    await rig.send('volume', 'down');
    await rig.send('volume', '-5');
    assert.deepEqual(rig.said(), ['1 volume down', '1 volume 14']);
  });
});

describe('a change that goes as keys', () => {
  it('is confirmed by the last key’s report, without asking again', async () => {
    const rig = await toy({ acks: true, volume: { step: true, ask: true } });
    const { payload, confirmed } = await rig.send('volume', '+2');
    assert.deepEqual([payload, confirmed, rig.said()], [22, true, ['1 volume ?', '1 volume up', '1 volume up']]);
  });

  it('stops at a key that moves the level the wrong way', async () => {
    const rig = await toy(ASKED_KEYS);
    rig.acts = (zone, property, value, before) => (rig.zones[1].volume = before + 1);
    assert.deepEqual([(await rig.send('volume', '-5')).confirmed, rig.commands()], [false, ['1 volume down']]);
  });

  it('stops if the unit only repeats its old level', async () => {
    const rig = await toy(ONLY_KEYS);
    await rig.turn('volume', 20);
    await rig.tick(3000);
    rig.acts = () => (rig.zones[1].volume = 20);
    assert.deepEqual([(await rig.send('volume', '+5')).confirmed, rig.commands()], [false, ['1 volume up']]);
  });

  it('is not confirmed by the report of the key before it', async () => {
    const rig = await toy(ONLY_KEYS);
    rig.delayMs = 750;
    rig.ignores = () => rig.played.length > 0;
    const [, { confirmed }] = await rig.together(['volume', 'up'], ['volume', '+1']);
    assert.deepEqual([confirmed, rig.commands()], [false, ['1 volume up', '1 volume up']]);
  });

  it('still counts an unanswered key if the next one is refused', async () => {
    const rig = await toy(ONLY_KEYS);
    rig.delayMs = 750;
    rig.ignores = () => rig.played.length > 0;
    const { driver } = rig.device;
    const { stepLevel } = driver;
    driver.stepLevel = (...args) => (rig.writes.length < 2 ? stepLevel(...args) : Promise.reject(refused('Busy.')));
    await failsWith(rig.together(['volume', 'up'], ['volume', '+2']), 'HIFI_REFUSED');
    assert.equal(rig.device.zone('1').level.highest(), 22);
  });
});

describe('a probe', () => {
  it('is not needed once an overdue report has come, and the level then goes on at once', async () => {
    const rig = await toy(ONLY_KEYS);
    await rig.turn('volume', 20);
    rig.delayMs = 750;
    const start = rig.clock.now();
    await rig.together(['volume', 'up'], ['volume', 22]);
    assert.deepEqual(
      rig.writes.map(({ at, bytes }) => `${at - start} ms: ${String(bytes).trim()}`),
      ['0 ms: 1 volume up', '1500 ms: 1 volume up'],
    );
  });

  it('is not sent for a fresh level, though an earlier command was lost', async () => {
    const rig = await toy({ volume: { set: true, step: true, push: true } });
    rig.ignores = (text) => text === '1 volume 30';
    await rig.send('volume', 30);
    await rig.turn('volume', 20);
    await rig.send('volume', { limit: 50 });
    assert.deepEqual(rig.commands(), ['1 volume 30']);
  });
});

describe('a change after a command with no new report', () => {
  it('goes at once if the unit acknowledged the level that it had', async () => {
    const rig = await toy({ acks: true });
    rig.mum = true;
    await rig.send('volume', 20);
    assert.equal((await rig.clock.wait(rig.start('volume', '-5'), 200)).confirmed, true);
  });

  it('goes at once if the unit acknowledged a key down and repeated its level', async () => {
    const rig = await toy({ acks: true });
    rig.acts = (_, __, value) => value === 'down' && (rig.zones[1].volume = 20);
    await rig.send('volume', 'down');
    assert.equal((await rig.clock.wait(rig.start('volume', '-5'), 200)).payload, 15);
  });

  it('goes as soon as the overdue report has come', async () => {
    const rig = await toy();
    rig.ignores = (text) => text === '1 volume 10';
    await rig.send('volume', 10);
    const change = rig.start('volume', '+5');
    await rig.tick(200);
    await rig.turn('volume', 10);
    assert.equal((await rig.clock.wait(change, 100)).payload, 15);
  });
});
