import assert from 'node:assert/strict';
import { inTurn } from '../../../src/core/controls/turn';
import { TurnCeiling } from '../../../src/core/controls/volume/ceiling';
import { KEPT_BACK, UNCONFIRMED } from '../../../src/core/driver/outcome';
import { failsWith } from '../../support/rig';
import { toy } from '../../support/toy';

const NO_QUERY = { volume: { set: true, step: true, push: true } };
const POLLED = { acks: true, volume: { set: true, step: true, ask: true } };
const NEVER_REPORTED = { volume: { step: true, push: false } };

describe('the ceiling that a family’s driver is given', () => {
  const ceilingOf = (rig) => new TurnCeiling(rig.device, undefined);
  /** Gives what `work` finds in a turn of its own. */
  async function inOneTurn(rig, work) {
    const context = { device: rig.device, caller: rig.caller, zone: rig.device.zone('1') };
    let found;
    await rig.clock.wait(
      inTurn(context, { label: 'test' }, async ({ ceiling }) => {
        found = await work(ceiling);
        return UNCONFIRMED;
      }),
    );
    return found;
  }

  it('is active as soon as any zone has one', async () => {
    const isActive = async (settings) => ceilingOf(await toy({}, settings)).active;
    assert.deepEqual([await isActive({}), await isActive({ zoneSettings: { 2: { maxVolume: 99 } } })], [false, true]);
  });

  it('lets a level above it pass only if that is below the fresh level', async () => {
    for (const [level, ageMs, allowed] of [
      [79, 0, 79],
      [80, 0, 50],
      [85, 0, 50],
      [79, 3000, 50],
    ]) {
      const rig = await toy({}, { maxVolume: 50 });
      await rig.turn('volume', 80);
      await rig.tick(ageMs);
      assert.equal(ceilingOf(rig).level('1', level, -1), allowed);
    }
  });

  it('does not count on an unanswered step up to let a level pass', async () => {
    const rig = await toy({}, { maxVolume: 50 });
    await rig.turn('volume', 80);
    rig.device.zone('1').moving({ direction: 1 });
    assert.equal(ceilingOf(rig).level('1', 80, -1), 50);
  });

  it('refuses a stored level for a zone with no scale, unless there is no ceiling', async () => {
    assert.equal(ceilingOf(await toy(NEVER_REPORTED)).stored('1', 70), 70);
    const limited = ceilingOf(await toy(NEVER_REPORTED, { maxVolume: 99 }));
    assert.throws(() => limited.stored('1', 70), { code: 'HIFI_UNSUPPORTED' });
  });

  it('does not count on an unanswered step up for the present level', async () => {
    const rig = await toy();
    rig.ignores = () => true;
    rig.start('volume', 'up');
    assert.equal(await inOneTurn(rig, (ceiling) => ceiling.current('1')), 20);
  });

  it('asks a polled unit again before a second key', async () => {
    const rig = await toy(POLLED, { maxVolume: 50 });
    const passed = await inOneTurn(rig, async (ceiling) => {
      const first = await ceiling.step('1', 1);
      rig.zones[1].volume = 50;
      return [first, await ceiling.step('1', 1)];
    });
    assert.deepEqual(passed, [true, false]);
  });

  it('waits 1 s for the report of a level from the same turn, and then asks until it is past due', async () => {
    const rig = await toy();
    const start = rig.clock.now();
    const level = await inOneTurn(rig, (ceiling) => {
      ceiling.level('1', 30);
      return ceiling.current('1');
    });
    assert.deepEqual([level, rig.writes[0].at - start, rig.said()], [20, 1001, ['1 volume ?', '1 volume ?']]);
  });

  it('takes a level as one that may have ended mute', async () => {
    const rig = await toy();
    await rig.turn('mute', true);
    await inOneTurn(rig, (ceiling) => ceiling.level('1', 30));
    await rig.send('scene', { mute: true });
    assert.deepEqual(rig.commands(), ['1 mute true']);
  });
});

describe('with no ceiling', () => {
  it('a step up goes at once, whatever is known of the level', async () => {
    for (const protocol of [{}, POLLED, NEVER_REPORTED]) {
      const rig = await toy(protocol);
      await rig.tick(3000);
      rig.start('volume', 'up');
      await rig.tick(0);
      assert.deepEqual(rig.said(), ['1 volume up']);
    }
  });

  it('a change to the top of the scale or past it is not limited', async () => {
    const rig = await toy();
    await rig.turn('volume', 98);
    for (let count = 0; count < 2; count++) {
      const { payload, confirmed, limited } = await rig.send('volume', '+5');
      assert.deepEqual([payload, confirmed, limited], [100, true, undefined]);
    }
  });

  it('keys that would pass the top are asked about only near it, and limited only past it', async () => {
    const rig = await toy({ ...POLLED, scale: { keysPassMax: true } });
    await rig.send('volume', 'up');
    assert.deepEqual(rig.said(), ['1 volume up']);
    await rig.send('volume', 98);
    assert.equal((await rig.send('volume', '+2')).limited, undefined);
    assert.deepEqual([(await rig.send('volume', 'up')).limited, rig.zones[1].volume], [true, 100]);
  });

  it('a key is left to the driver, with nothing sent to prepare for it', async () => {
    const rig = await toy();
    rig.device.driver.prepareVolumeKey = (line, zone) => line.send(Buffer.from(`${zone} source cd\n`));
    await rig.send('volume', 'up');
    assert.deepEqual(rig.said(), ['1 volume up']);
  });
});

describe('under a ceiling', () => {
  it('a level or a fade to the ceiling itself is not limited', async () => {
    const rig = await toy({}, { maxVolume: 50 });
    for (const value of [50, { level: 40, fade: 1 }, { level: 50, fade: 1 }])
      assert.equal((await rig.send('volume', value)).limited, undefined);
  });

  it('a held key does not wait for reports while there is room', async () => {
    const rig = await toy({ volume: { step: true, push: true, ask: true } }, { maxVolume: 50 });
    rig.mum = true;
    for (let count = 0; count < 3; count++) rig.start('volume', 'up');
    await rig.tick(100);
    assert.deepEqual(rig.said(), Array(3).fill('1 volume up'));
  });

  it('a change up at the ceiling sends nothing, and gives the level that earlier steps reach', async () => {
    const rig = await toy({}, { maxVolume: 22 });
    rig.delayMs = 200;
    const start = rig.clock.now();
    const [, { payload, limited }] = await rig.together(['volume', '+2'], ['volume', '+2']);
    assert.deepEqual([payload, limited, rig.said()], [22, true, ['1 volume 22']]);
    assert.equal(rig.clock.now() - start, 400);
  });

  it('a change down that ends above it goes as keys, and one that ends on it as a level', async () => {
    const rig = await toy({}, { maxVolume: 50 });
    await rig.turn('volume', 54);
    for (let count = 0; count < 2; count++) await rig.send('volume', '-2');
    assert.deepEqual(rig.said(), ['1 volume down', '1 volume down', '1 volume 50']);
  });

  it('a change up that would pass it is one level', async () => {
    const rig = await toy({}, { maxVolume: 25 });
    await rig.send('volume', '+10');
    assert.deepEqual(rig.said(), ['1 volume 25']);
  });

  it('a key is kept back if the knob reaches the ceiling while it waits for the line', async () => {
    for (const zone of ['1', '2']) {
      const rig = await toy({ linked: true }, { maxVolume: 50 });
      await rig.tick(3000);
      const step = rig.start('volume', 'up', { zone });
      await rig.clock.runUntil(() => rig.writes.some(({ bytes }) => bytes.includes('1 volume ?')), 1000);
      await rig.tick(10);
      await rig.turn('volume', 50);
      assert.deepEqual([(await rig.clock.wait(step)).limited, rig.commands()], [true, []]);
    }
  });

  it('a level does not stand in for a key while an earlier key may still arrive', async () => {
    const rig = await toy({ scale: { keyStep: 2 } }, { maxVolume: 23 });
    rig.ignores = () => true;
    await rig.send('volume', 'up');
    assert.deepEqual([(await rig.send('volume', 'up')).limited, rig.commands()], [true, ['1 volume up']]);
  });

  it('a level that got no reply is counted, and one that was refused is not', async () => {
    for (const [reply, limited] of [
      [undefined, true],
      ['no\n', undefined],
    ]) {
      const rig = await toy({ ...NO_QUERY, acks: true }, { maxVolume: 50 });
      await rig.turn('volume', 20);
      const { answer } = rig;
      rig.answer = (bytes) => (bytes.includes('volume 50') ? reply : answer(bytes));
      await failsWith(rig.send('volume', 50), reply ? 'HIFI_REFUSED' : 'HIFI_TIMEOUT');
      assert.equal((await rig.send('volume', 'up')).limited, limited);
    }
  });

  it('a polled unit is asked once before each key of a run', async () => {
    const rig = await toy({ acks: true, volume: { step: true, ask: true } }, { maxVolume: 50 });
    rig.mum = true;
    const { payload, confirmed } = await rig.send('volume', 22);
    assert.deepEqual([payload, confirmed], [22, true]);
    assert.deepEqual(rig.said(), ['1 volume ?', '1 volume up', '1 volume ?', '1 volume up', '1 volume ?']);
  });

  it('a question waits for the report of an earlier level, and no longer', async () => {
    const rig = await toy({}, { maxVolume: 50 });
    rig.delayMs = 200;
    await rig.together(['volume', 30], ['volume', 'up']);
    assert.deepEqual([rig.writes[1].at - rig.writes[0].at, rig.said()], [400, ['1 volume 30', '1 volume up']]);
  });

  it('an answer does not rule out a level that may be on its way to a unit that reports', async () => {
    const rig = await toy({}, { maxVolume: 50 });
    rig.ignores = () => true;
    await rig.send('volume', 50);
    assert.deepEqual([(await rig.send('volume', 'up')).limited, rig.commands()], [true, ['1 volume 50']]);
  });

  it('a polled unit is asked straight after a level, as no report will come', async () => {
    const rig = await toy(POLLED, { maxVolume: 50 });
    rig.mum = true;
    await rig.together(['volume', 30], ['volume', 'up']);
    assert.deepEqual(
      rig.writes.map(({ at }) => at - rig.writes[0].at),
      [0, 50, 100],
    );
  });

  it('the unit is not made ready for a key that one of two linked zones has no room for', async () => {
    const rig = await toy({ linked: true }, { maxVolume: 50 });
    rig.device.driver.prepareVolumeKey = (line, zone) => line.send(Buffer.from(`${zone} source cd\n`));
    await rig.turn('volume', 50);
    assert.deepEqual([(await rig.send('volume', 'up', { zone: 2 })).limited, rig.commands()], [true, []]);
  });

  it('a key that the driver kept back is not counted', async () => {
    const rig = await toy({}, { maxVolume: 21 });
    const { driver } = rig.device;
    const { stepLevel } = driver;
    driver.stepLevel = async () => KEPT_BACK;
    await rig.send('volume', 'up');
    driver.stepLevel = stepLevel;
    assert.equal((await rig.send('volume', 'up')).payload, 21);
  });
});

describe('while the ceiling’s variable is empty', () => {
  it('not even one step passes at an unknown level', async () => {
    const rig = await toy(NO_QUERY);
    rig.device.settings.ceilingProblem = 'MAX is empty.';
    await failsWith(rig.send('volume', 'up'), 'HIFI_CONFIG');
    assert.deepEqual(rig.said(), []);
  });

  it('a level is refused without waiting for a link, and silence still works', async () => {
    const rig = await toy();
    rig.device.settings.ceilingProblem = 'MAX is empty.';
    assert.equal((await rig.send('volume', 0)).payload, 0);
    await rig.hangUp();
    await failsWith(rig.clock.wait(rig.start('volume', 30), 0), 'HIFI_CONFIG');
  });
});
