import assert from 'node:assert/strict';
import { failsWith, simulate } from '../../../support/rig';
import { NUL, rsx1067, showing, takeKeys } from '../support';

describe('Rotel hex: what the display does not show', () => {
  describe('mute', () => {
    it('is never toggled back or confirmed on an RSP-976 that names only sources', async () => {
      const rig = await simulate('rotel-rsp-976', {}, ['sourcesOnly']);
      assert.equal((await rig.send('mute', 'on')).confirmed, false);
      await rig.tick(23_000);
      for (const value of ['on', 'off']) await failsWith(rig.send('mute', value), 'HIFI_REFUSED');
      assert.deepEqual([takeKeys(rig), rig.simulator.read('1').mute], [['10 18'], true]);
    });

    for (const afterMs of [10, 1500, 30_000]) {
      it(`is set again ${afterMs} ms after the remote control ended it with no level shown`, async () => {
        const rig = await simulate('rotel-rsp-1066', {}, ['unmuteShowsSource']);
        await rig.send('mute', 'on');
        rig.simulator.panel('1', { mute: false });
        await rig.tick(afterMs);
        assert.deepEqual([(await rig.send('mute', 'on')).confirmed, rig.simulator.read('1').mute], [true, true]);
      });
    }

    it('is not toggled while a muted unit shows a new source', async () => {
      const rig = await simulate('rotel-rsp-1066');
      await rig.send('mute', 'on');
      await rig.send('source', 'tape');
      assert.equal((await rig.send('mute', 'on')).confirmed, true);
      assert.deepEqual(takeKeys(rig), ['10 1E', '10 04']);
    });
  });

  describe('standby with the flag for a display that is switched off', () => {
    it('is standby after our own key', async () => {
      const rig = await simulate('rotel-rsx-1067', {}, ['darkInStandby']);
      const { payload, confirmed } = await rig.send('power', 'off');
      await rig.send('scene', { power: true });
      assert.deepEqual([payload, confirmed, rig.simulator.read('1').power], [false, true, true]);
    });

    for (const [control, value] of [
      ['scene', { power: true }],
      ['power', 'on'],
    ]) {
      it(`does not keep ${control} from switching on a unit that was muted`, async () => {
        const rig = await simulate('rotel-rsx-1067', {}, ['darkInStandby']);
        await rig.send('mute', 'on');
        rig.simulator.panel('1', { power: false });
        await rig.tick(100);
        await rig.send(control, value);
        assert.equal(rig.simulator.read('1').power, true);
      });
    }

    it('does not confirm power off on a display that was dark before', async () => {
      const rig = await showing('rotel-rsx-1067', rsx1067(NUL, NUL, [0, 0, 0x02, 0, 0]));
      rig.answer = () => rig.display;
      assert.equal((await rig.send('power', 'off')).confirmed, false);
    });
  });

  it('steps to a level on an RX-1050 that shows it as a bare number', async () => {
    const rig = await simulate('rotel-rx-1050', {}, ['bareLevel']);
    const { confirmed } = await rig.send('volume', 23, { unit: 'native' });
    assert.deepEqual([confirmed, rig.simulator.read('1').volumeNative], [true, 23]);
  });
});
