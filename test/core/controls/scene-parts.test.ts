import assert from 'node:assert/strict';
import { failsWith } from '../../support/rig';
import { toy } from '../../support/toy';

const NO_QUERY = { volume: { set: true, step: true, push: true } };
const ONLY_KEYS = { volume: { step: true, push: true } };
const PRESETS = { numbers: { min: 1, max: 9 }, step: true, bands: [{ id: 'fm', min: 87.5, max: 108, step: 0.1 }] };
const RADIO = { presets: PRESETS, tuner: { set: true, push: true } };

async function sent(rig, scene, more = {}) {
  await rig.send('scene', scene, more);
  return rig.commands();
}

describe('a scene’s power', () => {
  async function inStandby(protocol = {}) {
    const rig = await toy(protocol);
    await rig.turn('power', false);
    return rig;
  }

  it('is left alone unless the scene names it', async () => {
    assert.deepEqual(await sent(await inStandby(), { source: 'tape' }), ['1 source tape']);
  });

  it('is not even asked for while it is fresh', async () => {
    const rig = await toy({ power: { set: true, ask: true } });
    assert.deepEqual([(await rig.send('scene', { power: true })).confirmed, rig.said()], [true, []]);
  });

  it('goes on with the scene if the unit came on without a word', async () => {
    for (const acks of [true, false]) {
      const rig = await inStandby({ acks });
      const { answer } = rig;
      rig.answer = (bytes) => {
        const reply = answer(bytes);
        return bytes.includes('power true') ? undefined : reply;
      };
      const { confirmed } = await rig.send('scene', { power: true, source: 'tape' });
      assert.deepEqual([confirmed, rig.commands()], [true, ['1 power true', '1 source tape']]);
    }
  });

  it('ends the scene with the unit’s own refusal', async () => {
    const rig = await inStandby({ acks: true });
    rig.ignores = () => true;
    await failsWith(rig.send('scene', { power: true, volume: 70 }), 'HIFI_REFUSED', /at power\. It said no/);
    assert.deepEqual(rig.commands(), ['1 power true']);
  });

  it('ends the scene if the unit takes the command and says that it is still in standby', async () => {
    const rig = await inStandby({ acks: true });
    rig.acts = () => (rig.zones[1].power = false);
    await failsWith(rig.send('scene', { power: true, volume: 70 }), 'HIFI_REFUSED', /at power.*still in standby/);
    assert.deepEqual(rig.commands(), ['1 power true']);
  });

  it('does not end the scene for an old report of standby', async () => {
    const rig = await inStandby({ acks: true, power: { set: true, push: true } });
    rig.mum = true;
    assert.deepEqual(await sent(rig, { power: true, source: 'tape' }), ['1 power true', '1 source tape']);
  });

  it('is confirmed without a report only if the unit says so when it is asked', async () => {
    for (const ask of [true, false]) {
      const rig = await toy({ power: { set: true, push: false, ask } });
      rig.zones[1].power = false;
      await rig.tick(3000);
      assert.equal((await rig.send('scene', { power: true })).confirmed, ask);
    }
  });

  it('is asked for before a scene that ends in standby, so that nothing wakes a unit that is off', async () => {
    const rig = await toy();
    rig.zones[1].power = false;
    await rig.tick(3000);
    assert.deepEqual(await sent(rig, { power: false, source: 'tape', volume: 10 }), []);
  });

  it('is confirmed by asking again, if the first answer and the report are lost', async () => {
    const rig = await toy();
    await rig.tick(3000);
    const { answer } = rig;
    rig.mum = true;
    rig.answer = (bytes) => (rig.played.length === 0 && bytes.includes('?') ? undefined : answer(bytes));
    const { confirmed, payload } = await rig.send('scene', { power: true });
    assert.deepEqual([confirmed, payload.power], [true, true]);
  });

  it('goes off before a later command switches on', async () => {
    const rig = await toy();
    await rig.send('scene', { volume: 10 }, { zone: 2 });
    rig.take();
    await rig.together(['scene', { volume: 10, power: false }], ['power', true]);
    assert.deepEqual(rig.commands(), ['1 volume 10', '1 power false', '1 power true']);
  });

  it('goes off only after the last of a second zone’s scenes', async () => {
    const rig = await toy();
    rig.delayMs = 200;
    const first = rig.start('scene', { volume: 10 }, { zone: 2 });
    rig.start('scene', { volume: 30, source: 'tape', mute: true }, { zone: 2 });
    await rig.clock.wait(first);
    await rig.send('scene', { power: false });
    await rig.tick(5000);
    assert.equal(rig.commands().at(-1), '1 power false');
  });
});

describe('a scene’s level', () => {
  it('ends a fade, even one that is passing that level, and a scene without one does not', async () => {
    const rig = await toy();
    const fade = rig.start('volume', { level: 60, fade: 40 });
    await rig.tick(1500);
    await rig.send('scene', { mute: false });
    await rig.tick(4000);
    assert.equal(rig.zones[1].volume, 25);
    await rig.send('scene', { volume: 25 });
    assert.deepEqual([(await rig.clock.wait(fade)).superseded, rig.zones[1].volume], [true, 25]);
  });

  it('is limited only above the ceiling, also where the zone is there already', async () => {
    const rig = await toy({}, { maxVolume: 20 });
    const limited = async (volume) => (await rig.send('scene', { volume })).limited;
    assert.deepEqual([await limited(50), await limited(20), await limited(10)], [true, undefined, undefined]);
  });

  it('is kept over a source that has its own, also if it is the present one', async () => {
    const rig = await toy();
    rig.acts = (zone, property) => property === 'source' && (rig.zones[1].volume = 60);
    assert.deepEqual(await sent(rig, { source: 'tape', volume: 20 }), ['1 source tape', '1 volume 20']);
  });

  it('that is lost keeps back whatever would make a sound, and nothing else', async () => {
    const rig = await toy(RADIO);
    rig.ignores = (text) => text.includes('volume');
    await failsWith(rig.send('scene', { volume: 5, preset: 3 }), 'HIFI_TIMEOUT', /the rest was not sent/);
    assert.deepEqual(rig.commands(), ['1 volume 5']);
    const { confirmed } = await rig.send('scene', { volume: 5, power: false });
    assert.deepEqual([confirmed, rig.commands()], [false, ['1 volume 5', '1 power false']]);
  });

  it('that is never reported is sent first, and the scene goes on', async () => {
    const rig = await toy(NO_QUERY);
    rig.mum = true;
    assert.deepEqual(await sent(rig, { volume: 5, source: 'tape' }), ['1 volume 5', '1 source tape']);
  });

  for (const [kind, protocol, volume] of [
    ['a fade', NO_QUERY, { level: 23, fade: 1 }],
    ['keys', ONLY_KEYS, 23],
  ]) {
    it(`rises by ${kind} only after the source, though it takes a probe to know that it rises`, async () => {
      const commands = await sent(await toy(protocol), { source: 'tape', volume });
      assert.deepEqual(commands.slice(0, 2), ['1 volume down', '1 source tape']);
    });

    it(`is not probed for ${kind} while it is fresh`, async () => {
      const rig = await toy(protocol);
      await rig.turn('volume', 20);
      assert.equal((await sent(rig, { source: 'tape', volume }))[0], '1 source tape');
    });
  }

  it('does not choose the source or unmute once someone has taken over its fade down', async () => {
    const rig = await toy();
    const scene = rig.start('scene', { volume: { level: 0, fade: 10 }, source: 'tape' });
    await rig.tick(3100);
    await rig.turn('volume', 70);
    assert.deepEqual([(await rig.clock.wait(scene)).superseded, rig.zones[1].source], [true, 'cd']);
  });

  it('does not switch off once someone has taken over its fade up', async () => {
    const rig = await toy();
    const scene = rig.start('scene', { volume: { level: 60, fade: 10 }, power: false });
    await rig.tick(3100);
    await rig.turn('volume', 10);
    assert.deepEqual([(await rig.clock.wait(scene)).superseded, rig.zones[1].power], [true, true]);
  });

  it('keeps later commands behind the parts that follow it', async () => {
    const rig = await toy();
    await rig.together(['scene', { volume: 5, source: 'tape' }], ['source', 'tuner']);
    assert.deepEqual(rig.commands(), ['1 volume 5', '1 source tape', '1 source tuner']);
  });

  it('does not stand in for the start level unless the scene gives one', async () => {
    const rig = await toy({}, { zoneSettings: { 1: { startVolume: 10 } } });
    await rig.turn('power', false);
    assert.deepEqual(await sent(rig, { power: true, source: 'tape' }), [
      '1 power true',
      '1 volume 10',
      '1 source tape',
    ]);
  });

  it('keeps the whole scene back while the ceiling’s variable is empty, unless it is silence', async () => {
    const rig = await toy();
    rig.device.settings.ceilingProblem = 'MAX is empty.';
    await failsWith(rig.send('scene', { mute: true, volume: 30 }), 'HIFI_CONFIG', /at volume/);
    assert.deepEqual(await sent(rig, { volume: 0 }), ['1 volume 0']);
  });

  it('is put back before mute ends, if it is the present one and the source has a louder one', async () => {
    const rig = await toy();
    await rig.turn('mute', true);
    rig.acts = (_, property) => property === 'source' && (rig.zones[1].volume = 80);
    const commands = await sent(rig, { volume: 20, source: 'tape', mute: false });
    assert.deepEqual(commands, ['1 source tape', '1 volume 20', '1 mute false']);
  });

  it('follows the report of its probe at once', async () => {
    const rig = await toy(ONLY_KEYS);
    await rig.send('scene', { volume: 18 });
    assert.deepEqual(
      rig.writes.map(({ at }) => at - rig.writes[0].at),
      [0, 50],
    );
  });

  it('is not probed for once its node has closed', async () => {
    const rig = await toy(ONLY_KEYS);
    const scene = rig.start('scene', { mute: false, volume: 10 });
    rig.caller.closed = true;
    await failsWith(rig.clock.wait(scene), 'HIFI_CLOSED');
    assert.deepEqual(rig.commands(), []);
  });

  it('rises only after the source, though a polled unit has not taken the last level', async () => {
    const rig = await toy({ acks: true, volume: { set: true, ask: true } });
    rig.mum = true;
    rig.acts = (_, property, value) => value === '30' && (rig.zones[1].volume = 20);
    await rig.together(['volume', 30], ['scene', { volume: 60, source: 'tape' }]);
    assert.deepEqual(rig.commands(), ['1 volume 30', '1 source tape', '1 volume 60']);
  });
});

describe('a scene’s mute', () => {
  it('ends the scene before a louder level if the unit stays unmuted', async () => {
    const rig = await toy();
    rig.ignores = (text) => text.includes('mute');
    await failsWith(rig.send('scene', { mute: true, volume: 70 }), 'HIFI_REFUSED', /at mute.*still not muted/);
    assert.equal(rig.zones[1].volume, 20);
  });
});

describe('a scene’s sound', () => {
  it('skips a setting that is fresh', async () => {
    const rig = await toy({ bass: { set: true, push: true }, sound: { bass: { min: -5, max: 5, step: 1 } } });
    await rig.turn('bass', 2);
    assert.deepEqual([await sent(rig, { bass: 2 }), await sent(rig, { bass: 3 })], [[], ['1 bass 3']]);
    await failsWith(rig.send('scene', { bass: 'up' }), 'HIFI_BAD_VALUE', /at bass.*takes a value/);
  });

  it('does not skip a setting that has been changed since its report', async () => {
    const rig = await toy({
      acks: true,
      bass: { set: true, push: true },
      sound: { bass: { min: -5, max: 5, step: 1 } },
    });
    await rig.turn('bass', 0);
    rig.mum = true;
    await rig.send('sound', { bass: 5 });
    assert.deepEqual(await sent(rig, { bass: 0 }), ['1 bass 5', '1 bass 0']);
  });
});

describe('a scene’s station', () => {
  async function tuned(protocol = RADIO) {
    const rig = await toy(protocol);
    for (const [name, value] of Object.entries({ source: 'tuner', preset: 3, band: 'fm', frequency: 101.1 }))
      await rig.turn(name, value);
    return rig;
  }

  it('comes after a quieter level and the source, and before mute ends', async () => {
    const rig = await toy(RADIO);
    await rig.turn('mute', true);
    assert.deepEqual(await sent(rig, { mute: false, preset: 3, source: 'tuner', volume: 10 }), [
      '1 volume 10',
      '1 source tuner',
      '1 preset 3',
      '1 mute false',
    ]);
  });

  it('is skipped only if the tuner has just reported it', async () => {
    for (const [preset, change, expected] of [
      [3, undefined, []],
      ['FM 101.1', undefined, []],
      [4, undefined, ['1 preset 4']],
      ['FM 99.5', undefined, ['1 frequency 99.5']],
      ['FM 101.1', (rig) => rig.turn('band', 'am'), ['1 frequency 101.1']],
      [3, (rig) => rig.tick(3000), ['1 preset 3']],
    ]) {
      const rig = await tuned();
      await change?.(rig);
      assert.deepEqual(await sent(rig, { preset }), expected);
    }
  });

  it('is always sent to a tuner that does not report by itself', async () => {
    for (const tuner of [{ set: true, ask: true }, undefined]) {
      assert.deepEqual(await sent(await tuned({ ...RADIO, tuner }), { preset: 3 }), ['1 preset 3']);
    }
  });

  it('does not count as playing while the zone is on another source', async () => {
    const rig = await tuned({ ...RADIO, presets: { ...PRESETS, sources: ['tuner', 'tape'] } });
    assert.deepEqual(await sent(rig, { preset: 3 }), []);
    await rig.turn('source', 'cd');
    await failsWith(rig.send('scene', { preset: 3 }), 'HIFI_REFUSED', /at preset.*is on cd/);
  });

  it('is saved and restored only if the zone was playing it', async () => {
    for (const [presets, change, expected] of [
      [PRESETS, [], 3],
      [{ ...PRESETS, sources: ['tape', 'cd'] }, ['source', 'tape'], 3],
      [PRESETS, ['source', 'cd'], 5],
      [PRESETS, ['power', false], 5],
      [PRESETS, ['preset', null], 5],
      [PRESETS, ['preset', '"next"'], 5],
    ]) {
      const rig = await tuned({ ...RADIO, presets });
      if (change.length > 0) await rig.turn(...change);
      await rig.send('scene', 'save');
      await rig.send('scene', { power: true, preset: 5 });
      await rig.send('scene', 'restore');
      assert.equal(rig.zones[1].preset, expected, change.join(' '));
    }
  });

  it('is that of the zone’s own tuner, where there are several', async () => {
    const rig = await toy(RADIO);
    rig.device.driver.tunerOf = () => 'second';
    await rig.turn('source', 'tuner');
    await rig.turn('preset', 3);
    rig.device.state.set({ tuner: 'second' }, { preset: 5 });
    await rig.send('scene', 'save');
    assert.deepEqual([await sent(rig, { preset: 5 }), await sent(rig, { preset: 3 })], [[], ['1 preset 3']]);
    await rig.tick(3000);
    assert.deepEqual(await sent(rig, 'restore'), ['1 preset 5', '1 mute false']);
  });
});

describe('a scene that fails', () => {
  it('says what it takes', async () => {
    const rig = await toy(RADIO);
    for (const [scene, advice] of [
      ['party', /is not a scene.*power, source, volume/],
      [null, /is not a scene/],
      [{ source: 'tape', volum: 10 }, /volum/],
      [{ power: 'toggle' }, /at power.*not toggle/],
      [{ volume: 'up' }, /at volume.*takes a level/],
      [{ preset: 'next' }, /at preset.*does not step/],
    ]) {
      await failsWith(rig.send('scene', scene), 'HIFI_BAD_VALUE', advice);
    }
    assert.deepEqual(rig.said(), []);
  });

  it('names the part that the unit refused', async () => {
    for (const [part, value] of Object.entries({ source: 'tape', power: false, mute: true })) {
      const rig = await toy({ acks: true });
      rig.ignores = () => true;
      await failsWith(rig.send('scene', { [part]: value }), 'HIFI_REFUSED', new RegExp(`at ${part}\\.`));
    }
  });

  it('names the part that it was asking about when the link broke', async () => {
    const rig = await toy();
    await rig.tick(3000);
    rig.deaf = true;
    const scene = rig.start('scene', { source: 'tape' });
    await rig.tick(200);
    await rig.hangUp();
    await failsWith(scene, 'HIFI_OFFLINE', /at source/);
  });

  it('sends no further part once its node has closed', async () => {
    const rig = await toy();
    rig.acts = () => (rig.caller.closed = true);
    await failsWith(rig.send('scene', { source: 'tape', volume: 70 }), 'HIFI_CLOSED');
    assert.deepEqual(rig.commands(), ['1 source tape']);
  });

  it('sends no further part on the next link', async () => {
    for (const scene of [
      { source: 'tape', volume: 70 },
      { volume: 10, source: 'tape' },
    ]) {
      const rig = await toy();
      // The link breaks in the same moment as the first part is reported.
      rig.device.once('change', () => queueMicrotask(() => rig.events.lost('Gone.')));
      await failsWith(rig.send('scene', scene), 'HIFI_OFFLINE');
      await rig.tick(5000);
      assert.equal(rig.commands().length, 1);
    }
  });
});

describe('a scene’s get', () => {
  it('asks for what is old, and is confirmed by the answers', async () => {
    const rig = await toy({ mute: { set: true, push: true } });
    Object.assign(rig.zones[1], { source: 'tape', volume: 70 });
    await rig.tick(3000);
    const { payload, confirmed } = await rig.send('scene', 'get');
    assert.deepEqual([payload.source, payload.volume, confirmed, rig.commands()], ['tape', 70, true, []]);
  });

  it('is not confirmed by a unit that has fallen silent', async () => {
    const rig = await toy();
    rig.deaf = true;
    await rig.tick(30_000);
    assert.equal((await rig.send('scene', 'get')).confirmed, false);
  });

  it('is not confirmed if one question goes unanswered, though an old answer is known', async () => {
    const rig = await toy();
    await rig.tick(3000);
    const { answer } = rig;
    rig.answer = (bytes) => (bytes.includes('volume') ? undefined : answer(bytes));
    assert.equal((await rig.send('scene', 'get')).confirmed, false);
  });
});
