import assert from 'node:assert/strict';
import { failsWith, Rig, ScriptedRig, simulate } from '../../support/rig';
import { done, MODEL, scripted, sent } from '../scripted';

const zone = (rig) => rig.state.zones['1'];
const outcome = ({ payload, confirmed }) => [payload, confirmed];

describe('Linn replies', () => {
  it('sends nothing more until the final reply, and then at once', async () => {
    const rig = await scripted({ 'STANDBY ON': '!\r\n', 'MUTE ON': done('MUTE ON') });
    const off = rig.start('power', 'off');
    rig.start('mute', 'on');
    await rig.tick(2500);
    assert.deepEqual(sent(rig), ['STANDBY ON']);
    await rig.push('!$STANDBY ON$\r\n');
    assert.deepEqual([outcome(await off), sent(rig)], [[false, true], ['MUTE ON']]);
  });

  it('explains a failure in place of either reply, and goes on', async () => {
    const rig = await scripted({ 'MUTE ON': '!$FAIL 15$\r\n', 'MUTE OFF': done('FAIL 16 2') });
    await failsWith(rig.send('mute', true), 'HIFI_REFUSED', /"MUTE ON": the command is unknown \(status 15\)/);
    await failsWith(rig.send('mute', false), 'HIFI_REFUSED', /parameter.*status 16, in field 2/);
    assert.deepEqual(outcome(await rig.send('volume', 'get')), [40, true]);
  });

  it('times out after a first reply alone, and never repeats a step', async () => {
    const rig = await scripted({ 'VOL +1': '!\r\n' });
    await failsWith(rig.send('volume', 'up'), 'HIFI_TIMEOUT');
    await rig.tick(5000);
    assert.deepEqual(sent(rig), ['VOL +1']);
  });

  it('names both ways to 7E1 when the unit is silent', async () => {
    const rig = new ScriptedRig(MODEL);
    await rig.tick(5000);
    await failsWith(rig.send('mute', true), 'HIFI_TIMEOUT', /7E1.*softwareParity/);
  });

  it('passes over a doubled, foreign or unasked line for the true reply', async () => {
    const rig = await scripted({
      'VOL = 30': [...done('VOL 40'), ...done('VOL 30')].join(''),
      'VOL -1': ['!$VOL 30$\r\n', '!\r\n', '!$MUTE OFF$\r\n', '$VOL 30$\r\n', '!$VOL 29$\r\n'],
      'LISTEN 2': [...done('LISTEN 1'), '!\r\n'],
    });
    assert.equal((await rig.command('volume', 30)).payload.volume, 30);
    assert.equal((await rig.command('volumeDown')).payload.volume, 29);
    const slow = rig.start('source', 2);
    await rig.tick(800);
    await rig.push('!$LISTEN 2$\r\n');
    assert.deepEqual(outcome(await slow), ['input2', true]);
  });

  it('does not take a stray line for the result of a command that was lost or never finished', async () => {
    const rig = await scripted({
      'VOL = 30': '!$VOL 40$\r\n',
      'MUTE ON': '!$MUTE OFF$\r\n',
      'VOL -1': ['!$VOL 40$\r\n', '!\r\n'],
    });
    await failsWith(rig.send('volume', 30), 'HIFI_TIMEOUT');
    await failsWith(rig.send('mute', true), 'HIFI_TIMEOUT');
    await failsWith(rig.send('volume', 'down'), 'HIFI_TIMEOUT', /did not finish/);
  });

  it('is offline if the link breaks between a stray line and the final reply', async () => {
    const rig = await scripted({ 'VOL -1': ['!$VOL 40$\r\n', '!\r\n'] });
    const result = rig.start('volume', 'down');
    await rig.tick(500);
    await rig.hangUp();
    await failsWith(rig.clock.wait(result), 'HIFI_OFFLINE');
  });

  it('takes UNKNOWN or another name for a refusal of a source', async () => {
    const rig = await scripted({ 'LISTEN 3': done('LISTEN UNKNOWN'), 'LISTEN NAME DAT': done('LISTEN NAME CD') });
    await failsWith(rig.send('source', 'input3'), 'HIFI_REFUSED', /no source for "LISTEN 3"/);
    await failsWith(rig.command('sourceByName', 'dat'), 'HIFI_REFUSED', /stays on "CD"/);
  });

  it('shows a final reply that it cannot read, without waiting for another', async () => {
    const rig = await scripted({ CHECKSUM: done('CHECKSUM 12') });
    const askedAt = rig.clock.now();
    await failsWith(rig.command('getChecksum'), 'HIFI_TIMEOUT', /could not be read: "CHECKSUM 12"/);
    assert.ok(rig.clock.now() - askedAt < 200);
  });

  it('makes do with the final reply if the first was lost', async () => {
    const rig = await scripted({ 'VOL +1': '!$VOL 41$\r\n' });
    assert.deepEqual(outcome(await rig.send('volume', 'up')), [41, true]);
  });

  it('takes an unasked line into the state', async () => {
    const rig = await scripted();
    await rig.push('$VOL 12.5$\r\n');
    assert.equal(zone(rig).volume, 12.5);
  });

  it('asks once more if a question was damaged', async () => {
    const rig = await scripted({ 'MUTE ?': '!$FAIL 2$\r\n' });
    await failsWith(rig.send('mute', 'get'), 'HIFI_REFUSED', /out of place/);
    assert.deepEqual(sent(rig), ['MUTE ?', 'MUTE ?']);
  });

  it('rounds a refused half step down, once', async () => {
    const rig = await scripted({ 'VOL = 42': done('VOL 42') });
    assert.deepEqual(outcome(await rig.send('volume', 42.5)), [42, true]);
    await failsWith(rig.send('volume', 50.5), 'HIFI_REFUSED');
    assert.deepEqual(sent(rig), ['VOL = 42.5', 'VOL = 42', 'VOL = 50.5', 'VOL = 50']);
  });
});

describe('Linn state', () => {
  it('shows the knob within a poll, and stays off though it answers in standby', async () => {
    const rig = await simulate(MODEL);
    rig.simulator.panel('1', { power: false, volumeNative: 33.5 });
    await rig.tick(2100);
    assert.deepEqual([zone(rig).power, zone(rig).volume, rig.state.connection], [false, 33.5, 'online']);
  });

  it('reads the volume and source that it comes on with, without polling', async () => {
    const rig = await simulate(MODEL, { poll: 0 });
    await rig.command('startupVolume', 'default');
    await rig.command('startupSource', 'input3');
    await rig.send('power', 'off');
    await rig.send('power', 'toggle');
    await rig.tick(100);
    assert.deepEqual([zone(rig).volume, zone(rig).source], [30, 'input3']);
  });

  it("knows the unit's names from the first message on, and after a rename or a reset", async () => {
    const rig = new Rig({ model: MODEL, transport: 'simulator', unsafe: true, sourceNames: { input4: 'Cassette' } });
    rig.device.start();
    const choose = async (name) => (await rig.send('source', name)).payload;
    assert.deepEqual(
      [await choose('tv sound'), await choose('Input 2'), await choose('cassette')],
      ['input5', 'input2', 'input4'],
    );
    await rig.command('inputName', { input: 3, name: 'Stream' });
    assert.equal(await choose('stream'), 'input3');
    await rig.command('factoryReset');
    await rig.tick(1000);
    assert.equal(rig.describe().zones[0].sources[2].label, 'RADIO');
  });

  it('is refused an input that is unavailable, by number, type or name', async () => {
    const rig = await simulate(MODEL);
    await rig.command('inputType', { input: 3, type: 'none' });
    await failsWith(rig.send('source', 'input3'), 'HIFI_REFUSED', /source is still input1/);
    await failsWith(rig.command('sourceByType', 'tuner'), 'HIFI_REFUSED', /stays on input1/);
    await failsWith(rig.command('sourceByName', 'DAT'), 'HIFI_REFUSED', /It has: CD, RECORDS/);
    assert.deepEqual((await rig.command('sourceByName', 'records')).payload, { type: 'source', source: 'input2' });
    assert.equal((await rig.send('source', 'next')).payload, 'input4');
  });
});

describe('Linn sound', () => {
  it('sets the balance, and steps it', async () => {
    const rig = await scripted({ 'BAL = -2': done('BAL -2') });
    assert.deepEqual(outcome(await rig.send('sound', -2, { setting: 'balance' })), [-2, true]);
    assert.deepEqual(rig.takeText(), ['$BAL = -2$\r\n']);
    const live = await simulate(MODEL);
    assert.deepEqual(outcome(await live.send('sound', 'up', { setting: 'balance' })), [1, true]);
  });
});

describe('Linn ceiling', () => {
  async function withUnityGain(settings) {
    const rig = await simulate(MODEL, settings);
    // At the front panel, after the inputs were read.
    rig.simulator.preamp.setup.inputs[4].unityGain = true;
    return rig;
  }

  it('holds a change and the default volume, and stops a key on a half step', async () => {
    const rig = await simulate(MODEL, { maxVolume: 50.5 });
    const by = await rig.command('volumeBy', 60);
    assert.deepEqual([by.payload.volume, by.limited], [50.5, true]);
    assert.equal((await rig.command('volumeBy', 1)).payload, null);
    assert.equal((await rig.command('defaultVolume', 80)).payload.value, 50.5);
    await rig.send('volume', 50);
    assert.equal((await rig.send('volume', 'up')).payload, 50.5);
  });

  it('lowers a default volume from the front panel before making it the one at power on', async () => {
    const rig = await simulate(MODEL, { maxVolume: 50 });
    rig.simulator.preamp.setup.user.defaultVolume = 80;
    assert.equal((await rig.command('startupVolume', 'default')).limited, true);
    await rig.send('power', 'off');
    await rig.send('power', 'on');
    assert.equal(rig.simulator.read('1').volumeNative, 50);
  });

  const ways = {
    source: 'input5',
    previousSource: null,
    sourceByType: 'aux',
    sourceByName: 'TV SOUND',
    startupSource: 'input5',
  };
  for (const [command, value] of Object.entries(ways)) {
    it(`keeps ${command} from an input at unity gain`, async () => {
      const rig = await withUnityGain({ maxVolume: 60 });
      await failsWith(rig.command(command, value), 'HIFI_UNSUPPORTED', /input5 is at unity gain.*unsafe/);
      assert.deepEqual(
        sent(rig).filter((text) => !text.endsWith('?')),
        [],
      );
    });
  }

  it("keeps from unity gain under the zone's own ceiling, and under a limit", async () => {
    const capped = await withUnityGain({ zoneSettings: { 1: { maxVolume: 60 } } });
    await failsWith(capped.send('source', 'input5'), 'HIFI_UNSUPPORTED', /unity gain.*ceiling of 60 %/);
    const limited = await withUnityGain({});
    await limited.send('volume', { limit: 30 });
    await failsWith(limited.send('source', 'input5'), 'HIFI_UNSUPPORTED', /unity gain.*ceiling of 30 %/);
  });

  it('leaves the other inputs free', async () => {
    const rig = await withUnityGain({ maxVolume: 60 });
    assert.equal((await rig.send('source', 'next')).payload, 'input2');
    assert.equal((await rig.command('sourceByType', 'tuner')).payload.source, 'input3');
    assert.equal((await rig.command('sourceByName', 'CD')).payload.source, 'input1');
  });

  it('allows unity gain with unsafe, or with no ceiling', async () => {
    for (const settings of [{ maxVolume: 60, unsafe: true }, {}]) {
      const rig = await withUnityGain(settings);
      await rig.command('getInputUnityGain', 5);
      await rig.send('source', 'input5');
      await rig.tick(2100);
      assert.deepEqual([zone(rig).unityGain, zone(rig).volume], [true, 90]);
    }
  });

  it('chooses an input on a unit that cannot tell', async () => {
    const rig = await scripted({ 'LISTEN 2': done('LISTEN 2') }, { maxVolume: 60 });
    assert.equal((await rig.send('source', 'input2')).payload, 'input2');
  });
});

describe('Linn options', () => {
  it('works with software parity and a destination', async () => {
    const rig = await simulate(MODEL, { options: { softwareParity: true, destination: 'A' } });
    assert.deepEqual(outcome(await rig.send('mute', true)), [true, true]);
    assert.deepEqual(rig.takeHex(), ['C0 41 C0 24 4D 55 D4 C5 A0 CF 4E 24 8D 0A']);
  });

  it('ignores other units of a chain, and its own command coming back', async () => {
    const lines = [
      '@PRE@$MUTE ON$\r\n',
      '#CD#!$FAIL 15$\r\n',
      '#CD#!$VOL 99$\r\n',
      '#PRE#!\r\n',
      '#PRE#!$MUTE OFF$\r\n',
    ];
    const rig = await scripted({ 'MUTE OFF': lines }, { options: { destination: 'PRE' } });
    rig.changes.length = 0;
    assert.deepEqual([outcome(await rig.send('mute', false)), rig.changes], [[false, true], []]);
  });

  it('takes no destination that could end itself', () => {
    const settings = { model: MODEL, transport: 'simulator', options: { destination: 'A@$INIT$' } };
    assert.throws(() => new Rig(settings), { code: 'HIFI_CONFIG', message: /destination/ });
  });
});

describe('Linn baud rate', () => {
  async function onLocalPort(replies, settings = {}) {
    const rig = await scripted(replies, { transport: 'serial', path: 'test-port', unsafe: true, ...settings });
    const rates = [];
    rig.device.connection.line.transport.setBaudRate = async (rate) => void rates.push(rate);
    return { rig, rates };
  }

  it('follows between the two replies, and tells the owner', async () => {
    const { rig, rates } = await onLocalPort({ 'BAUD 19200': '!\r\n' });
    const result = rig.start('command', 19200, { command: 'baudRate' });
    await rig.tick(5);
    assert.deepEqual(rates, [19200]);
    await rig.push('!$BAUD 19200$\r\n');
    assert.deepEqual([(await result).payload.baudRate, rates], [19200, [19200]]);
    assert.match(rig.notices[0], /19200 baud/);
  });

  it('asks at the new rate if the final reply was missed', async () => {
    const { rig, rates } = await onLocalPort({ 'BAUD 2400': '!\r\n', 'BAUD ?': done('BAUD 2400') });
    assert.deepEqual([(await rig.command('baudRate', 2400)).confirmed, rates], [true, [2400]]);
  });

  it('goes back if the unit is not there', async () => {
    const { rig, rates } = await onLocalPort({ 'BAUD 2400': [], 'BAUD ?': [] });
    await failsWith(rig.command('baudRate', 2400), 'HIFI_TIMEOUT');
    assert.deepEqual(rates, [2400, 9600]);
  });

  it('follows a factory reset to 9600, at whichever rate it ends', async () => {
    for (const INIT of [done('INIT'), '!\r\n']) {
      const { rig, rates } = await onLocalPort({ INIT, 'BAUD ?': done('BAUD 9600') }, { baudRate: 38400 });
      assert.deepEqual([(await rig.command('factoryReset')).confirmed, rates], [true, [9600]]);
    }
  });

  it('is not changed through a raw bridge', async () => {
    const rig = await scripted({}, { unsafe: true });
    await failsWith(rig.command('baudRate', 19200), 'HIFI_UNSUPPORTED', /raw bridge/);
    assert.deepEqual(sent(rig), []);
  });
});

describe('Linn simulator', () => {
  it('takes a bare number as a change', async () => {
    const rig = await simulate(MODEL, { unsafe: true });
    assert.equal((await rig.command('raw', 'VOL 40')).payload.volume, 60);
  });

  it('misses a command that comes before the final reply', async () => {
    const rig = await simulate(MODEL, { poll: 0 });
    rig.unit.receive(Buffer.from('$LISTEN 2$\r\n$MUTE ON$\r\n'));
    assert.deepEqual([rig.simulator.read('1').mute, rig.unit.missed.count], [false, 1]);
  });

  it('refuses what it does not know, and remembers why', async () => {
    const rig = await simulate(MODEL, { unsafe: true, poll: 0 });
    await failsWith(rig.command('raw', 'vol ?'), 'HIFI_REFUSED', /status 15/);
    await failsWith(rig.command('balance', 50), 'HIFI_REFUSED', /status 16/);
    assert.equal((await rig.command('getStatus')).payload.code, 16);
    rig.unit.refusing = true;
    await failsWith(rig.send('mute', true), 'HIFI_REFUSED');
  });
});
