import assert from 'node:assert/strict';
import { failsWith } from '../../support/rig';
import { toy } from '../../support/toy';

const NO_KEYS = { volume: { set: true, ask: true, push: true } };
const NO_QUERY = { volume: { set: true, step: true, push: true } };
const ONLY_KEYS = { volume: { step: true, push: true } };

describe('a change of level', () => {
  it('starts from a report for 2 s, and from a new answer after that', async () => {
    const rig = await toy();
    await rig.turn('volume', 80);
    await rig.tick(2000);
    await rig.send('volume', '-1');
    assert.deepEqual(rig.said(), ['1 volume 79']);
    rig.zones[1].volume = 10;
    await rig.tick(2001);
    await rig.send('volume', '-1');
    assert.deepEqual(rig.said(), ['1 volume ?', '1 volume 9']);
  });

  it('goes as keys where the level is old and cannot be asked for', async () => {
    const rig = await toy(NO_QUERY);
    await rig.turn('volume', 80);
    rig.zones[1].volume = 10;
    await rig.tick(3000);
    const { payload, confirmed } = await rig.send('volume', '-3');
    assert.deepEqual([payload, confirmed, rig.said()], [7, true, Array(3).fill('1 volume down')]);
  });

  it('is refused where there is neither a fresh level nor a key', async () => {
    const rig = await toy({ volume: { set: true, push: true } });
    await failsWith(rig.send('volume', 'down'), 'HIFI_REFUSED', /has not reported its level/);
    assert.deepEqual(rig.said(), []);
  });

  for (const command of [
    ['power', true],
    ['source', 'tape'],
  ]) {
    it(`asks again after a command for ${command[0]}`, async () => {
      const rig = await toy();
      rig.acts = (zone, property) => property === command[0] && (rig.zones[1].volume = 10);
      rig.mum = true;
      rig.start(...command);
      await rig.send('volume', '-1');
      assert.equal(rig.zones[1].volume, 9);
    });
  }

  it('asks once at the start of a run of steps, and does not wait for their reports', async () => {
    const rig = await toy(NO_KEYS);
    rig.delayMs = 200;
    await rig.tick(3000);
    await rig.send('volume', 'down');
    for (let count = 0; count < 20; count++) {
      rig.start('volume', 'down');
      await rig.tick(60);
      assert.equal(String(rig.writes.at(-1).bytes), `1 volume ${18 - count > 0 ? 18 - count : 0}\n`);
    }
    assert.equal(rig.said().filter((text) => text.endsWith('?')).length, 1);
  });

  it('does not come down from a step up that was lost', async () => {
    const rig = await toy(NO_KEYS);
    rig.ignores = (text) => text === '1 volume 50';
    await rig.together(['volume', '+30'], ['volume', '-1']);
    assert.equal(rig.zones[1].volume, 19);
  });

  it('does not come down from a level that was lost', async () => {
    const rig = await toy();
    rig.ignores = (text) => text === '1 volume 50';
    await rig.together(['volume', 50], ['volume', '-1']);
    assert.equal(rig.zones[1].volume, 19);
  });

  it('ends a run when a report disagrees', async () => {
    const rig = await toy(NO_KEYS);
    rig.mum = true;
    rig.start('volume', '-1');
    await rig.tick(100);
    await rig.turn('volume', 5);
    await rig.send('volume', '-1');
    assert.equal(rig.zones[1].volume, 4);
  });

  it('does not take the report of an earlier level for the present one on a link that has just turned slow', async () => {
    const rig = await toy({ ...NO_QUERY });
    rig.delayMs = 800;
    rig.start('volume', 50);
    await rig.tick(400);
    rig.start('volume', 10);
    await rig.tick(1250);
    await rig.send('volume', '-2');
    await rig.tick(3000);
    assert.equal(rig.zones[1].volume, 8);
  });

  it('goes on through a unit’s rounding, in both directions', async () => {
    const rig = await toy({ scale: { slack: 1 } });
    rig.acts = () => (rig.zones[1].volume += rig.zones[1].volume % 2);
    for (let count = 0; count < 8; count++) await rig.send('volume', '-1');
    assert.equal(rig.zones[1].volume, 12);
    rig.acts = () => (rig.zones[1].volume -= rig.zones[1].volume % 2);
    for (let count = 0; count < 8; count++) await rig.send('volume', '+1');
    assert.equal(rig.zones[1].volume, 20);
  });

  it('presses keys of uncertain size until the reports add up, and never past a change up', async () => {
    const rig = await toy({ ...ONLY_KEYS, scale: { keyStep: 2 } });
    await rig.turn('volume', 26);
    assert.equal((await rig.send('volume', '-2')).payload, 24);
    rig.acts = () => rig.zones[1].volume++;
    assert.equal((await rig.send('volume', '+5')).payload, 28);
  });

  it('gives no old level for a key that was acknowledged and not reported', async () => {
    const rig = await toy({ acks: true });
    rig.mum = true;
    const { payload, confirmed } = await rig.send('volume', 'down');
    assert.deepEqual([payload, confirmed], [null, true]);
    await rig.turn('volume', 0);
    assert.equal((await rig.send('volume', 'down')).payload, 0);
  });

  it('counts a key down once, though it ends at the level that was last known', async () => {
    const rig = await toy({ acks: true });
    await rig.tick(3000);
    rig.zones[1].volume = 21;
    await rig.send('volume', 'down');
    assert.equal((await rig.send('volume', '-5')).payload, 15);
  });

  it('confirms each key of a run only by its own report', async () => {
    const rig = await toy(ONLY_KEYS);
    rig.delayMs = 200;
    let keys = 0;
    rig.ignores = () => ++keys > 1;
    const results = await rig.together(['volume', 'down'], ['volume', 'down'], ['volume', 'down']);
    assert.deepEqual(
      results.map(({ confirmed }) => confirmed),
      [true, false, false],
    );
  });
});

describe('a step up under the ceiling', () => {
  it('asks for a level that is old, though the unit reports its knob', async () => {
    const rig = await toy({}, { maxVolume: 50 });
    rig.zones[1].volume = 50;
    await rig.tick(3000);
    assert.deepEqual([(await rig.send('volume', 'up')).limited, rig.said()], [true, ['1 volume ?']]);
  });

  it('finds the room that the knob has made in silence', async () => {
    const rig = await toy({}, { maxVolume: 20 });
    rig.zones[1].volume = 10;
    await rig.tick(3000);
    assert.equal((await rig.send('volume', 'up')).payload, 11);
  });

  it('passes once at an old level that cannot be asked for', async () => {
    const rig = await toy(ONLY_KEYS, { maxVolume: 50 });
    await rig.turn('volume', 20);
    await rig.tick(3000);
    rig.mum = true;
    await rig.together(['volume', 'up'], ['volume', 'up'], ['volume', 'up']);
    assert.equal(rig.zones[1].volume, 21);
  });

  it('stops on the ceiling with a level where a key would pass it', async () => {
    const rig = await toy({ scale: { keyStep: 2 } }, { maxVolume: 21 });
    const { payload, limited } = await rig.send('volume', 'up');
    assert.deepEqual([payload, limited, rig.said()], [21, true, ['1 volume 21']]);
  });

  it('is an error, like all that could raise the level, while the ceiling’s variable is empty', async () => {
    const rig = await toy(NO_KEYS);
    rig.device.settings.ceilingProblem = 'MAX is empty.';
    for (const value of ['up', '+1', 30, 10, { level: 30, fade: 1 }, { ramp: 'up' }]) {
      await failsWith(rig.send('volume', value), 'HIFI_CONFIG', /MAX/);
    }
    await failsWith(rig.send('scene', { source: 'tape', volume: 30 }), 'HIFI_CONFIG');
    await failsWith(rig.command('louder'), 'HIFI_CONFIG');
    assert.deepEqual(rig.commands(), []);
    await rig.together(['volume', 'down'], ['mute', true], ['volume', '-4']);
    assert.deepEqual([rig.zones[1].volume, rig.zones[1].mute], [15, true]);
  });
});

describe('a probe', () => {
  it('starts a fade from a level that cannot be asked for', async () => {
    const rig = await toy(NO_QUERY);
    const fade = rig.start('volume', { level: 70, fade: 600 });
    await rig.tick(60_000);
    assert.deepEqual([rig.commands()[0], rig.zones[1].volume], ['1 volume down', 24]);
    assert.equal((await rig.clock.wait(fade, 600_000)).payload, 70);
  });

  it('is used once, until a level is reported', async () => {
    const rig = await toy(ONLY_KEYS);
    rig.mum = true;
    assert.equal((await rig.send('volume', 50)).confirmed, false);
    for (const value of [50, { level: 50, fade: 1 }])
      await failsWith(rig.send('volume', value), 'HIFI_REFUSED', /none to start from/);
    assert.deepEqual(rig.commands(), ['1 volume down']);
    rig.mum = false;
    await rig.turn('volume', 48);
    assert.equal((await rig.send('volume', 50)).payload, 50);
  });

  it('is used again when the unit has been away', async () => {
    const rig = await toy(ONLY_KEYS);
    rig.deaf = true;
    await rig.send('volume', 25);
    await rig.clock.runUntil(() => rig.device.status === 'silent', 30_000);
    await failsWith(rig.send('volume', 25), 'HIFI_REFUSED');
    rig.deaf = false;
    await rig.tick(10_000);
    assert.equal((await rig.send('volume', 25)).payload, 25);
  });

  it('is not sent for get, save or a fade of a muted zone', async () => {
    const rig = await toy(NO_QUERY);
    await rig.together(['volume', 'get'], ['scene', 'get'], ['scene', 'save']);
    await rig.turn('mute', true);
    await failsWith(rig.send('volume', { level: 50, fade: 1 }), 'HIFI_REFUSED');
    assert.deepEqual(rig.commands(), []);
  });
});

describe('a slow fade', () => {
  for (const [kind, protocol] of Object.entries({ asks: {}, 'presses a key': NO_QUERY })) {
    it(`${kind} before a level, and so ends at a turn of the knob that was not reported`, async () => {
      const rig = await toy(protocol);
      await rig.turn('volume', 80);
      const fade = rig.start('volume', { level: 70, fade: 100 });
      await rig.tick(12_000);
      rig.zones[1].volume = 10;
      assert.equal((await rig.clock.wait(fade)).superseded, true);
      assert.ok(rig.zones[1].volume <= 10);
    });
  }

  it('is not ended by a polled unit that rounds', async () => {
    const rig = await toy({ acks: true, volume: { set: true, ask: true } });
    const { answer } = rig;
    rig.answer = (bytes) => {
      const reply = answer(bytes);
      rig.zones[1].volume += rig.zones[1].volume % 2;
      return reply;
    };
    await rig.send('scene', { volume: { level: 10, fade: 5 }, power: false });
    assert.deepEqual([rig.zones[1].volume, rig.zones[1].power], [10, false]);
  });
});

describe('a key that moves the wrong way', () => {
  const backwards = (rig) => (rig.acts = (zone, property, value) => value === 'down' && (rig.zones[1].volume += 2));

  it('is not used after the second time, until the next link', async () => {
    const rig = await toy({ volume: { step: true, push: true, ask: true } });
    backwards(rig);
    for (let count = 0; count < 2; count++) assert.equal((await rig.send('volume', 'down')).confirmed, false);
    await failsWith(rig.send('volume', 'down'), 'HIFI_REFUSED', /wrong way/);
    assert.equal((await rig.send('volume', 'up')).payload, 23);
    rig.acts = undefined;
    await rig.hangUp();
    assert.equal((await rig.send('volume', 'down')).payload, 22);
  });

  it('gives way to levels where the model has them', async () => {
    const rig = await toy();
    backwards(rig);
    for (let count = 0; count < 2; count++) await rig.send('volume', 'down');
    await rig.tick(4000);
    assert.equal((await rig.send('volume', 'down')).payload, 21);
  });

  it('is forgiven if it moves the right way in between', async () => {
    const rig = await toy(ONLY_KEYS);
    await rig.turn('volume', 20);
    for (let count = 0; count < 3; count++) {
      backwards(rig);
      await rig.send('volume', 'down');
      await rig.tick(4000);
      rig.acts = undefined;
      assert.equal((await rig.send('volume', 'down')).confirmed, true);
    }
  });
});

describe('power and mute', () => {
  const NO_MUTE_QUERY = { mute: { toggle: true, push: true } };

  it('are asked for before a toggle stands in for a definite value', async () => {
    const rig = await toy({ mute: { toggle: true, push: true, ask: true } });
    await rig.turn('mute', true);
    rig.zones[1].mute = false;
    await rig.tick(3000);
    assert.deepEqual([(await rig.send('mute', true)).confirmed, rig.zones[1].mute], [true, true]);
  });

  it('are confirmed without a command only by a fresh value', async () => {
    const rig = await toy(NO_MUTE_QUERY);
    await rig.turn('mute', true);
    assert.equal((await rig.send('mute', true)).confirmed, true);
    await rig.tick(3000);
    assert.deepEqual([(await rig.send('mute', true)).confirmed, rig.said()], [false, []]);
  });

  it('are not given as they were before a command that was only acknowledged', async () => {
    const rig = await toy({ acks: true });
    rig.mum = true;
    const { payload, confirmed } = await rig.send('mute', true);
    assert.deepEqual([payload, confirmed], [null, true]);
  });

  it('are never fresh where they are inferred', async () => {
    const rig = await toy({ mute: { toggle: true, push: true, inferred: true } });
    await rig.turn('mute', true);
    assert.equal((await rig.send('mute', true)).confirmed, false);
  });

  it('are unknown after a toggle with no answer', async () => {
    const rig = await toy(NO_MUTE_QUERY);
    await rig.turn('mute', false);
    rig.mum = true;
    assert.equal((await rig.send('mute', true)).confirmed, false);
    for (const value of [true, false]) await failsWith(rig.send('mute', value), 'HIFI_REFUSED');
    assert.deepEqual(rig.said(), ['1 mute toggle']);
  });
});

describe('a zone that may be linked', () => {
  async function linked(settings = {}) {
    const rig = await toy({ linked: true }, settings);
    Object.assign(rig.zones[1], { volume: 10 });
    await rig.turn('volume', 10);
    await rig.turn('volume', 60, '2');
    rig.acts = (zone, property, value, before) => {
      if (zone !== '2' || property !== 'volume') return;
      rig.zones[1].volume = /^\d/.test(value) ? Number(value) : rig.zones[1].volume + (value === 'up' ? 1 : -1);
      rig.zones[2].volume = before;
    };
    return rig;
  }
  const loudest = (rig) => Math.max(...rig.played.map((zones) => zones[1].volume));

  it('gets keys for a change, which do not merge', async () => {
    const rig = await linked();
    await rig.together(...['-3', 'down', 'down'].map((value) => ['volume', value, { zone: 2 }]));
    assert.deepEqual([rig.zones[1].volume, rig.commands()], [5, Array(5).fill('2 volume down')]);
  });

  it('fades from the level that is heard', async () => {
    const rig = await linked();
    await rig.send('volume', { level: 15, fade: 5 }, { zone: 2 });
    assert.deepEqual([rig.zones[1].volume, loudest(rig)], [15, 15]);
  });

  it('begins a fade again from its own level, if it turns out to move alone', async () => {
    const rig = await toy({ linked: true });
    await rig.turn('volume', 60);
    // The first zone moves together with the fade's first key, by chance.
    rig.acts = () => (rig.zones[1].volume = 59);
    assert.equal((await rig.send('volume', { level: 30, fade: 3 }, { zone: 2 })).payload, 30);
    const levels = [20, ...rig.played.map((zones) => zones[2].volume)];
    assert.equal(Math.max(...levels.slice(1).map((level, index) => level - levels[index])), 1);
  });

  it('is found to move alone by one key, though the first zone has just moved', async () => {
    const rig = await toy({ linked: true });
    await rig.turn('mute', false, '2');
    await rig.turn('volume', 20, '2');
    await rig.turn('volume', 60);
    await rig.send('volume', { level: 21, fade: 1 }, { zone: 2 });
    assert.deepEqual(rig.commands(), ['2 volume down', '2 volume 20', '2 volume 21']);
  });

  it('is held to the first zone’s ceiling', async () => {
    const rig = await linked({ zoneSettings: { 1: { maxVolume: 12 } } });
    await rig.turn('volume', 5, '2');
    for (const value of ['+9', 'up', 80]) assert.equal((await rig.send('volume', value, { zone: 2 })).limited, true);
    assert.equal(loudest(rig), 12);
  });

  it('never raises the first zone for a limit or a restore', async () => {
    const rig = await linked();
    await rig.send('scene', 'save', { zone: 2 });
    await rig.send('volume', { limit: 30 }, { zone: 2 });
    await rig.send('volume', { limit: null }, { zone: 2 });
    await rig.turn('volume', 40, '2');
    assert.deepEqual((await rig.send('scene', 'restore', { zone: 2 })).missing, ['volume']);
    assert.ok(loudest(rig) < 10);
  });

  it('takes levels, under its own ceiling, once it has moved alone', async () => {
    const rig = await toy({ linked: true }, { zoneSettings: { 1: { maxVolume: 30 } } });
    await rig.send('volume', 'down', { zone: 2 });
    await rig.send('volume', 'down', { zone: 2 });
    rig.take();
    assert.equal((await rig.send('volume', '+40', { zone: 2 })).payload, 58);
    assert.deepEqual(rig.said(), ['2 volume 58']);
  });
});
