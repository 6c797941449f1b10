import assert from 'node:assert/strict';
import { failsWith } from '../../support/rig';
import { toy } from '../../support/toy';

const ASKED_KEYS = { volume: { step: true, push: true, ask: true } };
const HALF_DECIBELS = { scale: { min: -80, max: 20, step: 0.5, unit: 'dB' } };
const FADE = { level: 60, fade: 10 };
const levelEndsMute = (rig) => (rig.acts = (zone, property) => property === 'volume' && (rig.zones[1].mute = false));

describe('a level that moves over time', () => {
  for (const [kind, value] of Object.entries({ fade: FADE, ramp: { ramp: 'up' } })) {
    it(`ends with its node, as a ${kind}`, async () => {
      const rig = await toy();
      const moving = rig.start('volume', value);
      await rig.tick(1100);
      rig.caller.closed = true;
      rig.take();
      await failsWith(rig.clock.wait(moving), 'HIFI_CLOSED');
      assert.deepEqual(rig.said(), []);
    });

    it(`ends when a key is not followed, as a ${kind}`, async () => {
      const rig = await toy(ASKED_KEYS);
      rig.ignores = () => rig.zones[1].volume === 23;
      const { payload, confirmed } = await rig.send('volume', value);
      assert.deepEqual([payload, confirmed, rig.commands().length], [23, false, 4]);
    });

    it(`ends with the error of a reply that came after its turn, as a ${kind}`, async () => {
      const rig = await toy();
      const { driver } = rig.device;
      const { setLevel } = driver;
      const lateRefusal = () => ({ pending: Promise.reject(Object.assign(new Error('No.'), { code: 'LATE' })) });
      driver.setLevel = (line, zone, level) => setLevel(line, zone, level).then(level === 23 ? lateRefusal : undefined);
      await failsWith(rig.send('volume', value), 'LATE');
      assert.equal(rig.zones[1].volume, 23);
    });
  }

  it('can still be stopped after it has taken over from another', async () => {
    const rig = await toy();
    rig.start('volume', FADE);
    await rig.tick(1100);
    rig.start('volume', { ramp: 'up' });
    await rig.tick(1100);
    const { payload } = await rig.send('volume', 'stop');
    await rig.tick(5000);
    assert.equal(rig.zones[1].volume, payload);
  });

  it('can still be stopped once the ramp that it took over from has come out', async () => {
    const rig = await toy();
    const ramp = rig.start('volume', { ramp: 'down' });
    await rig.tick(500);
    rig.start('volume', FADE);
    await rig.clock.wait(ramp);
    await rig.tick(1000);
    const { payload } = await rig.send('volume', 'stop');
    await rig.tick(10_000);
    assert.equal(rig.zones[1].volume, payload);
  });

  it('sends nothing if its node closed while it asked for the level', async () => {
    const rig = await toy();
    await rig.tick(3000);
    const fade = rig.start('volume', { level: 20, fade: 1 });
    await rig.tick(0);
    rig.caller.closed = true;
    await failsWith(rig.clock.wait(fade), 'HIFI_CLOSED');
    assert.deepEqual(rig.commands(), []);
  });

  it('does not send the step that was waiting when an earlier one failed', async () => {
    const rig = await toy({ timings: { gapMs: 400 } });
    const { driver } = rig.device;
    const { setLevel } = driver;
    const refusal = () => Object.assign(new Error('No.'), { code: 'LATE' });
    const late = () => ({ pending: new Promise((_, reject) => rig.clock.after(100, () => reject(refusal()))) });
    driver.setLevel = (line, zone, level) => setLevel(line, zone, level).then(late);
    await failsWith(rig.send('volume', { level: 60, fade: 2 }), 'LATE');
    assert.equal(rig.commands().length, 1);
  });
});

describe('a fade’s steps', () => {
  it('are even on a scale of half decibels', async () => {
    const rig = await toy(HALF_DECIBELS);
    await rig.turn('volume', -40);
    const start = rig.clock.now();
    await rig.send('volume', { level: -38, fade: 2 }, { unit: 'dB' });
    assert.deepEqual(
      rig.writes.map(({ at, bytes }) => `${at - start} ms: ${String(bytes).trim()}`),
      ['500 ms: 1 volume -39.5', '1000 ms: 1 volume -39', '1500 ms: 1 volume -38.5', '2000 ms: 1 volume -38'],
    );
  });

  it('are none to the present level, which comes out at once', async () => {
    const rig = await toy();
    assert.equal((await rig.clock.wait(rig.start('volume', { level: 20, fade: 10 }), 100)).confirmed, true);
  });

  it('end at once when the knob takes over, with its level and no confirmation', async () => {
    const rig = await toy();
    const fade = rig.start('volume', { level: 22, fade: 60 });
    await rig.tick(1100);
    await rig.turn('volume', 5);
    const { payload, confirmed, superseded } = await rig.clock.wait(fade, 0);
    assert.deepEqual([payload, confirmed, superseded], [5, false, true]);
  });

  it('are not sent from an old level where there is no key to show the present one', async () => {
    const rig = await toy({ volume: { set: true, push: true } });
    await rig.turn('volume', 80);
    const fade = rig.send('volume', { level: 78, fade: 60 });
    await failsWith(fade, 'HIFI_REFUSED', /has not reported its level.*Send a level instead/);
    assert.deepEqual(rig.said(), []);
  });

  it('leave out the last one if it was stopped while that waited for its turn', async () => {
    const rig = await toy({ timings: { gapMs: 400 } });
    await rig.tick(1000);
    await rig.turn('volume', 20);
    await rig.turn('mute', false);
    const fade = rig.start('volume', { level: 21, fade: 1 });
    await rig.tick(900);
    rig.start('source', 'tape', { zone: 2 });
    await rig.tick(200);
    assert.equal(rig.device.connection.queue.waiting, 1);
    await rig.send('volume', 'stop');
    assert.deepEqual([(await rig.clock.wait(fade)).superseded, rig.commands()], [true, ['2 source tape']]);
  });

  it('are not pressed in a muted zone, where keys would be heard', async () => {
    const rig = await toy(ASKED_KEYS);
    await rig.turn('mute', true);
    assert.deepEqual([(await rig.send('volume', FADE)).superseded, rig.commands()], [true, ['1 mute true']]);
  });

  it('are followed by mute again only where that is needed and can be definite', async () => {
    const rig = await toy();
    levelEndsMute(rig);
    await rig.turn('mute', true);
    await rig.send('volume', FADE);
    assert.deepEqual(rig.commands(), ['1 volume 60', '1 mute true']);
    rig.acts = undefined;
    const { answer } = rig;
    rig.answer = (bytes) => `1 mute true\n${answer(bytes)}`;
    await rig.send('volume', { level: 50, fade: 1 });
    assert.deepEqual(rig.commands(), ['1 volume 50']);

    const shown = await toy({ mute: { push: true } });
    await shown.turn('mute', true);
    await shown.send('volume', FADE);
    assert.deepEqual(shown.commands(), ['1 volume 60']);
  });

  it('keep their times where those are no whole number of ticks', async () => {
    const rig = await toy();
    await rig.turn('volume', 20);
    const start = rig.clock.now();
    await rig.send('volume', { level: 24, fade: 0.5 });
    assert.deepEqual(
      rig.writes.map(({ at }) => at - start),
      [125, 250, 375, 500],
    );
  });

  it('find a level that has been lost with a key down, if the fade is to the present level', async () => {
    const rig = await toy({ volume: { set: true, step: true, push: true } });
    await rig.turn('volume', 20);
    await rig.together(['volume', { level: 20, fade: 1 }], ['source', 'tape']);
    assert.deepEqual(rig.commands(), ['1 source tape', '1 volume down', '1 volume 20']);
  });

  it('follow a scale that the unit changes meanwhile', async () => {
    const rig = await toy();
    const fade = rig.start('volume', { level: 26, fade: 6 });
    await rig.tick(2500);
    const zone = rig.device.zone('1');
    zone.spec = { ...zone.spec, volume: { ...zone.spec.volume, step: 2 } };
    await rig.clock.wait(fade);
    assert.deepEqual(
      rig.commands().filter((text) => /[35]$/.test(text)),
      [],
    );
    assert.equal(rig.zones[1].volume, 26);
  });

  it('are none if a level takes over before the last one is queued', async () => {
    const rig = await toy();
    await rig.turn('volume', 20);
    await rig.together(['volume', { level: 20, fade: 1 }], ['volume', 10]);
    assert.deepEqual(rig.commands(), ['1 volume 10']);
  });

  it('end when the knob goes back by a single step', async () => {
    const rig = await toy();
    const fade = rig.start('volume', { level: 60, fade: 40 });
    await rig.tick(2500);
    await rig.turn('volume', 21);
    assert.deepEqual([(await rig.clock.wait(fade)).superseded, rig.zones[1].volume], [true, 21]);
  });
});

describe('a ramp’s steps', () => {
  it('add up to 25 points on a scale of half decibels, also where the line is slower than the ramp', async () => {
    for (const rate of [5, 100]) {
      const rig = await toy(HALF_DECIBELS);
      await rig.turn('volume', -60);
      const start = rig.clock.now();
      assert.equal((await rig.send('volume', { ramp: 'up', rate }, { unit: 'dB' })).payload, -35);
      assert.ok(rig.clock.now() - start <= 25_000 / rate + 100, 'It took too long.');
    }
  });

  it('end at once at the top of the scale, and at the ceiling', async () => {
    for (const [maxVolume, level] of [
      [100, 99],
      [50, 50],
    ]) {
      const rig = await toy({}, { maxVolume });
      await rig.turn('volume', level);
      await rig.clock.wait(rig.start('volume', { ramp: 'up' }), 100);
      assert.deepEqual(rig.commands(), level === 99 ? ['1 volume 100'] : []);
    }
  });

  it('are not confirmed without a report', async () => {
    const rig = await toy();
    rig.mum = true;
    const results = await rig.together(['volume', { ramp: 'up' }], ['volume', 'stop']);
    assert.deepEqual(
      results.map(({ confirmed, superseded }) => [confirmed, superseded]),
      Array(2).fill([false, undefined]),
    );
  });

  it('are asked about at the end on a polled unit, if they are unanswered', async () => {
    const rig = await toy({ acks: true, volume: { set: true, ask: true } });
    rig.mum = true;
    const [, { payload, confirmed }] = await rig.together(['volume', { ramp: 'up' }], ['volume', 'stop']);
    assert.deepEqual([payload, confirmed, rig.said()], [21, true, ['1 volume ?', '1 volume 21', '1 volume ?']]);
  });

  it('are stopped, and not overtaken, by a stop that waited behind them', async () => {
    const rig = await toy();
    const [, ramp] = await rig.together(['mute', false], ['volume', { ramp: 'up' }], ['volume', 'stop']);
    assert.deepEqual([ramp.payload, ramp.superseded], [21, undefined]);
  });

  it('are waited for by a stop on a slow link', async () => {
    const rig = await toy();
    rig.delayMs = 80;
    rig.start('volume', { ramp: 'up' });
    await rig.tick(100);
    assert.equal((await rig.send('volume', 'stop')).payload, 21);
  });

  it('end at a mute that comes straight after the first', async () => {
    const rig = await toy();
    levelEndsMute(rig);
    await rig.together(['volume', { ramp: 'up' }], ['mute', true]);
    assert.deepEqual([rig.commands(), rig.zones[1].mute], [['1 volume 21', '1 mute true'], true]);
  });

  it('come out with the last one', async () => {
    const rig = await toy();
    await rig.send('volume', { ramp: 'up', rate: 1 });
    assert.equal(rig.clock.now() - rig.writes[0].at, 24_050);
  });
});

describe('stop with nothing moving', () => {
  it('is confirmed only by a fresh level, and needs no link', async () => {
    const rig = await toy();
    await rig.send('volume', { level: 22, fade: 1 });
    assert.equal((await rig.send('volume', 'stop')).confirmed, true);
    await rig.hangUp();
    const { payload, confirmed } = await rig.clock.wait(rig.start('volume', 'stop'), 0);
    assert.deepEqual([payload, confirmed], [22, false]);
  });

  it('waits behind other commands, and changes nothing', async () => {
    const rig = await toy();
    const results = await rig.together(['mute', false], ['volume', 30], ['volume', 'stop']);
    assert.deepEqual([results[2].payload, rig.said()], [30, ['1 mute false', '1 volume 30']]);
  });
});
