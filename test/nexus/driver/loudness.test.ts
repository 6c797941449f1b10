import assert from 'node:assert/strict';
import { scripted, sent, simulated } from '../scripted';

describe('Nexus: never louder than asked', () => {
  it('works a change out from the level after a mains cut', async () => {
    const rig = await simulated();
    await rig.send('volume', 70);
    await rig.tick(3000);
    rig.unit.restart(-80);
    await rig.send('volume', { step: -5 });
    assert.equal(rig.simulator.read('1').volumeNative, -85);
  });

  it('sends levels once its step down has twice been louder', async () => {
    let attenuation = 60;
    const rig = await scripted({ 'V01?': () => `V01${attenuation}`, 'V01--': () => (attenuation--, 'OK') });
    for (let count = 0; count < 3; count++) await rig.send('volume', 'down');
    const commands = sent(rig).filter((body) => body !== 'V01?');
    assert.match(commands.join(), /^V01--,V01--,V01(59|60)$/);
  });

  it('finds a mains cut within one idle check, and asks for track reports again', async () => {
    const rig = await simulated();
    rig.unit.restart(-70);
    await rig.tick(21_000);
    assert.deepEqual([rig.state.zones[16].volumeNative, sent(rig, true).includes('I_METADATAAON')], [-70, true]);
  });

  it('works on a link with 300 ms each way, after at most two commands', async () => {
    const rig = await simulated();
    rig.unit.delayMs = 300;
    for (const level of [10, 11]) await rig.send('volume', level).catch(() => undefined);
    for (const [control, value] of [
      ['volume', 20],
      ['volume', 'down'],
      ['source', 'tuner'],
      ['preset', 3],
      ['mute', true],
    ]) {
      assert.equal((await rig.send(control, value)).confirmed, true, `${control} ${value}`);
    }
  });
});
