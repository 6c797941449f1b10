import assert from 'node:assert/strict';
import { failsWith, hex, simulate } from '../../support/rig';
import { ack, scripted, sealed } from '../support';

describe("T+A: other readings of the vendor's documents", () => {
  for (const quirk of ['no-address', 'address-only-in-sum']) {
    it(`reads every status of a K8 with ${quirk}`, async () => {
      const rig = await simulate('ta-k8', {}, [quirk]);
      await rig.send('scene', { source: 'tuner', volume: 30 });
      await rig.tick(1000);
      const { source, volume } = rig.state.zones[1];
      assert.deepEqual([source, volume, rig.state.decodingFormat, rig.dropped], ['tuner', 30, 'PCM 2.0', []]);
    });
  }

  it('takes both sums only where the address is left out', async () => {
    const rig = await scripted('ta-k8');
    const levelAfter = async (bytes) => (await rig.push(hex(bytes)), rig.state.zones[1].volume);
    assert.equal(await levelAfter('01 05 43 15 0A 0A 0A 7C'), 21);
    assert.equal(await levelAfter('01 05 43 16 0A 0A 0A 41'), 22);
    assert.equal(await levelAfter('01 05 C4 43 17 0A 0A 0A 06'), 22);
  });

  it('does not take a K8 in standby, with no speakers on, for muted', async () => {
    const rig = await scripted('ta-k8');
    await rig.push(sealed('01 06 64 00 40', 'TV'));
    assert.deepEqual([rig.state.zones[1].power, rig.state.zones[1].mute], [false, false]);
  });

  it('has no decoding format in standby, and asks for it after power on', async () => {
    const rig = await simulate('ta-k8');
    await rig.send('power', false);
    await rig.command('getFormat');
    assert.equal(rig.state.decodingFormat, null);
    await rig.send('power', true);
    await rig.tick(3000);
    assert.equal(rig.state.decodingFormat, 'Dolby Digital 5.1');
  });

  it('gives up asking a K8 for a decoding format that it never sends', async () => {
    const rig = await scripted('ta-k8');
    const { answer } = rig;
    rig.answer = (command) => (command[3] === 0x5b ? ack(command, 2) : answer(command));
    for (let count = 0; count < 4; count++) await rig.clock.wait(rig.device.refresh());
    assert.equal(rig.take(true).filter((command) => command[3] === 0x5b).length, 2);
  });

  it('has no source for a code that the vendor leaves undefined', async () => {
    const rig = await scripted('ta-k1av');
    await rig.push(sealed('01 06 C4 64 42 F0 00 00'));
    assert.deepEqual([rig.state.zones[1].source, rig.state.recordSource], [null, null]);
  });

  it('names the option for the address only while no command has been answered there', async () => {
    const rig = await scripted('ta-k1av');
    rig.reply = () => undefined;
    await failsWith(rig.command('play'), 'HIFI_TIMEOUT', /never answered at address C8.*"address"/);
    rig.reply = (command) => ack(command);
    await rig.command('play');
    rig.reply = () => undefined;
    assert.doesNotMatch((await failsWith(rig.command('stop'), 'HIFI_TIMEOUT')).message, /address/);
  });
});
