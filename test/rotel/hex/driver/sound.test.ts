import assert from 'node:assert/strict';
import { failsWith, simulate } from '../../../support/rig';
import { isRefresh, rsp1570, rsx1067, showing, takeKeys } from '../support';

const CD = ' CD           VOL  40';

describe('Rotel hex: sound', () => {
  for (const [model, setting, value, keys] of [
    ['rsx-1067', 'surround', 'pl2Cinema', ['10 5D']],
    ['rsp-976', 'surround', 'proLogic', ['10 13']],
    ['rsp-1572', 'surround', 'bypass', ['10 11']],
    ['rsx-1067', 'bass', 6, ['10 0F', '10 0F', '10 0F']],
    ['rx-1050', 'treble', -4, ['10 0E', '10 0E']],
    ['rsp-1570', 'bass', 0, ['10 0F', '10 0F', '10 10']],
    ['rsp-1570', 'treble', -4, ['10 0E', '10 0E', '10 0E']],
  ]) {
    it(`sets ${setting} to ${value} on an ${model}`, async () => {
      const rig = await simulate(`rotel-${model}`);
      const { payload, confirmed } = await rig.send('sound', value, { setting });
      assert.deepEqual([payload, confirmed, takeKeys(rig)], [value, true, keys]);
    });
  }

  describe('a stereo key that toggles', () => {
    for (const model of ['rsp-1570', 'rsp-1572', 'rsx-1562']) {
      it(`is not pressed on an ${model} that is in stereo`, async () => {
        const rig = await simulate(`rotel-${model}`);
        assert.deepEqual([(await rig.command('surround', 'stereo')).confirmed, takeKeys(rig)], [true, []]);
      });
    }

    for (const [start, modes, confirmed] of [
      ['BYPASS', ['STEREO'], true],
      ['MUSIC 1', ['BYPASS', 'STEREO'], true],
      ['PCM', ['BYPASS', 'STEREO'], true],
      ['BYPASS', ['BYPASS'], false],
    ]) {
      it(`is pressed against the display: ${[start, ...modes].join(', ')}`, async () => {
        const rig = await showing('rotel-rsp-1570', rsp1570(CD, start));
        const left = [...modes];
        rig.answer = (bytes) => (isRefresh(bytes) ? rig.display : (rig.display = rsp1570(CD, left.shift())));
        const result = await rig.command('surround', 'stereo');
        assert.deepEqual([result.confirmed, takeKeys(rig)], [confirmed, modes.map(() => '10 11')]);
      });
    }

    it('is not pressed while the mode is hidden', async () => {
      const rig = await showing('rotel-rsp-1570', rsp1570(CD, 'ZONE2 VOL 30'));
      await failsWith(rig.command('surround', 'stereo'), 'HIFI_REFUSED', /does not show the surround mode/);
      assert.deepEqual(takeKeys(rig), []);
    });
  });

  describe('a tone key that first only shows the level', () => {
    it('is pressed again, unless the level is on the display', async () => {
      const rig = await simulate('rotel-rsp-1570');
      assert.deepEqual([(await rig.command('bassUp')).confirmed, takeKeys(rig)], [true, ['10 0F', '10 0F']]);
      assert.deepEqual([(await rig.command('bassUp')).confirmed, takeKeys(rig)], [true, ['10 0F']]);
      assert.equal(rig.state.zones[1].bass, 4);
    });

    it('is found out on another model', async () => {
      const rig = await showing('rotel-rsx-1067', rsx1067(' CD           LF + 02'));
      await rig.show(rsx1067(CD));
      const levels = ['02', '04'];
      rig.answer = () => rsx1067(` CD           LF + ${levels.shift()}`);
      assert.deepEqual([(await rig.command('bassUp')).confirmed, takeKeys(rig)], [true, ['10 0F', '10 0F']]);
    });

    it('is not confirmed where nothing tells whether the level moved', async () => {
      const rig = await simulate('rotel-rsx-1560');
      assert.deepEqual([(await rig.command('bassUp')).confirmed, takeKeys(rig)], [false, ['10 0F']]);
      await rig.tick(5000);
      assert.deepEqual([(await rig.command('bassUp')).confirmed, takeKeys(rig)], [true, ['10 0F']]);
    });
  });
});
