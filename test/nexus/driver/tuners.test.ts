import assert from 'node:assert/strict';
import { failsWith } from '../../support/rig';
import { inTurn, scripted, sent, simulated } from '../scripted';

describe('Nexus: tuners', () => {
  it("recalls a preset with the zone's number keys, and checks it", async () => {
    const rig = await scripted();
    rig.replies['SL_PRE?'] = 'PRE12';
    const { payload, confirmed } = await rig.send('preset', 12, { zone: 10 });
    assert.deepEqual(sent(rig), ['F10N1', 'F10N2', 'SL_FREQ?', 'SL_PRE?']);
    assert.deepEqual([payload, confirmed], [{ preset: 12, band: 'fm', frequency: 105.9 }, true]);
  });

  it('waits for a slow tuner, and does not confirm an empty preset', async () => {
    const rig = await scripted();
    assert.equal((await rig.send('preset', 4, { zone: 2 })).confirmed, false);
    rig.replies['PRE?'] = inTurn('PRE00', 'PRE03');
    assert.equal((await rig.send('preset', 3, { zone: 2 })).confirmed, true);
  });

  it('keeps presets 1 and 2 from running together as 12', async () => {
    const rig = await simulated();
    await rig.send('preset', 1, { zone: 4 });
    assert.equal((await rig.send('preset', 2, { zone: 4 })).payload.preset, 2);
  });

  it('sends no keys to another source', async () => {
    const rig = await scripted();
    await failsWith(rig.send('preset', 3, { zone: 1 }), 'HIFI_REFUSED', /input5/);
    assert.deepEqual(sent(rig), []);
  });

  it('reaches a named tuner through a zone that listens to it', async () => {
    const rig = await simulated();
    await rig.send('power', 'off', { zone: 9 });
    rig.take();
    assert.equal((await rig.send('preset', 5, { zone: 4, tuner: 'tuner2' })).payload.frequency, 93.3);
    assert.deepEqual([sent(rig)[0], rig.state.frequency], ['F10N5', 101.1]);
    await rig.command('allOff');
    await failsWith(rig.send('preset', 5, { zone: 4, tuner: 'tuner2' }), 'HIFI_REFUSED', /9 to 16/);
  });

  it('tunes, stores and reaches the other tuner whatever the zone is playing', async () => {
    const rig = await simulated();
    assert.equal((await rig.send('preset', 'AM 700')).payload.frequency, 700);
    assert.equal((await rig.send('preset', { store: 4 })).payload.preset, 4);
    assert.equal((await rig.send('preset', 5, { tuner: 'tuner2' })).payload.preset, 5);
  });

  it('steps round the presets', async () => {
    const rig = await simulated();
    await rig.send('preset', 20, { zone: 4 });
    assert.equal((await rig.send('preset', 'next', { zone: 4 })).payload.preset, 1);
    assert.equal((await rig.send('preset', 'previous', { zone: 4 })).payload.preset, 20);
  });

  it('tunes, and stores what is tuned', async () => {
    const rig = await simulated();
    assert.deepEqual((await rig.send('preset', 'FM 100.3', { zone: 4 })).payload, { band: 'fm', frequency: 100.3 });
    assert.equal((await rig.send('preset', { store: 7 }, { zone: 4 })).payload.preset, 7);
    assert.deepEqual(sent(rig), ['FMF1003', 'PRE?', 'FREQ?', 'PRE07FM1003', 'PRE?']);
  });

  it('reads the station after a seek, and after a key of a keypad', async () => {
    const rig = await simulated();
    await rig.command('seekUp');
    rig.simulator.pressKey('9', 'scrollDown');
    await rig.tick(1000);
    assert.deepEqual([rig.state.frequency, rig.state.tuners.tuner2.frequency], [102.7, 99.9]);
  });

  it('does not believe a frequency that nobody asked for', async () => {
    const rig = await scripted();
    await rig.push('AM1010\r');
    assert.deepEqual(rig.changes, []);
  });
});
