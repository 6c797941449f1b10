import assert from 'node:assert/strict';
import { failsWith, hex, simulate } from '../../support/rig';
import { commandsSent, scripted } from '../scripted';

describe('CASA: the ceiling', () => {
  it('holds a level that is set with other values', async () => {
    const rig = await simulate('bw-casa', { maxVolume: 50 });
    const { limited } = await rig.command('preamp', { volume: 80 });
    assert.deepEqual([rig.takeHex(), limited], [['83 06 00 01 28'], true]);
  });

  it("rounds the local input's level down to one under the ceiling", async () => {
    for (const [maxVolume, level, bytes] of [
      [55, 43, '73 06 00 20 28'],
      [55, 80, '73 06 00 20 28'],
      [10, 10, '13 06 00 20 00'],
    ]) {
      const rig = await simulate('bw-casa', { maxVolume });
      const { limited } = await rig.command('localVolume', level);
      assert.deepEqual([rig.takeHex(), limited], [[bytes], true]);
    }
  });

  it('stops a step from a level that it has not heard of', async () => {
    const rig = await simulate('bw-casa', { maxVolume: 50 });
    rig.unit.restart();
    rig.simulator.panel('1', { volumeNative: 40 });
    assert.equal((await rig.command('key', 'volumeUp')).limited, true);
    assert.equal(rig.simulator.read('1').volumeNative, 40);
  });

  it('sends a held volume key as single presses', async () => {
    const rig = await simulate('bw-casa', { maxVolume: 50 });
    await rig.command('key', { key: 'volumeUp', long: true }, { zone: 'B' });
    assert.deepEqual(commandsSent(rig), ['A2 06 81 01', '54 03 01 0F 00 00']);
  });

  it('turns a subzone down but not up', async () => {
    const rig = await simulate('bw-casa', { maxVolume: 99, unsafe: true });
    await failsWith(rig.command('key', { key: 'volumeUp', subzone: 'B' }), 'HIFI_UNSUPPORTED', /Subzone B never/);
    await rig.command('key', { key: 'volumeDown', subzone: 'B' });
    assert.deepEqual(commandsSent(rig), ['54 03 00 2E 00 00']);
  });

  it("holds a subzone to its zone's own ceiling, and to a limit that is set while the key waits", async () => {
    const rig = await simulate('bw-casa', { zoneSettings: { 2: { maxVolume: 50 } } });
    const key = { key: 'volumeUp', subzone: 'B' };
    await failsWith(rig.command('key', key, { zone: 2 }), 'HIFI_UNSUPPORTED', /50 %/);
    assert.equal((await rig.command('key', key)).confirmed, true);
    rig.start('command', undefined, { command: 'stop' });
    const waiting = rig.start('command', key, { command: 'key' });
    rig.start('volume', { limit: 40 });
    await failsWith(rig.clock.wait(waiting), 'HIFI_UNSUPPORTED', /40 %/);
  });
});

describe('CASA: the scale', () => {
  it('ends at the option topVolume', async () => {
    const rig = await simulate('bw-casa', { options: { topVolume: '63' } });
    await rig.send('volume', 100);
    assert.equal(rig.simulator.read('1').volumeNative, 63);
    await failsWith(rig.command('localVolume', 61), 'HIFI_BAD_VALUE', /0 to 60/);
  });

  it('tells the owner of a level above it, and ignores one below it', async () => {
    const rig = await scripted();
    await rig.push(hex('23 06 01 01 5A 73 06 01 01 FB'));
    assert.equal(rig.state.zones[2].volumeNative, 90);
    assert.match(rig.notices[0], /topVolume/);
  });
});
