import assert from 'node:assert/strict';
import { ScriptedRig } from '../../../support/rig';
import { frame, rcd1520, rsp1570, rsx1067, rt1084, rt955, rx1050, showing, takeKeys } from '../support';

const CD = ' CD           VOL  40';
const FM = [0, 0, 0x20, 0, 0];

describe('Rotel hex: frames that no key of ours brought', () => {
  describe('while a step up waits', () => {
    for (const [title, start] of [
      ['hifi-volume', (rig) => rig.start('volume', 'up')],
      ['volumeUp', (rig) => rig.start('command', undefined, { command: 'volumeUp' })],
      ['volumeUp in zone 1', (rig) => rig.start('command', undefined, { command: 'volumeUp', zone: 1 })],
    ]) {
      it(`keep ${title} back if the knob has reached the ceiling`, async () => {
        const rig = await showing('rotel-rx-1050', rx1050('VOLUME 40'), { maxVolume: 50 });
        await rig.show(rx1050('ZONE VOL 30'));
        const result = start(rig);
        await rig.tick(1000);
        await rig.show(rx1050('VOLUME 45'));
        const { limited } = await rig.clock.wait(result);
        assert.deepEqual([limited, takeKeys(rig)], [true, []]);
      });
    }

    it('keep it back if the display leaves the main zone again before the line is clear', async () => {
      const rig = await showing('rotel-rx-1050', rx1050('VOLUME 40'));
      await rig.show(rx1050('ZONE VOL 30'));
      rig.start('volume', 'up');
      await rig.tick(1000);
      await rig.show(rx1050('CD'));
      await rig.tick(5);
      await rig.show(rx1050('ZONE VOL 30'));
      await rig.tick(1000);
      assert.deepEqual(takeKeys(rig), []);
      await rig.show(rx1050('CD'));
      await rig.tick(10);
      assert.deepEqual(takeKeys(rig), ['10 0B']);
    });

    it('have the ceiling checked again for a further zone', async () => {
      const show = (text) => rsp1570(CD, text, [0, 0, 0x04, 0x04, 0]);
      const rig = await showing('rotel-rsp-1570', show('ZONE3 VOL 48'), { maxVolume: 50 });
      await rig.show(show('ZONE2 VOL 47'));
      const [, second] = [1, 2].map(() => rig.start('command', undefined, { command: 'volumeUp' }));
      await rig.tick(300);
      // The second key waits for the first one's report, which comes with room in zone 2 and then zone 3 on show.
      await rig.push(Buffer.concat(['ZONE2 VOL 48', 'ZONE2 VOL 40', 'ZONE3 VOL 48'].map(show)));
      const { limited } = await rig.clock.wait(second);
      assert.deepEqual([limited, takeKeys(rig)], [true, ['10 0B']]);
    });
  });

  it('do not let power on undo a mute that has not shown yet', async () => {
    const rig = await showing('rotel-rsx-1067', rsx1067(CD));
    rig.start('mute', 'on');
    const result = rig.start('power', 'on');
    await rig.tick(110);
    await rig.show(rsx1067(CD, 'STEREO'));
    await rig.tick(100);
    await rig.show(rsx1067(' CD           MUTE ON', 'STEREO'));
    await rig.clock.wait(result);
    assert.deepEqual(takeKeys(rig), ['14 6C']);
  });

  for (const [first, before, after, keys] of [
    ['pause', '\x0a', '\x0b', ['10 05']],
    ['play', '\x0b', '\x0a', ['10 04', '10 05']],
  ]) {
    it(`do not decide a pause that follows ${first}`, async () => {
      const rig = new ScriptedRig('rotel-rcd-1520');
      await rig.push(rcd1520(`${before} \x16\x01 \x00\x0f\x00\x05`));
      rig.start('playback', first);
      const result = rig.start('playback', 'pause');
      await rig.tick(150);
      await rig.push(rcd1520(`${before} \x16\x01 \x00\x0f\x00\x06`));
      await rig.tick(200);
      await rig.push(rcd1520(`${after} \x16\x01 \x00\x0f\x00\x06`));
      await rig.clock.wait(result);
      assert.deepEqual(takeKeys(rig), keys);
    });
  }

  it('confirm no key if only the signal bars have moved', async () => {
    const rig = await showing('rotel-rt-955', rt955(' 90.10MHz', FM));
    const result = rig.start('command', undefined, { command: 'rdsTa' });
    await rig.tick(50);
    await rig.show(rt955(' 90.10MHz', [0, 0, 0x20, 0, 0x40]));
    assert.equal((await rig.clock.wait(result)).confirmed, false);
  });

  describe("with a station's name", () => {
    it('do not change the band against the flags', async () => {
      const rig = await showing('rotel-rt-955', rt955(' 90.10MHz', FM));
      await rig.show(rt955('AM 1010', FM));
      assert.deepEqual([rig.state.band, rig.state.frequency], ['fm', 90.1]);
    });

    it('do not shorten the entry of a frequency', async () => {
      const rig = await showing('rotel-rt-955', rt955(' 90.10MHz', FM));
      await rig.show(rt955('FM 90.1', FM));
      await rig.send('preset', 'FM 94.7');
      assert.deepEqual(takeKeys(rig), ['10 17', '10 04', '10 00', '10 06', '10 0D']);
    });

    it("do not overrule the RT-1084's corner", async () => {
      const rig = await showing('rotel-rt-1084', rt1084([0, 0, 0x10, 0], '1011', 'FM 96.3 NEWS'));
      assert.equal(rig.state.frequency, 101.1);
    });
  });

  describe('on the RC-1082', () => {
    for (const [top, bottom, source, recordSource] of [
      ['LISTEN    RECORD', 'CD        TAPE 1', 'cd', 'tape1'],
      ['VINYL', 'REC  OFF', undefined, 'off'],
    ]) {
      it(`leave the keys with the main zone for ${top} over ${bottom}`, async () => {
        const rig = new ScriptedRig('rotel-rc-1082');
        await rig.push(frame(0x06, 0x20, top.padEnd(21), bottom.padEnd(21)));
        await rig.send('volume', 'down');
        assert.deepEqual(
          [rig.state.zones[1].source, rig.state.recordSource, takeKeys(rig)],
          [source, recordSource, ['10 14']],
        );
      });
    }
  });
});
