import assert from 'node:assert/strict';
import { simulate } from '../../../support/rig';

describe('Rotel hex: a blinking mute', () => {
  it('is not taken for switching on when one of its frames is lost', async () => {
    const rig = await simulate('rotel-rsx-1550', { zoneSettings: { 1: { startVolume: 60 } } });
    await rig.send('volume', 10);
    await rig.send('mute', true);
    await rig.tick(700);
    rig.unit.silent = true;
    await rig.tick(3000);
    assert.equal(rig.state.zones[1].power, false);
    rig.unit.silent = false;
    await rig.tick(10_000);
    assert.deepEqual([rig.state.zones[1].power, rig.simulator.read('1').volumeNative], [true, 10]);
  });
});

describe('Rotel hex: a display that leaves mute out', () => {
  it('does not confirm a get of it', async () => {
    const rig = await simulate('rotel-rsp-976', {}, ['sourcesOnly']);
    rig.unit.panelUnreported('1', { mute: true });
    await rig.tick(30_000);
    assert.equal((await rig.send('mute', 'get')).confirmed, false);
  });
});
