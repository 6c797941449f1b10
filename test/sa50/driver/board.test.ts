import assert from 'node:assert/strict';
import { failsWith, simulate } from '../../support/rig';
import { scripted, sent } from '../scripted';

const MODEL = 'arylic-up2stream';
const zone = (rig) => rig.state.zones['1'];
const sources = (rig) => rig.describe().zones[0].sources.map(({ id }) => id);
const board = (text) => `MCU+PAS+RAKOIT:${text}&`;
const answers = (...texts) => Object.fromEntries(texts.map((text) => [board(text.split(':')[0]), board(text)]));
const info = (fields) => ({ 'MCU+INF+GET': `AXX+INF+INF${JSON.stringify(fields)}&` });

const CURRENT = answers('VER:44-c7c30da5-8', 'BAS:2', 'MID:0', 'TRE:-10', 'BAL:50', 'MXV:80', 'VOF:0');
const up2stream = (replies = {}, settings = {}) => scripted({ ...CURRENT, ...replies }, settings, MODEL);

// prettier-ignore
const ROWS = [
  ['source', 'wifi', 'SRC:NET'], ['source', 'bluetooth', 'SRC:BT'], ['source', 'usbdac', 'SRC:USBDAC'],
  ['source', 'linein', 'SRC:LINE-IN'], ['source', 'linein2', 'SRC:LINE-IN2'], ['source', 'optical', 'SRC:OPT'],
  ['source', 'optical2', 'SRC:OPT2'], ['source', 'coaxial', 'SRC:COAX'], ['source', 'coaxial2', 'SRC:COAX2'],
  ['source', 'hdmi', 'SRC:HDMI'], ['bass', 2, 'BAS:2'], ['middle', 10, 'MID:10'], ['treble', -10, 'TRE:-10'],
  ['balance', 50, 'BAL:50'], ['maxVolume', 80, 'MXV:80'], ['getTone', undefined, 'BAS'],
  ['getBalance', undefined, 'BAL'], ['getMaxVolume', undefined, 'MXV'],
];

describe('Arylic boards: commands', () => {
  for (const [command, value, text] of ROWS) {
    it(`${command} sends ${text}`, async () => {
      const rig = await simulate(MODEL);
      assert.deepEqual([(await rig.command(command, value)).confirmed, sent(rig)[0]], [true, board(text)]);
    });
  }

  it('uses the network module for the USB drive, and its own code for shuffle', async () => {
    const rig = await simulate(MODEL);
    await rig.command('playMode', 'shuffle');
    await rig.send('source', 'usb');
    assert.deepEqual(sent(rig), ['MCU+PLP+003', 'MCU+PLM+004']);
  });

  it('reads the settings, and follows a change in the app', async () => {
    const rig = await up2stream();
    await rig.say(board('BAL:-100'));
    await rig.say(board('BAS:11'));
    await rig.say('MCU+PAS+EQ:bass:09&');
    const { bass, middle, treble, balance, maxVolume, fixedVolume } = zone(rig);
    assert.deepEqual([bass, middle, treble, balance, maxVolume, fixedVolume], [2, 0, -10, -100, 80, false]);
    assert.deepEqual((await rig.command('getTone')).payload, { type: 'tone', bass: 2, middle: 0, treble: -10 });
  });

  it('does not confirm a setting that the board keeps at another value', async () => {
    const rig = await up2stream({ [board('BAS:5')]: board('BAS:2') });
    assert.equal((await rig.command('bass', 5)).confirmed, false);
  });

  it('asks for the level when only the board reports a change', async () => {
    const rig = await up2stream({ 'MCU+VOL+GET': 'AXX+VOL+028' });
    rig.replies['MCU+PINFGET'] = [];
    await rig.say(board('VOL:28'));
    await rig.tick(500);
    assert.equal(zone(rig).volume, 28);
  });

  it('lowers the largest volume under a ceiling, and raises it only with unsafe', async () => {
    const rig = await simulate(MODEL, { maxVolume: 50 });
    assert.equal((await rig.command('maxVolume', 40)).confirmed, true);
    await failsWith(rig.command('maxVolume', 41), 'HIFI_UNSUPPORTED', /unsafe/);
    assert.ok(!sent(rig).includes(board('MXV:41')));
    const unsafe = await simulate(MODEL, { maxVolume: 50, unsafe: true });
    for (const value of [40, 41]) assert.equal((await unsafe.command('maxVolume', value)).confirmed, true);
  });

  it('refuses a level while the output is fixed, and finds out when it no longer is', async () => {
    const rig = await up2stream({ ...answers('VOF:70'), 'MCU+VOL+030': 'AXX+VOL+030' });
    await failsWith(rig.send('volume', 30), 'HIFI_REFUSED', /fixed level/);
    await failsWith(rig.command('volume', 30), 'HIFI_REFUSED', /fixed level/);
    Object.assign(rig.replies, answers('VOF:0'));
    assert.equal((await rig.send('volume', 30)).confirmed, true);
  });

  it('takes no answer to a preset as no failure', async () => {
    const rig = await up2stream();
    const { payload, confirmed } = await rig.send('preset', 2);
    assert.deepEqual([payload, confirmed, rig.state.connection], [null, false, 'online']);
  });
});

describe('Arylic boards: what the unit has', () => {
  it('takes its inputs and presets from the unit', async () => {
    const rig = await up2stream({
      ...answers('LST:NET,BT,LINE-IN,USBDAC'),
      ...info({ plm_support: '0x16', preset_key: '6' }),
    });
    assert.deepEqual(sources(rig), ['wifi', 'bluetooth', 'linein', 'usbdac']);
    await failsWith(rig.send('source', 'optical'), 'HIFI_BAD_VALUE');
    await failsWith(rig.send('preset', 7), 'HIFI_BAD_VALUE', /6/);
    await rig.say('AXX+USB+001');
    assert.equal(sources(rig).at(-1), 'usb');
  });

  it('chooses an input whose word is new to us', async () => {
    const rig = await up2stream({ ...answers('LST:NET,PHONO,bad word'), [board('SRC:PHONO')]: 'AXX+PLM+054' });
    assert.deepEqual([sources(rig), (await rig.send('source', 'phono')).confirmed], [['wifi', 'phono'], true]);
  });

  it('falls back on the bits, and adds an input that they leave out once it has been used', async () => {
    const rig = await up2stream({
      [board('LST')]: board('ERR:INVALID'),
      [board('SRC:USBDAC')]: 'AXX+PLM+051',
      ...info({ plm_support: '0x6' }),
    });
    assert.deepEqual(sources(rig), ['wifi', 'linein', 'bluetooth']);
    await rig.command('source', 'usbdac');
    assert.deepEqual(sources(rig), ['wifi', 'linein', 'bluetooth', 'usbdac']);
  });

  it('keeps its inputs over a new link', async () => {
    const rig = await up2stream({ ...answers('LST:NET,BT'), ...info({ preset_key: '6' }) });
    let changes = 0;
    rig.device.on('zones', () => changes++);
    await rig.hangUp();
    await rig.tick(15_000);
    assert.deepEqual([rig.state.connection, changes], ['online', 0]);
  });

  it("finds the unit's name in either field", async () => {
    for (const fields of ['PRO_D4AD;release;Den', 'Den;release;PRO_D4AD']) {
      const rig = await up2stream({ ...info({ ssid: 'PRO_D4AD' }), 'MCU+DEV+GET': `AXX+DEV+INF${fields};;0;0;0&` });
      assert.deepEqual([rig.state.deviceName, rig.state.accessPoint], ['Den', 'PRO_D4AD']);
    }
  });
});

describe('Arylic boards: an older one', () => {
  it('is driven through the network module, with tone still in dB', async () => {
    const rig = await simulate(MODEL, {}, ['olderBoard']);
    assert.deepEqual(sources(rig), ['wifi', 'usb', 'linein', 'bluetooth', 'optical']);
    assert.deepEqual([(await rig.command('bass', -7)).payload, zone(rig).bass], [{ type: 'tone', bass: -6 }, -6]);
    assert.equal((await rig.send('source', 'linein')).confirmed, true);
    await failsWith(rig.command('balance', 10), 'HIFI_UNSUPPORTED', /older/);
    assert.deepEqual(sent(rig).slice(0, 3), ['MCU+PAS+EQSet:bass:2&', 'MCU+PAS+EQGet&', 'MCU+PLM+005']);
  });

  it('is found out by a command that comes before the first reading', async () => {
    const rig = await scripted({ 'MCU+PLM+006': 'AXX+PLM+041' }, {}, MODEL);
    await rig.hangUp();
    assert.equal((await rig.send('source', 'bluetooth')).confirmed, true);
    assert.deepEqual(sent(rig), [board('VER'), 'MCU+PLM+006']);
  });

  it('turns out to be a current one when it answers late', async () => {
    const rig = await scripted({}, {}, MODEL);
    Object.assign(rig.replies, CURRENT);
    await rig.say(board('VER:44-c7c30da5-8'));
    await rig.tick(6000);
    assert.equal(zone(rig).balance, 50);
  });
});
