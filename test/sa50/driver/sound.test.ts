import assert from 'node:assert/strict';
import { failsWith, simulate } from '../../support/rig';
import { sent } from '../scripted';

// prettier-ignore
const ROWS = [
  ['arylic-sa50', [], 'bass', -5, 'MCU+PAS+EQSet:bass:0&'],
  ['arylic-sa50', [], 'treble', 4, 'MCU+PAS+EQSet:treble:9&'],
  ['arylic-up2stream', [], 'bass', 2, 'MCU+PAS+RAKOIT:BAS:2&'],
  ['arylic-up2stream', [], 'treble', -10, 'MCU+PAS+RAKOIT:TRE:-10&'],
  ['arylic-up2stream', [], 'balance', 50, 'MCU+PAS+RAKOIT:BAL:50&'],
  ['arylic-up2stream', ['olderBoard'], 'bass', 10, 'MCU+PAS+EQSet:bass:10&'],
] as const;

describe('Arylic sound', () => {
  for (const [model, quirks, setting, value, payload] of ROWS) {
    it(`${setting} ${value} sends ${payload}`, async () => {
      const rig = await simulate(model, {}, [...quirks]);
      const result = await rig.send('sound', value, { setting });
      assert.deepEqual([sent(rig)[0], result.payload, result.confirmed], [payload, value, true]);
    });
  }

  it("steps by an older board's 2 dB, and has no balance on it", async () => {
    const rig = await simulate('arylic-up2stream', {}, ['olderBoard']);
    assert.equal((await rig.send('sound', 'down', { setting: 'treble' })).payload, -2);
    await failsWith(rig.send('sound', 0, { setting: 'balance' }), 'HIFI_UNSUPPORTED');
  });
});
