import assert from 'node:assert/strict';
import { simulate } from '../../../support/rig';
import { FIRST, scripted } from '../support';

describe('Rotel ASCII: a mains cut', () => {
  it('is noticed within one idle check, and reports are switched on again', async () => {
    const rig = await simulate('rotel-a14');
    rig.unit.restart(5);
    await rig.tick(21_000);
    assert.equal(rig.state.zones[1].volumeNative, 5);
    rig.simulator.panel('1', { volumeNative: 9 });
    await rig.tick(100);
    assert.equal(rig.state.zones[1].volumeNative, 9);
  });

  it('does not make a change down louder', async () => {
    const rig = await simulate('rotel-a14');
    await rig.send('volume', 70);
    await rig.tick(3000);
    rig.unit.restart(10);
    await rig.send('volume', { step: -5 }, { unit: 'native' });
    assert.equal(rig.simulator.read('1').volumeNative, 5);
  });

  it('is waited for where the unit announces its start', async () => {
    const rig = await scripted('rotel-ra-12', { ...FIRST, 'opt1!': 'source=opt1!' });
    await rig.push('power_on!');
    const start = rig.clock.now();
    await rig.send('source', 'opt1');
    assert.ok(rig.writes.every(({ at }) => at - start >= 3900));
  });
});

describe('Rotel ASCII: a slow start on a slow link', () => {
  for (const [model, quirks] of [
    ['rotel-ra-12', []],
    ['rotel-a14', ['prefix']],
    ['rotel-ra-1572', []],
    ['rotel-c8', []],
  ]) {
    for (const delayMs of [0, 700, 1000]) {
      it(`ends a scene on the ${model} where it should, at ${delayMs} ms each way`, async () => {
        const rig = await simulate(model, {}, quirks);
        Object.assign(rig.unit, { delayMs, startUpMs: 25_000 });
        await rig.tick(45_000);
        await rig.send('power', 'off');
        const source = rig.describe().zones[0].sources[1].id;
        const { confirmed } = await rig.send('scene', { power: true, source, volume: 50 });
        assert.deepEqual(
          [confirmed, rig.simulator.read('1')],
          [true, { power: true, source, volumeNative: 48, mute: false }],
        );
      });
    }
  }

  it('goes on asking a unit that says nothing until it has started', async () => {
    const rig = await scripted('rotel-ra-12', { ...FIRST, 'get_current_power!': 'power=standby!' });
    const { answer } = rig;
    const awakeAt = rig.clock.now() + 15_000;
    Object.assign(rig.script, { 'get_current_power!': 'power=on!', 'volume_48!': 'volume=48!' });
    rig.answer = (bytes) => (rig.clock.now() < awakeAt ? undefined : answer(bytes));
    assert.equal((await rig.send('scene', { power: true, volume: 50 })).payload.volumeNative, 48);
    assert.ok(rig.clock.now() < awakeAt + 6000);
  });
});
