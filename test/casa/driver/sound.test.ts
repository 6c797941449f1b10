import assert from 'node:assert/strict';
import { failsWith, simulate } from '../../support/rig';
import { commandsSent } from '../scripted';

describe('CASA: hifi-sound', () => {
  for (const [setting, value, bytes] of [
    ['balance', -7, '73 06 00 04 F9'],
    ['bass', 7, '43 06 00 08 07'],
    ['treble', -1, '43 06 00 10 FF'],
  ]) {
    it(`sets the ${setting}`, async () => {
      const rig = await simulate('bw-casa');
      const { payload, confirmed } = await rig.send('sound', value, { setting });
      assert.deepEqual([payload, confirmed, commandsSent(rig)], [value, true, [bytes]]);
    });
  }

  it('steps from the value that it asks for, and sends nothing off the scale', async () => {
    const rig = await simulate('bw-casa');
    await failsWith(rig.send('sound', 8, { setting: 'bass' }), 'HIFI_BAD_VALUE');
    assert.equal((await rig.send('sound', 'down', { setting: 'treble' })).payload, -1);
    assert.deepEqual(commandsSent(rig), ['B2 06 80 10', '43 06 00 10 FF']);
  });
});
