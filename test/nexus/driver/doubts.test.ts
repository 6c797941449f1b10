import assert from 'node:assert/strict';
import { failsWith } from '../../support/rig';
import { inTurn, keysOf, scripted, sent, simulated } from '../scripted';

describe('Nexus: state in doubt', () => {
  it("holds the ceiling when the reading after a keypad's step is lost", async () => {
    const rig = await scripted({ 'V01?': 'V0151' }, { maxVolume: 50 });
    rig.replies['V01?'] = inTurn(null, 'V0150');
    await rig.push('V01++\r');
    const { payload, limited } = await rig.send('volume', 'up', { unit: 'dB' });
    assert.deepEqual([payload, limited, sent(rig).includes('V01++')], [-50, true, false]);
  });

  it('holds the ceiling when a report of the level was taken for a record', async () => {
    const rig = await scripted({ 'I_RETCATDBREC 02,0,2': ['A', 'V0150'] }, { maxVolume: 50 });
    rig.replies['V01?'] = 'V0150';
    rig.start('command', { category: 'artist', count: 2 }, { command: 'ipodList' });
    assert.equal((await rig.command('volumeUp')).limited, true);
    assert.ok(!sent(rig).includes('V01++'));
  });

  it('sends no preset keys to a source whose OK was lost', async () => {
    const rig = await scripted({ S021: null });
    rig.replies['S02?'] = 'S021';
    await failsWith(rig.send('source', 'input1', { zone: 2 }), 'HIFI_TIMEOUT');
    await failsWith(rig.send('preset', 3, { zone: 2 }), 'HIFI_REFUSED', /input1/);
    assert.deepEqual(sent(rig), ['S021', 'S02?']);
  });

  it('sends no preset keys to a source that a keypad chose while the recall waited', async () => {
    const rig = await scripted({ 'PRE?': 'PRE01' });
    await rig.send('preset', 1, { zone: 2 });
    const waiting = rig.start('preset', 5, { zone: 2 });
    await rig.push('S021\r');
    await failsWith(rig.clock.wait(waiting), 'HIFI_REFUSED', /input1/);
    assert.ok(!sent(rig).includes('F02N5'));
  });

  it('steps on from a preset that the tuner was slow to take', async () => {
    const rig = await scripted({ 'PRE?': 'PRE09' });
    rig.clock.after(1800, () => (rig.replies['PRE?'] = 'PRE01'));
    await rig.send('preset', 1, { zone: 2 });
    await rig.send('preset', 'next', { zone: 2 });
    assert.deepEqual(
      sent(rig).filter((body) => body.startsWith('F02')),
      ['F02N1', 'F02N2'],
    );
  });

  it('gives the AM frequency that the tuner took', async () => {
    const rig = await scripted({ 'FREQ?': 'AM1010' });
    assert.deepEqual((await rig.send('preset', 'AM 1013')).payload, { band: 'am', frequency: 1010 });
  });

  it('follows raw steps and raw control of an iPod', async () => {
    const rig = await simulated({ unsafe: true });
    for (const body of ['V01++', 'I_SLOT2']) await rig.command('raw', body);
    await rig.tick(100);
    assert.deepEqual([rig.state.zones[1].volumeNative, rig.state.ipodControl, keysOf(rig)], [-79, 2, []]);
    await rig.command('raw', 'I_RELIPOD');
    assert.equal(rig.state.ipodControl, null);
  });
});

describe('Nexus: reports among names', () => {
  it("does not take a keypad's report for a blank name", async () => {
    const rig = await scripted({ 'ZN01?': inTurn(['', 'F03ST'], '') }, {}, { settle: false });
    await rig.tick(10_000);
    assert.deepEqual([rig.describe().zones[0].name, keysOf(rig)], ['Zone 1', [['3', 'star']]]);
  });

  it('does not take a key that is held down for a blank name', async () => {
    const rig = await scripted();
    rig.replies['ZN01?'] = ['F03SU', 'F03SU'];
    await failsWith(rig.command('getZoneName'), 'HIFI_TIMEOUT');
    assert.equal(keysOf(rig).length, 4);
  });

  it('acts on the reports of two tries in the order in which they came', async () => {
    const tries = inTurn(['MUTE_ON02', 'A', 'F01PS'], ['MUTE_OFF02', 'A', 'F01PS']);
    const rig = await scripted({ 'I_RETCATDBREC 02,0,2': tries });
    assert.deepEqual((await rig.command('ipodList', { category: 'artist', count: 2 })).payload.names, ['A', 'F01PS']);
    assert.equal(rig.state.zones[2].mute, false);
  });
});

describe('Nexus: an iPod that says no, or is slow', () => {
  it('is given back after a get that fails', async () => {
    const rig = await scripted({ I_GETPLYSTAT: 'ERR' });
    await failsWith(rig.send('playback', 'get'), 'HIFI_REFUSED');
    assert.deepEqual(sent(rig), ['I_SLOT1', 'I_GETPLYSTAT', 'I_RELIPOD']);
  });

  it('is not kept from the keypads by a flow that polls', async () => {
    const rig = await simulated();
    await rig.send('playback', 'play');
    const held = [];
    for (let round = 0; round < 4; round++) {
      await rig.tick(11_000);
      await rig.send('playback', 'get');
      held.push(rig.simulator.docks.held);
    }
    assert.deepEqual(held, [1, 1, undefined, undefined]);
  });

  it('confirms no release and no end of a wind that was refused', async () => {
    const rig = await scripted({ I_RELIPOD: 'ERR', 'I_PLYCONT 07': 'ERR' });
    assert.equal((await rig.command('ipodRelease')).confirmed, false);
    await rig.command('ipodForward');
    await failsWith(rig.command('ipodEndWind'), 'HIFI_REFUSED');
  });

  it('is asked again after a toggle or a command that it had not yet obeyed', async () => {
    const rig = await scripted({ I_GETPLYSTAT: inTurn('Playing', 'Playing', 'Paused', 'Paused', 'Playing') });
    await rig.send('playback', 'play');
    assert.equal((await rig.send('playback', 'toggle')).payload, 'paused');
    await rig.command('ipodPlay');
    await rig.tick(1000);
    assert.equal(rig.state.zones[1].playback, 'playing');
  });
});
