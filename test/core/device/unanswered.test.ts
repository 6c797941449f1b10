import assert from 'node:assert/strict';
import { failsWith } from '../../support/rig';
import { toy } from '../../support/toy';

describe('a command that is still on its way', () => {
  for (const [control, values, last] of [
    ['volume', [30, 'down', 'down'], 28],
    ['source', ['tape', 'tuner'], 'tuner'],
  ]) {
    it(`does not answer a later get of the ${control}`, async () => {
      const rig = await toy();
      rig.delayMs = 200;
      const results = await rig.together(...[...values, 'get'].map((value) => [control, value]));
      assert.deepEqual([results.at(-1).payload, results.at(-1).confirmed], [last, true]);
    });
  }

  it('does not answer a get during a fade', async () => {
    const rig = await toy();
    rig.delayMs = 200;
    rig.start('volume', { level: 60, fade: 4 });
    await rig.tick(2000);
    const playing = rig.zones[1].volume;
    const { payload } = await rig.send('volume', 'get');
    assert.ok(payload > playing, `${payload} is older than ${playing}`);
  });

  it('is waited for before mute is toggled, as it may end mute', async () => {
    const rig = await toy({ mute: { toggle: true, push: true } });
    await rig.turn('mute', true);
    rig.acts = (zone, property) => property === 'volume' && (rig.zones[1].mute = false);
    rig.delayMs = 200;
    await rig.together(['volume', 'down'], ['mute', false]);
    await rig.tick(1000);
    assert.equal(rig.zones[1].mute, false);
  });

  it('is waited for before a limit gives the level', async () => {
    const rig = await toy();
    await rig.send('volume', 20);
    rig.delayMs = 200;
    const [, { payload }] = await rig.together(['volume', { step: -5 }], ['volume', { limit: 50 }]);
    assert.equal(payload, 15);
  });
});

describe('a command whose answer was lost', () => {
  it('makes the next change ask where the level is', async () => {
    const rig = await toy();
    await rig.turn('volume', 20);
    rig.mum = true;
    await rig.send('volume', 30);
    await rig.push('1 volume 20\n');
    rig.mum = false;
    assert.equal((await rig.send('volume', { step: 2 })).payload, 32);
  });

  it('leaves a source that was never saved missing from a restore', async () => {
    const rig = await toy({ acks: true });
    const { answer } = rig;
    await rig.tick(3000);
    rig.answer = (bytes) => (/source/.test(bytes) ? void answer(bytes) : answer(bytes));
    assert.ok((await rig.send('scene', 'save')).missing.includes('source'), 'the save lacks the source');
    await failsWith(rig.send('source', 'tape'), 'HIFI_TIMEOUT');
    assert.ok((await rig.send('scene', 'restore')).missing?.includes('source'), 'the restore says so');
  });

  it('does not let a start level raise a zone that has long been awake', async () => {
    const rig = await toy({ acks: true }, { zoneSettings: { 1: { startVolume: 40 } } });
    await rig.turn('power', false);
    rig.mum = true;
    await rig.send('power', true);
    // The unit shows that it is awake, and only much later is asked for its power.
    rig.device.connection.endStartUp('1');
    await rig.tick(25_000);
    assert.deepEqual([rig.state.zones[1].power, rig.zones[1].volume], [true, 20]);
  });

  it('does not stop the idle check while the whole state is read again', async () => {
    const rig = await toy();
    const { driver } = rig.device;
    const slowQuery = (line) => line.listen(() => undefined, 1000);
    driver.refresh = () => Array(200).fill(slowQuery);
    await rig.push('garbled\n');
    await rig.tick(25_000);
    rig.zones[1].volume = 55;
    await rig.tick(25_000);
    assert.equal(rig.state.zones[1].volume, 55);
  });
});
