import assert from 'node:assert/strict';
import { failsWith } from '../../support/rig';
import { sent, simulated } from '../scripted';

describe('Nexus: hifi-sound', () => {
  it('sets bass and treble, and steps only from a known value', async () => {
    const rig = await simulated();
    await failsWith(rig.send('sound', 'up', { setting: 'bass', zone: 2 }), 'HIFI_REFUSED');
    const { payload, confirmed } = await rig.send('sound', { bass: -10, treble: 10 }, { zone: 2 });
    assert.deepEqual([payload, confirmed], [{ bass: -10, treble: 10 }, true]);
    await rig.send('sound', 'up', { setting: 'bass', zone: 2 });
    assert.deepEqual(sent(rig), ['B0200', 'T0220', 'B0201']);
  });
});
