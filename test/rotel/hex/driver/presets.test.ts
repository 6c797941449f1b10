import assert from 'node:assert/strict';
import { failsWith, ScriptedRig, simulate } from '../../../support/rig';
import { rt955, showing, takeKeys } from '../support';

const fm = (frequency, preset?) => ({ ...(preset && { preset }), band: 'fm', frequency });

/** For each model and target, requests in order: the value, the type and keys that it sends, and the result. */
const SEQUENCES = [
  [
    'rsx-1067',
    { zone: 1 },
    [
      [3, '10: 6A 2C', fm(94.7, 3)],
      [12, '10: 6A 2A 2B', fm(106.3, 12)],
      ['previous', '10: 6A 29', fm(101.1, 11)],
      ['FM 90.1', '10: 69 55 25 32 33 2A 33', fm(90.1)],
      ['AM 810', '10: 69 56 25 31 2A 33', { band: 'am', frequency: 810 }],
      [{ store: 1 }, '10: 27 2A', { preset: 1, band: 'am', frequency: 810 }],
    ],
  ],
  [
    'rsx-1067',
    { zone: 2 },
    [
      [4, '16: 6A 2D', fm(101.1, 4)],
      ['next', '16: 6A 28', fm(106.3, 5)],
      ['FM 107.55', '10: 69 55 25 2A 33 30 2E 2E', fm(107.55)],
      [{ store: 30 }, '10: 27 2C 33', fm(107.55, 30)],
    ],
  ],
  ['rsx-1560', { zone: 3 }, [['next', '17: 6F', fm(90.1, 2)]]],
  [
    'rx-1050',
    {},
    [
      [4, '10: 2D', fm(101.1, 4)],
      ['AM 1260', '10: 20 24 25 2A 2B 2F 33', { band: 'am', frequency: 1260 }],
      ['next', '10: 20 28', fm(88.1, 1)],
    ],
  ],
  [
    'rt-955',
    {},
    [
      ['FM 101.1', '10: 09 17 03 0D 03 03 0D', fm(101.1)],
      [2, '10: 09 02', fm(90.1, 2)],
    ],
  ],
  ['rt-1080', {}, [[{ store: 25 }, '10: 0D 00 03', fm(88.1, 25)]]],
  [
    'rt-1084',
    {},
    [
      ['FM 90.1', '14: 30 0B 06 16 17 0E', fm(90.1)],
      [5, '14: 31 12', fm(106.3, 5)],
    ],
  ],
  [
    'rt-1084',
    { tuner: 'sirius2' },
    [
      [4, '16: 11', { preset: 4, band: 'sirius' }],
      ['previous', '16: 1A', { preset: 3, band: 'sirius' }],
    ],
  ],
];

describe('Rotel hex: presets', () => {
  for (const [model, target, requests] of SEQUENCES) {
    it(`sends the keys of the ${model} for ${JSON.stringify(target)}`, async () => {
      const rig = await simulate(`rotel-${model}`);
      if (!model.startsWith('rt')) await rig.send('source', 'tuner', target);
      takeKeys(rig);
      for (const [value, sequence, station] of requests) {
        const { payload, confirmed } = await rig.send('preset', value, target);
        const [type, keys] = sequence.split(': ');
        assert.deepEqual(
          takeKeys(rig),
          keys.split(' ').map((key) => `${type} ${key}`),
        );
        assert.deepEqual([payload, confirmed], [station, true]);
      }
    });
  }

  it('does not let presets 1 and 2 run together as 12', async () => {
    const rig = await simulate('rotel-rt-955');
    rig.start('preset', 1);
    assert.deepEqual((await rig.send('preset', 2)).payload, fm(90.1, 2));
  });

  it('sends a sequence with nothing in between', async () => {
    const rig = await simulate('rotel-rsx-1067');
    rig.start('source', 'tuner');
    rig.start('preset', 12);
    await rig.send('volume', 'down');
    assert.deepEqual(takeKeys(rig), ['14 03', '10 6A', '10 2A', '10 2B', '14 01']);
  });

  it('refuses on another source', async () => {
    const rig = await simulate('rotel-rsx-1067');
    await failsWith(rig.send('preset', 3), 'HIFI_REFUSED', /Choose tuner/);
    assert.deepEqual(takeKeys(rig), []);
  });

  it('refuses while the flags are not known', async () => {
    const rig = new ScriptedRig('rotel-rt-955');
    await failsWith(rig.send('preset', 3), 'HIFI_REFUSED', /not reported its mode/);
    assert.deepEqual(takeKeys(rig), []);
  });

  it('presses a toggle once, and stops if the flags do not follow', async () => {
    const rig = await showing('rotel-rt-955', rt955(' 90.10MHz', [0, 0, 0x20, 0, 0]));
    await failsWith(rig.send('preset', 3), 'HIFI_REFUSED', /did not follow/);
    assert.deepEqual(takeKeys(rig), ['10 09']);
  });

  it('goes through long wave on the way to FM', async () => {
    const rig = await showing('rotel-rt-955', rt955('   810kHz', [0, 0, 0x40, 0x01, 0]));
    const bands = [rt955('   198kHz', [0, 0, 0x80, 0x01, 0]), rt955('  88.1MHz', [0, 0, 0x20, 0, 0])];
    rig.answer = (bytes) => (bytes[4] === 0x0c ? bands.shift() : undefined);
    await rig.send('preset', 'FM 90.1');
    assert.deepEqual(takeKeys(rig), ['10 0C', '10 0C', '10 17', '10 04', '10 0D', '10 03']);
  });

  it('refuses a frequency that the tuner cannot take', async () => {
    const rig = await simulate('rotel-rt-1084');
    await failsWith(rig.send('preset', 'FM 90.15'), 'HIFI_BAD_VALUE', /steps of 0.1/);
    await failsWith(rig.send('preset', 'FM 90.1', { tuner: 'sirius1' }), 'HIFI_UNSUPPORTED', /hdradio/);
    assert.deepEqual(takeKeys(rig), []);
  });
});
