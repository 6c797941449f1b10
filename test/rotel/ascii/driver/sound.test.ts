import assert from 'node:assert/strict';
import { failsWith, simulate } from '../../../support/rig';
import { scripted, SECOND } from '../support';

describe('Rotel ASCII: hifi-sound', () => {
  // prettier-ignore
  const MODELS = {
    'rotel-ra-12': [
      ['bass', 2, 'bass_+02!', 2], ['bass', 'up', 'bass_+03!', 3], ['treble', -10, 'treble_-10!', -10],
      ['balance', -5, 'balance_L05!', -5], ['balance', 'up', 'balance_L04!', -4], ['toneBypass', true, 'tone_off!', true],
    ],
    'rotel-a14': [
      ['treble', 'down', 'treble_-01!', -1], ['balance', 15, 'balance_r15!', 15], ['balance', 'down', 'balance_r14!', 14],
      ['toneBypass', 'toggle', 'bypass_on!', true],
    ],
    'rotel-c8': [['bass', -2, 'z3:bass_-02!', -2, 3]],
    'rotel-rsp-1576': [['surround', 'Dolby Atmos', 'dolby_atmos!', 'atmos'], ['surround', 'up', 'dts_neural!', 'neuralX']],
  };

  for (const [model, rows] of Object.entries(MODELS)) {
    it(`sends the words of the ${model}`, async () => {
      const rig = await simulate(model);
      for (const [setting, value, word, result, zone] of rows) {
        const { payload, confirmed } = await rig.send('sound', value, { setting, zone });
        const commands = rig.takeText().filter((text) => !/^get_|\?$/.test(text));
        assert.deepEqual([commands, payload, confirmed], [[word], result, true]);
      }
    });
  }

  it('presses the key where the value cannot be read', async () => {
    const rig = await scripted(
      'rotel-a14',
      { ...SECOND, 'balance?': undefined, 'balance_l!': 'balance=L01$' },
      {},
      60_000,
    );
    assert.equal((await rig.send('sound', 'down', { setting: 'balance' })).payload, -1);
    assert.deepEqual(rig.takeText(), ['balance_l!']);
  });

  it('offers what each model has, and no more', async () => {
    const michi = await simulate('rotel-michi-x3');
    const range = { min: -10, max: 10, step: 1 };
    assert.deepEqual(michi.describe().zones[0].sound, { bass: range, treble: range, balance: range, toneBypass: {} });
    await failsWith((await simulate('rotel-cd14')).send('sound', 1, { setting: 'bass' }), 'HIFI_UNSUPPORTED');
  });
});
