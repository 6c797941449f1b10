import assert from 'node:assert/strict';
import { failsWith, simulate } from '../../support/rig';
import { toy } from '../../support/toy';

describe('a ramp', () => {
  for (const [kind, protocol] of Object.entries({
    direct: {},
    stepped: { volume: { step: true, push: true } },
    polled: { acks: true, volume: { set: true, ask: true } },
  })) {
    it(`moves a ${kind} model at its rate until stop`, async () => {
      const rig = await toy(protocol);
      for (const [value, ms, level] of [
        [{ ramp: 'up' }, 1900, 30],
        [{ ramp: 'down', rate: 10 }, 490, 25],
      ]) {
        const ramp = rig.start('volume', value);
        await rig.tick(ms);
        const stopped = await rig.send('volume', 'stop');
        const { payload, confirmed, superseded } = await rig.clock.wait(ramp);
        await rig.tick(5000);
        assert.deepEqual(
          [stopped.payload, payload, rig.zones[1].volume, confirmed, superseded],
          [level, level, level, true, undefined],
        );
      }
    });
  }

  it('makes up for the time that its first step takes on a slow link', async () => {
    const rig = await toy({ acks: true, timings: { replyMs: 2000 } });
    await rig.tick(2000);
    rig.delayMs = 700;
    rig.start('volume', { ramp: 'up' });
    await rig.tick(3000);
    assert.equal((await rig.send('volume', 'stop')).payload, 28);
  });

  it('is ended by mute, which its next step could undo, but runs in a zone that was muted before', async () => {
    const rig = await toy();
    const ramp = rig.start('volume', { ramp: 'up' });
    await rig.tick(900);
    await rig.send('mute', true);
    const { payload, superseded } = await rig.clock.wait(ramp);
    assert.deepEqual([payload, superseded], [25, true]);
    assert.equal((await rig.send('volume', { ramp: 'up' })).payload, 50);
  });

  it('is unconfirmed if the unit does not follow, and refused in standby', async () => {
    const rig = await toy({ volume: { step: true, push: true } });
    rig.ignores = () => true;
    const { confirmed, superseded } = await rig.send('volume', { ramp: 'up' });
    assert.deepEqual([confirmed, superseded], [false, undefined]);
    await rig.turn('power', false);
    await failsWith(rig.send('volume', { ramp: 'up' }), 'HIFI_REFUSED', /standby/);
  });

  it('moves one step for the shortest press', async () => {
    const rig = await toy();
    await rig.together(['volume', { ramp: 'up' }], ['volume', 'stop']);
    await rig.tick(5000);
    assert.equal(rig.zones[1].volume, 21);
  });

  it('ends by itself after 25 points up, at the ceiling, and at the bottom', async () => {
    const rig = await toy({}, { maxVolume: 60 });
    const end = async (ramp) => {
      const start = rig.clock.now();
      const { payload, limited } = await rig.send('volume', { ramp });
      return [payload, limited, Math.round((rig.clock.now() - start) / 1000)];
    };
    assert.deepEqual(
      [await end('up'), await end('up'), await end('down')],
      [
        [45, undefined, 5],
        [60, true, 3],
        [0, undefined, 12],
      ],
    );
  });

  it('comes down from above the ceiling step by step, and does not go up there', async () => {
    const rig = await toy({}, { maxVolume: 50 });
    await rig.turn('volume', 80);
    assert.equal((await rig.send('volume', { ramp: 'up' })).limited, true);
    rig.start('volume', { ramp: 'down' });
    await rig.tick(900);
    assert.equal((await rig.send('volume', 'stop')).payload, 75);
  });

  it('gives way to the knob and to a level', async () => {
    for (const takeOver of [(rig) => rig.turn('volume', 5), (rig) => rig.send('volume', 5)]) {
      const rig = await toy();
      const ramp = rig.start('volume', { ramp: 'up' });
      await rig.tick(1100);
      await takeOver(rig);
      assert.deepEqual([(await rig.clock.wait(ramp)).superseded, rig.zones[1].volume], [true, 5]);
    }
  });

  it('needs a direction, a sensible rate and a model that reports its level', async () => {
    const rig = await toy();
    for (const value of [
      { ramp: 'left' },
      { ramp: true },
      { ramp: 'up', rate: 0 },
      { ramp: 'up', rate: 500 },
      { ramp: 'up', to: 5 },
    ]) {
      await failsWith(rig.send('volume', value), 'HIFI_BAD_VALUE');
    }
    const blind = await toy({ volume: { step: true, push: false } });
    await failsWith(blind.send('volume', { ramp: 'down' }), 'HIFI_UNSUPPORTED');
  });
});

describe('stop', () => {
  it('ends a fade where it is', async () => {
    const rig = await toy();
    const fade = rig.start('volume', { level: 60, fade: 10 });
    await rig.tick(5100);
    assert.equal((await rig.send('volume', 'stop')).payload, 40);
    assert.deepEqual([(await rig.clock.wait(fade)).superseded, rig.zones[1].volume], [true, 40]);
  });

  it('sends nothing when nothing is moving', async () => {
    const rig = await toy();
    assert.deepEqual([(await rig.send('volume', 'stop')).payload, rig.said(true)], [20, []]);
  });
});

describe('steps that are waiting', () => {
  it('merge in one direction, and share the result', async () => {
    const rig = await toy();
    const results = await rig.together(...['up', 'up', '+3', 'up', 'down', '-2'].map((value) => ['volume', value]));
    assert.deepEqual(rig.commands(), ['1 volume up', '1 volume 26', '1 volume 23']);
    assert.deepEqual(
      results.map(({ payload, superseded = false }) => [payload, superseded]),
      [
        [21, false],
        [26, true],
        [26, true],
        [26, false],
        [23, true],
        [23, false],
      ],
    );
  });

  it('do not merge across another command, or on a model with only keys', async () => {
    const rig = await toy();
    await rig.together(['source', 'tape'], ['volume', 'up'], ['mute', true], ['volume', 'up']);
    assert.deepEqual(rig.commands(), ['1 source tape', '1 volume up', '1 mute true', '1 volume up']);
    const keys = await toy({ volume: { step: true, push: true } });
    await keys.together(...Array(3).fill(['volume', 'up']));
    assert.deepEqual(keys.said(), Array(3).fill('1 volume up'));
  });

  it('are limited at the top of a scale that the unit’s keys would pass', async () => {
    const rig = await toy({ scale: { keysPassMax: true } });
    await rig.turn('volume', 98);
    const last = (await rig.together(...Array(4).fill(['volume', 'up']))).at(-1);
    assert.deepEqual([last.payload, last.limited], [100, true]);
  });

  it('leave out a step whose message has failed', async () => {
    const rig = await simulate('rotel-ra-12');
    const before = rig.simulator.read('1').volumeNative;
    rig.unit.unplugged = true;
    const old = rig.start('volume', '+20', { unit: 'native' });
    await rig.tick(4000);
    const recent = [rig.start('volume', 'up'), rig.start('volume', 'up')];
    await failsWith(rig.clock.wait(old), 'HIFI_OFFLINE');
    rig.unit.unplugged = false;
    await rig.clock.wait(Promise.all(recent));
    assert.equal(rig.simulator.read('1').volumeNative, before + 2);
  });

  it('end within 0.6 s of the last of 30 clicks on an SA50', async () => {
    const rig = await simulate('arylic-sa50');
    const before = rig.simulator.read('1').volumeNative;
    const clicks = [];
    for (let count = 0; count < 30; count++) {
      await rig.tick(50);
      clicks.push(rig.start('volume', 'up'));
    }
    await rig.clock.wait(Promise.all(clicks), 600);
    assert.equal(rig.simulator.read('1').volumeNative, before + 30);
  });
});

describe('stop, after a level whose report was lost', () => {
  it('is not confirmed by the report before it', async () => {
    const rig = await toy();
    await rig.send('volume', 30);
    rig.mum = true;
    await rig.send('volume', 33);
    await rig.turn('volume', 30);
    rig.zones[1].volume = 33;
    assert.equal((await rig.send('volume', 'stop')).confirmed, false);
  });
});
