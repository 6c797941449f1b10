import assert from 'node:assert/strict';
import { failsWith } from '../../support/rig';
import { toy } from '../../support/toy';

const modes = [
  { id: 'stereo', label: 'Stereo' },
  { id: 'dts', label: 'DTS Neo' },
];
const sound = { bass: { min: -6, max: 6, step: 1 }, surround: { modes }, loudness: {} };
const REPORTED = { push: true, ask: true };
const DIRECT = {
  sound,
  bass: { set: true, ...REPORTED },
  surround: { set: true, ...REPORTED },
  loudness: { set: true, ...REPORTED },
};
const KEYS = { ...DIRECT, bass: { step: true, ...REPORTED }, loudness: { toggle: true, ...REPORTED } };

describe('sound', () => {
  for (const [kind, protocol] of Object.entries({ direct: DIRECT, stepped: KEYS })) {
    it(`takes values, steps and toggles on a ${kind} model`, async () => {
      const rig = await toy(protocol);
      for (const [setting, value, expected] of [
        ['bass', '-2', -2],
        ['bass', -2, -2],
        ['Bass', 'up', -1],
        ['bass', 6, 6],
        ['bass', 'up', 6],
        ['bass', 'get', 6],
        ['loudness', 'on', true],
        ['loudness', true, true],
        ['loudness', 'toggle', false],
        ['surround', 'dts neo', 'dts'],
        ['surround', 'up', 'stereo'],
      ]) {
        const { payload, confirmed } = await rig.send('sound', value, { setting });
        assert.deepEqual(
          [payload, confirmed, rig.zones[1][setting.toLowerCase()]],
          [expected, true, expected],
          `${setting} ${value}`,
        );
      }
    });
  }

  it('presses again where the first press only shows the value', async () => {
    const rig = await toy(KEYS);
    let presses = 0;
    rig.acts = (zone, property, value, before) => presses++ === 0 && (rig.zones[1].bass = before);
    assert.equal((await rig.send('sound', 'up', { setting: 'bass' })).payload, 1);
  });

  it('goes to the next mode with the unit’s own key, where it has one', async () => {
    const rig = await toy({ ...DIRECT, surround: { ...DIRECT.surround, step: true } });
    rig.acts = () => (rig.zones[1].surround = 'dts');
    assert.equal((await rig.send('sound', 'up', { setting: 'surround' })).payload, 'dts');
    assert.deepEqual(rig.commands(), ['1 surround up']);
  });

  it('stops stepping when the reports do not follow', async () => {
    const rig = await toy(KEYS);
    rig.ignores = () => rig.zones[1].bass === 2;
    const { payload, confirmed } = await rig.send('sound', 6, { setting: 'bass' });
    assert.deepEqual([payload, confirmed, rig.commands().length], [2, false, 3]);
  });

  it('takes an object of several, also in a scene, which save leaves out', async () => {
    const rig = await toy(DIRECT);
    const { payload, label } = await rig.send('sound', { bass: 3, surround: 'dts' });
    assert.deepEqual([payload, label], [{ bass: 3, surround: 'dts' }, 'DTS Neo']);
    await rig.send('scene', 'save');
    await rig.send('scene', { bass: -1, loudness: true }, { zone: 'all' });
    await rig.send('scene', 'restore');
    assert.deepEqual((await rig.send('sound', 'get')).payload, { bass: -1, surround: 'dts', loudness: true });
  });

  it('sends nothing for a bad value, setting or zone', async () => {
    const rig = await toy(DIRECT);
    for (const [value, setting] of [
      [7, 'bass'],
      [true, 'bass'],
      ['toggle', 'bass'],
      ['up', 'loudness'],
      ['hall', 'surround'],
      [1, 'middle'],
      [1],
      [{}],
      [{ bass: 1, surround: 'hall' }],
    ]) {
      await failsWith(rig.send('sound', value, { setting }), 'HIFI_BAD_VALUE');
    }
    await failsWith(rig.send('scene', { bass: 'up' }), 'HIFI_BAD_VALUE', /at bass/);
    await failsWith(
      rig.send('sound', 1, { setting: 'treble' }),
      'HIFI_UNSUPPORTED',
      /It has: bass, surround, loudness/,
    );
    await failsWith(rig.send('sound', 1, { setting: 'bass', zone: 2 }), 'HIFI_UNSUPPORTED');
    assert.deepEqual(rig.said(), []);
  });

  it('is described', async () => {
    const [first, second] = (await toy(DIRECT)).describe().zones;
    assert.deepEqual([first.sound, first.controls.includes('sound'), second.sound], [sound, true, undefined]);
  });
});
