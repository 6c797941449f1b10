import assert from 'node:assert/strict';
import { simulate } from '../../support/rig';

describe('T+A: hifi-sound', () => {
  for (const [model, setting, value, payload, bytes] of [
    ['ta-k8', 'loudness', true, true, '01 03 C4 75 02 3F'],
    ['ta-k8', 'toneBypass', false, false, '01 03 C4 47 02 11'],
    ['ta-k8', 'loudness', 'toggle', true, '01 03 C4 75 02 3F'],
    ['ta-k8', 'surround', 'Neo:6 Cinema', 'neo6Cinema', '01 03 C4 5D 02 27'],
    ['ta-k1av', 'surround', '3chMovie', '3chMovie', '01 03 C8 7E 02 4C'],
    ['ta-k1av', 'toneBypass', true, true, '01 03 C8 7B 02 49'],
    ['ta-k1av', 'loudness', 'toggle', true, '01 03 C8 75 02 43'],
    ['ta-e-series', 'loudness', false, false, '01 03 C4 55 02 1F'],
    ['ta-e-series', 'toneBypass', 'toggle', true, '01 03 C4 7B 02 45'],
  ]) {
    it(`sends ${setting} ${value} to ${model}`, async () => {
      const rig = await simulate(model);
      const result = await rig.send('sound', value, { setting });
      const commands = rig.takeHex().filter((sent) => sent !== '01 03 C4 64 02 2E');
      assert.deepEqual([result.payload, result.confirmed, commands], [payload, true, [bytes]]);
    });
  }

  it('no longer knows the sound mode on another source', async () => {
    const rig = await simulate('ta-k8');
    await rig.send('sound', 'stereo', { setting: 'surround' });
    await rig.send('source', 'tv');
    assert.equal(rig.state.zones[1].surround, undefined);
  });
});
