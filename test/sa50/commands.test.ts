import assert from 'node:assert/strict';
import { failsWith, simulate } from '../support/rig';
import { sent } from './scripted';

// prettier-ignore
const ROWS = [
  ['getVolume', undefined, 'MCU+VOL+GET'], ['volume', 50, 'MCU+VOL+050'], ['volume', 0, 'MCU+VOL+000'],
  ['muteOn', undefined, 'MCU+MUT+001'], ['muteOff', undefined, 'MCU+MUT+000'], ['getMute', undefined, 'MCU+MUT+GET'],
  ['treble', 4, 'MCU+PAS+EQSet:treble:9&'], ['bass', -5, 'MCU+PAS+EQSet:bass:0&'], ['bass', 0, 'MCU+PAS+EQSet:bass:5&'],
  ['getTone', undefined, 'MCU+PAS+EQGet&'], ['powerOff', undefined, 'MCU+POW+OFF'],
  ['source', 'wifi', 'MCU+PLM+000'], ['source', 'usb', 'MCU+PLM+004'], ['source', 'linein', 'MCU+PLM+005'],
  ['source', 'bluetooth', 'MCU+PLM+006'], ['source', 'optical', 'MCU+PLM+008'], ['getSource', undefined, 'MCU+PLM+GET'],
  ['playPause', undefined, 'MCU+PLY+PUS'], ['pause', undefined, 'MCU+PLY-PUS'], ['play', undefined, 'MCU+PLY-PLA'],
  ['stop', undefined, 'MCU+PLY-STP'], ['getPlayback', undefined, 'MCU+PLY+GET'],
  ['next', undefined, 'MCU+PLY+NXT'], ['previous', undefined, 'MCU+PLY+PRV'],
  ['preset', 1, 'MCU+KEY+001'], ['nextPreset', undefined, 'MCU+KEY+NXT'], ['previousPreset', undefined, 'MCU+KEY+PRE'],
  ['storePreset', 10, 'MCU+PRE+010'],
  ['playMode', 'repeatAll', 'MCU+PLP+000'], ['playMode', 'repeatOne', 'MCU+PLP+001'], ['playMode', 'shuffleRepeat', 'MCU+PLP+002'],
  ['playMode', 'shuffle', 'MCU+PLP+002'], ['playMode', 'inOrder', 'MCU+PLP+004'], ['getPlayMode', undefined, 'MCU+PLP+GET'],
  ['getDeviceInfo', undefined, 'MCU+DEV+GET'], ['getMetadata', undefined, 'MCU+MEA+GET'], ['getStatus', undefined, 'MCU+PINFGET'],
  ['rename', '厨房, Café', 'MCU+NAM+SET厨房, Café&'], ['led', false, 'MCU+PAS+RAKOIT:LED:0&'], ['led', true, 'MCU+PAS+RAKOIT:LED:1&'],
  ['passThrough', 'VOL:30', 'MCU+PAS+RAKOIT:VOL:30&'],
  ['raw', 'MCU+VOL+GET', 'MCU+VOL+GET'], ['raw', 'MCU+PAS+EQGet', 'MCU+PAS+EQGet&'], ['raw', 'MCU+PAS+EQGet&', 'MCU+PAS+EQGet&'],
];

describe('SA50 commands', () => {
  for (const [command, value, payload] of ROWS) {
    it(`${command} sends ${payload}`, async () => {
      const rig = await simulate('arylic-sa50', { unsafe: true });
      const { confirmed } = await rig.command(command, value);
      assert.equal(sent(rig)[0], payload);
      // The simulator is playing already.
      assert.equal(confirmed, command !== 'play' && command !== 'powerOff');
    });
  }

  it('has a row above for every command', async () => {
    const { commands } = (await simulate('arylic-sa50')).describe();
    assert.deepEqual(new Set(commands.map(({ id }) => id)), new Set(ROWS.map(([id]) => id)));
  });

  it('sends nothing for a value off the scale, or text that could end its message', async () => {
    const rig = await simulate('arylic-sa50', { unsafe: true });
    const texts = ['a&b', 'a;b', 'a\nb', 'a\n', 'xMCU+VOL+100', '\x18x', ' ', 'x'.repeat(300)];
    const values = {
      volume: [101, -1, 1.5],
      bass: [5, -6],
      preset: [0, 11],
      rename: texts,
      passThrough: texts,
      raw: ['MCU+PAS+EQGet&MCU+VOL+100', 'MCU+VOL+GET\nMCU+VOL+100', 'x'.repeat(70_000)],
    };
    for (const [command, list] of Object.entries(values)) {
      for (const value of list) await failsWith(rig.command(command, value), 'HIFI_BAD_VALUE');
    }
    assert.deepEqual(sent(rig), []);
  });

  it('has no power control, and keeps power off and the pass-through for unsafe devices', async () => {
    const rig = await simulate('arylic-sa50');
    await failsWith(rig.send('power', 'off'), 'HIFI_UNSUPPORTED');
    await failsWith(rig.command('powerOff'), 'HIFI_UNSUPPORTED');
    await failsWith(rig.command('passThrough', 'VOL:100'), 'HIFI_UNSUPPORTED');
    assert.deepEqual((await rig.command('led', 'off')).payload, { type: 'led', led: false });
  });
});
