import assert from 'node:assert/strict';
import { failsWith } from '../../support/rig';
import { inTurn, keysOf, scripted, sent, simulated } from '../scripted';

describe('Nexus: zones', () => {
  it('has 8 zones and one tuner if the unit says so', async () => {
    const rig = await scripted({ 'ZONES?': '08' });
    assert.equal(rig.describe().zones.length, 8);
    assert.deepEqual(Object.keys(rig.state.tuners), ['tuner1']);
    await failsWith(rig.send('power', 'on', { zone: 9 }), 'HIFI_BAD_VALUE', /no zone 9/);
    await failsWith(rig.command('seekUp', null, { tuner: 'tuner2' }), 'HIFI_BAD_VALUE', /no second chassis/);
    await rig.push('Z091\r');
    assert.deepEqual([sent(rig), rig.changes], [[], []]);
  });

  it('sends nothing for a missing zone, even if the command came before the count', async () => {
    const rig = await scripted({ 'ZONES?': '08' }, {}, { settle: false });
    await failsWith(rig.send('power', 'on', { zone: 12 }), 'HIFI_BAD_VALUE', /Use 1 to 8/);
    assert.ok(!sent(rig, true).includes('Z121'));
  });

  it('follows a second chassis that goes and comes', async () => {
    const rig = await simulated();
    rig.simulator.hasSecondChassis = false;
    await rig.tick(25_000);
    assert.deepEqual([rig.describe().zones.length, rig.state.tuners.tuner2], [8, {}]);
    rig.simulator.hasSecondChassis = true;
    await rig.tick(25_000);
    assert.deepEqual([rig.state.zones[16].power, rig.describe().zones[15].name], [true, 'Garden']);
  });

  it('holds a command up by one exchange at most while it reads 16 zones', async () => {
    const rig = await scripted({}, {}, { settle: false });
    for (let round = 0; round < 12; round++) {
      await rig.tick(2);
      rig.take();
      await rig.send('mute', 'on', { zone: 16 });
      assert.equal(sent(rig, true)[0], 'MUTE_ON16');
    }
    assert.equal(rig.describe().zones[15].name, 'Zone 16', 'the reading was over too soon for this test');
  });

  it("knows the unit's names, from the first command on", async () => {
    const rig = await scripted({ 'ZN03?': 'KITCHEN   ', 'SN02?': 'CABLE' }, {}, { settle: false });
    const { payload, zone } = await rig.send('source', 'cable', { zone: 'kitchen' });
    assert.deepEqual([payload, zone, sent(rig).at(-1)], ['input2', '3', 'S032']);
  });

  it('uses a new name at once, and still takes the usual ones', async () => {
    const rig = await simulated();
    await rig.command('zoneName', 'Porch', { zone: 7 });
    await rig.command('sourceName', { source: 'input3', name: 'Tape' });
    assert.equal((await rig.send('source', 'tape', { zone: 'porch' })).payload, 'input3');
    assert.equal((await rig.send('source', 'Input 4', { zone: 'zone 7' })).payload, 'input4');
    assert.deepEqual((await rig.command('getZoneName', null, { zone: 7 })).payload, { name: 'Porch' });
  });

  it('reads names that are blank, or look like a reply or a report', async () => {
    const names = { 'ZN01?': '', 'ZN02?': 'OK', 'ZN03?': 'Z040', 'ZN04?': ['Z050', 'OK', '101'], 'ZN05?': 'ERR' };
    const rig = await scripted({ ...names, 'Z05?': inTurn('Z051', 'Z050') });
    await rig.tick(5000);
    assert.deepEqual(
      rig
        .describe()
        .zones.map(({ name }) => name)
        .slice(0, 6),
      ['Zone 1', 'OK', 'Z040', '101', 'Zone 5', 'Name ZN06'],
    );
    assert.deepEqual([rig.state.zones[4].power, rig.state.zones[5].power], [true, false]);
    await rig.tick(5000);
    rig.take();
    await rig.tick(60_000);
    assert.deepEqual(
      sent(rig, true).filter((body) => /^[ZS]N/.test(body)),
      [],
    );
  });

  it('asks again for a name that was lost', async () => {
    const rig = await scripted({ 'ZN03?': inTurn(null, 'KITCHEN') }, {}, { settle: false });
    assert.equal((await rig.send('power', 'on', { zone: 'kitchen' })).zone, '3');
  });

  it('sends 0 % as the most attenuation', async () => {
    const rig = await scripted();
    for (const percent of [0, 100]) await rig.send('volume', percent);
    assert.deepEqual(sent(rig), ['V0199', 'V0100']);
  });

  it('asks for the level after a step, and never repeats the step', async () => {
    const rig = await scripted();
    rig.replies['V01?'] = inTurn('V0159', null, 'V0158');
    assert.equal((await rig.send('volume', 'up', { unit: 'dB' })).payload, -59);
    assert.deepEqual(sent(rig), ['V01++', 'V01?']);
    assert.equal((await rig.send('volume', 'up')).confirmed, false);
    rig.replies['V01--'] = null;
    await failsWith(rig.send('volume', 'down'), 'HIFI_TIMEOUT');
    await rig.tick(30_000);
    assert.deepEqual(sent(rig), ['V01++', 'V01?', 'V01--']);
  });

  it("holds the ceiling right after a keypad's step", async () => {
    const rig = await simulated({ maxVolume: 50 });
    await rig.send('volume', -51, { unit: 'dB' });
    rig.simulator.pressKey('1', 'volumeUp');
    await rig.tick(1);
    assert.equal((await rig.send('volume', 'up')).limited, true);
    assert.equal(rig.simulator.read('1').volumeNative, -50);
  });

  it('passes on every key of a keypad, and none of our own', async () => {
    const rig = await scripted();
    await rig.push('F03ST\rF03ST\rV02--\r');
    await rig.command('star');
    assert.deepEqual(keysOf(rig), [
      ['3', 'star'],
      ['3', 'star'],
      ['2', 'volumeDown'],
    ]);
  });

  it('takes reports between a query and its reply', async () => {
    const rig = await scripted();
    rig.replies['FREQ?'] = ['F01RW', 'AM1010'];
    rig.replies['V02?'] = ['OK', 'V0310', 'Z020', 'V0270'];
    assert.equal((await rig.command('getFrequency')).payload.frequency, 1010);
    assert.equal((await rig.send('volume', 'get', { zone: 2, unit: 'dB' })).payload, -70);
    assert.deepEqual([keysOf(rig), rig.state.zones[3].volumeNative], [[['1', 'rewind']], -10]);
  });

  it('lets a report that follows an OK have the last word', async () => {
    const rig = await scripted({ V0140: ['OK', 'V0145'] });
    await rig.send('volume', -40, { unit: 'dB' });
    assert.equal(rig.state.zones[1].volumeNative, -45);
  });

  it('does not take a late OK for the next command', async () => {
    const rig = await scripted({ Z010: null, Z020: 'ERR' });
    const [first, second] = [1, 2].map((zone) => rig.start('power', 'off', { zone }));
    await rig.tick(700);
    await rig.push('OK\r');
    await failsWith(first, 'HIFI_TIMEOUT');
    await failsWith(rig.clock.wait(second), 'HIFI_REFUSED', /"Z020"/);
    assert.equal(rig.state.zones[2].power, true);
  });

  it('switches the whole house, and asks for the level of a zone that came on', async () => {
    const rig = await scripted();
    await rig.command('allOff');
    assert.ok(Object.values(rig.state.zones).every(({ power }) => power === false));
    await rig.push('Z041\r');
    await rig.tick(10);
    assert.deepEqual(sent(rig), ['ZA0', 'V04?']);
  });

  it('never guesses a mute', async () => {
    const rig = await scripted({ MUTE_OFF02: null });
    await failsWith(rig.send('mute', 'toggle'), 'HIFI_REFUSED', /Send on or off/);
    await rig.send('mute', 'off', { zone: 1 });
    await rig.send('mute', 'on', { zone: 2 });
    await rig.command('groupMuteOn');
    assert.deepEqual([rig.state.zones[1].mute, rig.state.zones[2].mute], [undefined, true]);
    await failsWith(rig.send('mute', 'toggle', { zone: 2 }), 'HIFI_TIMEOUT');
    assert.equal(rig.state.zones[2].mute, undefined);
  });
});
