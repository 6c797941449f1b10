import assert from 'node:assert/strict';
import fc from 'fast-check';
import { ceilingLevel, fromPercent, toPercent } from '../../../src/core/model/scale';
import { failsWith, simulate } from '../../support/rig';
import { toy } from '../../support/toy';

describe('volume scales', () => {
  const rotel = { min: 0, max: 96, step: 1, unit: 'native' };
  const sony = { min: -90, max: 0, step: 0.5, unit: 'dB' };

  it('give the fewest decimals that lead back, and round the ceiling down', () => {
    assert.deepEqual(
      [toPercent(rotel, 38), toPercent(sony, -45), toPercent(sony, -44.5), toPercent(sony, -89)],
      [40, 50, 50.6, 1],
    );
    assert.deepEqual(
      [ceilingLevel(rotel, 50.9), ceilingLevel(sony, 33), ceilingLevel({ ...rotel, max: 100 }, 29)],
      [48, -60.5, 29],
    );
  });

  it('take any percentage to the nearest step', () => {
    const isNearest = (percent) => Math.abs(fromPercent(sony, percent) - (-90 + percent * 0.9)) <= 0.2500001;
    fc.assert(fc.property(fc.double({ min: 0, max: 100, noNaN: true }), isNearest), { seed: 1 });
  });
});

describe('volume input', () => {
  const GOOD = [
    [40, 40],
    ['40', 40],
    ['40,5', 41],
    [' 40 % ', 40],
    ['４０', 40],
    ['+5', 25],
    ['-5', 15],
    ['−5', 15],
    ['-5%', 15],
    [{ step: -5 }, 15],
    ['{"step":"+0.1"}', 21],
    ['UP', 21],
    [{ level: '30' }, 30],
    [Buffer.from('35\n'), 35],
    ['-50', 0],
    [0, 0],
  ];
  const BAD = [
    'loud',
    150,
    -5,
    100.1,
    '',
    ' ',
    null,
    undefined,
    true,
    false,
    NaN,
    Infinity,
    '0x20',
    '1e1',
    '4.0.0',
    '40 40%%',
    '-30 dB',
    [40],
    {},
    { step: true },
    { level: null },
    { level: 30, fade: -1 },
    { level: 30, fde: 5 },
    { step: 1, level: 2 },
    '+500',
    Date.now(),
  ];

  it('is read in every form', async () => {
    for (const [input, level] of GOOD)
      assert.equal((await (await toy()).send('volume', input)).payload, level, JSON.stringify(input));
  });

  it('sends nothing when it is bad', async () => {
    const rig = await toy();
    for (const input of BAD) await failsWith(rig.send('volume', input), 'HIFI_BAD_VALUE');
    assert.deepEqual(rig.said(), []);
  });

  it('never lets dB and the unit’s own numbers stand in for each other', async () => {
    const rig = await simulate('sony-str-da4es');
    await failsWith(rig.send('volume', 0, { unit: 'native' }), 'HIFI_BAD_VALUE', /percent or dB/);
    await failsWith(rig.send('volume', '-5', { unit: 'dB' }), 'HIFI_BAD_VALUE', /"-5 dB".*"step": -5/);
    assert.deepEqual(rig.takeHex(), []);
    assert.equal((await rig.send('volume', '-45 dB')).payload, 50);
    assert.equal((await rig.send('volume', '+3', { unit: 'dB' })).payload, -42);
  });
});

describe('the ceiling', () => {
  const limits = (results) => results.map(({ limited = false }) => limited);
  const burst = (rig, count, ...command) =>
    rig.clock.wait(Promise.all(Array.from({ length: count }, () => rig.start(...command))));

  it('counts steps that have not been reported, also a family node’s, also with unsafe', async () => {
    const rig = await toy({ volume: { set: true, step: true, push: true } }, { maxVolume: 22, unsafe: true });
    await rig.turn('volume', 20);
    rig.mum = true;
    assert.deepEqual(limits(await burst(rig, 4, 'command', undefined, { command: 'louder' })), [
      false,
      false,
      true,
      true,
    ]);
    assert.equal(rig.zones[1].volume, 22);
  });

  it('does not trust a lower level that may have been lost', async () => {
    const rig = await toy({}, { maxVolume: 20 });
    rig.ignores = (text) => text === '1 volume 10';
    rig.start('volume', 10);
    assert.equal((await rig.send('volume', 'up')).limited, true);
    assert.equal(rig.zones[1].volume, 20);
  });

  it('asks a polled level before each step up', async () => {
    const rig = await toy({ acks: true, volume: { set: true, step: true, ask: true } }, { maxVolume: 50 });
    rig.zones[1].volume = 49;
    assert.deepEqual(limits(await burst(rig, 2, 'volume', 'up')), [false, true]);
    assert.deepEqual(rig.said(), ['1 volume ?', '1 volume up', '1 volume ?']);
  });

  it('lets one step pass at an unknown level, and no more until a report', async () => {
    const rig = await toy({ volume: { step: true, push: true } }, { maxVolume: 50 });
    rig.mum = true;
    assert.deepEqual(limits(await burst(rig, 3, 'volume', 'up')), [false, true, true]);
    await rig.turn('volume', 21);
    assert.equal((await rig.send('volume', 'up')).limited, undefined);
  });

  it('forbids a step up where the level is never reported', async () => {
    const rig = await toy({ volume: { step: true, push: false } }, { maxVolume: 99 });
    await failsWith(rig.send('volume', 'up'), 'HIFI_UNSUPPORTED', /ceiling/);
    await failsWith(rig.send('volume', 10), 'HIFI_UNSUPPORTED');
    assert.equal((await rig.send('volume', 'down')).payload, null);
    assert.deepEqual(rig.said(), ['1 volume down']);
  });

  it('comes down from above one step at a time, with or without keys, and never goes up', async () => {
    for (const step of [true, false]) {
      const rig = await toy({ volume: { set: true, step, push: true } }, { maxVolume: 50 });
      await rig.turn('volume', 80);
      for (const value of ['up', '+5']) assert.equal((await rig.send('volume', value)).limited, true);
      assert.deepEqual(rig.said(), []);
      assert.equal((await rig.send('volume', 'down')).payload, 79);
      assert.equal((await rig.send('volume', '-3')).payload, 76);
      assert.equal((await rig.send('volume', 70)).payload, 50);
    }
  });

  it('counts a change from a polled unit’s fresh answer', async () => {
    const rig = await toy({ acks: true, volume: { set: true, ask: true } });
    rig.answer = (bytes) => (bytes.includes('?') ? '1 volume 20\n' : 'ok\n');
    await rig.send('volume', 80);
    await rig.send('volume', '-1');
    assert.equal(rig.said().at(-1), '1 volume 19');
  });

  it('does not count steps that a driver kept back', async () => {
    const rig = await simulate('sony-str-da4es');
    await rig.send('volume', 100);
    for (let count = 0; count < 10; count++) rig.start('volume', 'up');
    assert.equal((await rig.send('volume', { step: -3 }, { unit: 'dB' })).payload, -3);
  });

  it('does not count on from a level that the unit refused', async () => {
    const rig = await toy({ acks: true });
    rig.ignores = (text) => text === '1 volume 80';
    await failsWith(rig.send('volume', 80), 'HIFI_REFUSED');
    assert.equal((await rig.send('volume', '+1')).payload, 21);
  });
});

describe('stepping to a level', () => {
  const STEPS = { volume: { step: true, push: true, ask: true } };

  it('stops as soon as the reports stop following', async () => {
    const rig = await toy(STEPS);
    rig.ignores = () => rig.zones[1].volume === 23;
    const { payload, confirmed } = await rig.send('volume', 90);
    assert.deepEqual([payload, confirmed, rig.said().length], [23, false, 4]);
  });

  it('turns round for a newer level', async () => {
    const rig = await toy(STEPS);
    const first = rig.start('volume', 90);
    await rig.tick(300);
    assert.equal((await rig.send('volume', 22)).payload, 22);
    assert.deepEqual([(await first).payload, (await first).superseded], [22, true]);
  });
});

describe('a fade', () => {
  async function fading(protocol = {}, settings = {}) {
    const rig = await toy(protocol, settings);
    const fade = rig.start('volume', { level: 60, fade: 10 });
    await rig.tick(5100);
    return { rig, fade };
  }

  for (const [kind, protocol] of Object.entries({
    direct: {},
    stepped: { volume: { step: true, push: true, ask: true } },
    polled: { acks: true, volume: { set: true, ask: true } },
  })) {
    it(`takes its time on a ${kind} model, and lets other commands through`, async () => {
      const { rig, fade } = await fading(protocol);
      assert.ok(Math.abs(rig.zones[1].volume - 40) <= 1);
      const before = rig.clock.now();
      await rig.send('source', 'tape');
      assert.ok(rig.clock.now() - before < 200);
      const { payload, confirmed, superseded } = await rig.clock.wait(fade);
      assert.deepEqual([payload, confirmed, superseded], [60, true, undefined]);
      assert.ok(Math.abs(rig.clock.now() - before - 4900) < 300);
    });

    it(`ends at a hand on the knob of a ${kind} model`, async () => {
      const { rig, fade } = await fading(protocol);
      if (kind === 'polled') rig.zones[1].volume = 30;
      else await rig.turn('volume', 30);
      assert.equal((await rig.clock.wait(fade)).superseded, true);
      await rig.tick(10_000);
      assert.equal(rig.zones[1].volume, 30);
    });
  }

  it('ends at a volume command, a family node’s key or power off', async () => {
    for (const command of [
      ['volume', 10],
      ['command', undefined, { command: 'louder' }],
      ['power', false],
    ]) {
      const { rig, fade } = await fading();
      await rig.send(...command);
      assert.equal((await rig.clock.wait(fade)).superseded, true);
      rig.take();
      await rig.tick(10_000);
      assert.deepEqual(rig.said(), []);
    }
  });

  it('ends with the link, and does not go on after it', async () => {
    const { rig, fade } = await fading();
    await rig.hangUp();
    await failsWith(rig.clock.wait(fade), 'HIFI_OFFLINE');
    await rig.tick(10_000);
    assert.ok(rig.zones[1].volume <= 41);
  });

  it('comes down from above the ceiling without repeating itself', async () => {
    const rig = await toy({}, { maxVolume: 50 });
    await rig.turn('volume', 60);
    await rig.send('volume', { level: 48, fade: 12 });
    assert.deepEqual(rig.commands(), ['1 volume 50', '1 volume 49', '1 volume 48']);
  });

  it('fails when a level on the way does', async () => {
    const rig = await simulate('arylic-sa50');
    const fade = rig.start('volume', { level: 90, fade: 20 });
    await rig.tick(1000);
    rig.unit.silent = true;
    await failsWith(rig.clock.wait(fade), 'HIFI_TIMEOUT');
  });

  it('leaves a muted zone muted, on a unit where a level ends mute', async () => {
    const rig = await simulate('rotel-rsx-1067');
    const fade = rig.start('volume', { level: 75, fade: 20 });
    await rig.tick(3000);
    await rig.send('mute', true);
    await rig.tick(16_000);
    assert.equal(rig.simulator.read('1').mute, true);
    assert.equal((await rig.clock.wait(fade)).payload, 75);
    assert.equal(rig.simulator.read('1').mute, true);
  });

  it('is ended by what came after it, and not by what came before', async () => {
    const rig = await toy();
    rig.start('scene', { volume: 60 });
    assert.equal((await rig.send('volume', { level: 10, fade: 3 })).payload, 10);
    const scene = rig.start('scene', { volume: { level: 60, fade: 20 } });
    await rig.command('louder');
    assert.deepEqual([(await rig.clock.wait(scene)).superseded, rig.zones[1].volume], [true, 11]);
  });

  it('stops at the ceiling', async () => {
    const { rig, fade } = await fading({}, { maxVolume: 30 });
    const { payload, limited } = await rig.clock.wait(fade);
    assert.deepEqual([payload, limited], [30, true]);
  });
});
