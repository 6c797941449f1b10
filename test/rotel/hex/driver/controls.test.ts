import assert from 'node:assert/strict';
import { failsWith, ScriptedRig, simulate } from '../../../support/rig';
import { isRefresh, rsx1055, rsx1067, rx1050, showing, takeKeys } from '../support';

const CD = ' CD           VOL  40';
const ZONE_2_ON = [0, 0, 0, 0x80, 0];

describe('Rotel hex: controls', () => {
  it("use each zone's own table", async () => {
    const rig = await simulate('rotel-rsx-1067');
    for (const [zone, expected] of [
      [1, ['FE 03 C4 14 4B 26', 'FE 03 C4 14 02 DD', 'FE 03 C4 30 26 1D', 'FE 03 C4 14 00 DB', 'FE 03 C4 14 6C 47']],
      [2, ['FE 03 C4 16 4B 28', 'FE 03 C4 16 02 DF', 'FE 03 C4 32 24 1D', 'FE 03 C4 16 00 DD', 'FE 03 C4 16 6C 49']],
    ]) {
      for (const [control, value] of [
        ['power', 'on'],
        ['source', 'CD'],
        ['volume', 40],
        ['volume', 'up'],
        ['mute', 'on'],
      ]) {
        assert.equal((await rig.send(control, value, { zone })).confirmed, true, control);
      }
      assert.deepEqual(
        rig.takeHex().filter((bytes) => bytes !== 'FE 03 C4 10 FF D6'),
        expected,
      );
    }
  });

  describe('pace', () => {
    it('is a key every 100 ms, with nothing read back', async () => {
      const rig = await simulate('rotel-rsx-1067');
      await rig.clock.wait(
        Promise.all(Array.from({ length: 30 }, () => rig.start('command', undefined, { command: 'volumeUp' }))),
      );
      assert.deepEqual([rig.writes.length, rig.writes.at(-1).at - rig.writes[0].at], [30, 2900]);
    });

    it('waits for a frame to end, and then 10 ms', async () => {
      const rig = await showing('rotel-rsx-1067', rsx1067(CD));
      await rig.push(rig.display.subarray(0, 20));
      rig.start('source', 'tape');
      await rig.tick(50);
      await rig.push(rig.display.subarray(20));
      await rig.tick(9);
      assert.deepEqual(takeKeys(rig), []);
      await rig.tick(1);
      assert.deepEqual(takeKeys(rig), ['14 04']);
    });

    it('waits 4 s after power on', async () => {
      const rig = await simulate('rotel-rx-1050');
      await rig.send('power', 'off');
      rig.start('power', 'on');
      await rig.send('source', 'tape');
      const [on, next] = rig.writes.slice(rig.writes.findIndex(({ label }) => label === 'power on'));
      assert.equal(next.at - on.at, 4000);
    });
  });

  describe('power on', () => {
    it('is not sent to a zone that is on and muted', async () => {
      const rig = await simulate('rotel-rsx-1067');
      rig.start('mute', 'on');
      const { payload, confirmed } = await rig.send('power', 'on');
      assert.deepEqual(
        [payload, confirmed, takeKeys(rig), rig.simulator.read('1').mute],
        [true, true, ['14 6C'], true],
      );
    });

    it('is sent to a muted zone whose report of standby was lost', async () => {
      const rig = await simulate('rotel-rsx-1067');
      await rig.send('mute', 'on', { zone: 2 });
      rig.unit.panelUnreported('2', { power: false });
      await rig.send('power', 'on', { zone: 2 });
      assert.equal(rig.simulator.read('2').power, true);
    });

    it('is sent to a muted zone whose standby has not shown yet', async () => {
      const rig = await showing('rotel-rsx-1055', rsx1055('MUTE ON'));
      rig.start('power', 'off');
      await rig.send('power', 'on');
      assert.deepEqual(takeKeys(rig), ['10 4A', '10 4B']);
    });

    it('is confirmed by asking, if it changes nothing and brings no frame', async () => {
      const rig = await showing('rotel-rsx-1067', rsx1067(CD));
      const start = rig.clock.now();
      assert.equal((await rig.send('power', 'on')).confirmed, true);
      assert.ok(rig.clock.now() - start < 500);
    });
  });

  describe('with type 10 alone', () => {
    it('steps to a level, and toggles to a mute', async () => {
      const rig = await simulate('rotel-rx-1050');
      assert.equal((await rig.send('volume', 22, { unit: 'native' })).payload, 22);
      await rig.send('mute', 'on');
      await rig.send('mute', 'on');
      assert.deepEqual(takeKeys(rig), ['10 0C', '10 0B', '10 0B', '10 0B', '10 1E']);
    });

    it('knows mute for the very first command', async () => {
      const rig = new ScriptedRig('rotel-rx-1050', {}, (bytes) => rx1050(isRefresh(bytes) ? 'CD' : 'MUTE ON'));
      assert.equal((await rig.send('mute', 'on')).payload, true);
    });

    for (const [text, shown] of [
      ['ZONE VOL 30', /zone 2/],
      ['REC TAPE', /the record source/],
    ]) {
      it(`waits 5 s and then refuses while the display shows ${text}`, async () => {
        const rig = await showing('rotel-rx-1050', rx1050('VOLUME 20'));
        await rig.show(rx1050(text));
        for (const [control, value] of [
          ['volume', 'up'],
          ['volume', 40],
          ['mute', 'toggle'],
          ['source', 'cd'],
        ]) {
          const start = rig.clock.now();
          await failsWith(rig.send(control, value), 'HIFI_REFUSED', shown);
          assert.ok(rig.clock.now() - start >= 5000);
        }
        assert.deepEqual(takeKeys(rig), []);
        await rig.command('volumeDown');
        assert.deepEqual(takeKeys(rig), ['10 0C']);
      });
    }

    it('sends once the display is back from the zone key', async () => {
      const rig = await simulate('rotel-rsx-1055');
      rig.start('command', undefined, { command: 'zoneSelect' });
      await rig.send('source', 'tape');
      assert.deepEqual([rig.simulator.read('1').source, rig.simulator.read('2').source], ['tape', 'cd']);
    });

    it('keeps power back while the display shows a zone', async () => {
      const rig = await simulate('rotel-rsx-1055');
      rig.simulator.panel('2', { volumeNative: 10 });
      await rig.tick(10);
      await rig.send('power', false);
      assert.deepEqual([rig.simulator.read('1').power, rig.simulator.read('2').power], [false, true]);
    });

    it('stops stepping when a hand turns the display to a zone', async () => {
      const rig = await simulate('rotel-rsx-1055');
      const result = rig.start('volume', 60, { unit: 'native' });
      await rig.tick(550);
      takeKeys(rig);
      rig.simulator.panel('2', { volumeNative: 10 });
      await rig.tick(2500);
      assert.deepEqual(takeKeys(rig), []);
      await rig.clock.wait(result);
      assert.equal(rig.simulator.read('2').volumeNative, 10);
    });

    it('has only keys for a knob with no numbers', async () => {
      const rig = await simulate('rotel-rc-1082');
      await failsWith(rig.send('volume', 40), 'HIFI_UNSUPPORTED');
      await failsWith(rig.send('mute', 'on'), 'HIFI_UNSUPPORTED');
      assert.equal((await rig.send('volume', 'up')).confirmed, false);
      assert.deepEqual(rig.takeHex(true), ['FE 03 06 10 13 2C']);
    });
  });

  describe("the remote control's volume key under a ceiling", () => {
    it('stops at the ceiling of the zone that the display shows', async () => {
      const rig = await simulate('rotel-rsx-1067', { maxVolume: 50 });
      rig.simulator.panel('2', { volumeNative: 43 });
      await rig.tick(50);
      const burst = Array.from({ length: 4 }, () => rig.start('command', undefined, { command: 'volumeUp' }));
      const results = await rig.clock.wait(Promise.all(burst));
      assert.deepEqual(
        results.map(({ limited }) => limited),
        [undefined, undefined, true, true],
      );
      assert.deepEqual([rig.simulator.read('1').volumeNative, rig.simulator.read('2').volumeNative], [20, 45]);
    });

    it('does not trust a display from before our own key to a zone', async () => {
      const rig = await showing('rotel-rsx-1067', rsx1067(CD, '', ZONE_2_ON), { maxVolume: 50 });
      rig.start('volume', 50, { zone: 2 });
      const result = rig.start('command', undefined, { command: 'volumeUp' });
      await rig.tick(50);
      await rig.push(rig.display);
      rig.display = rsx1067(CD, 'ZONE2 VOL 45', ZONE_2_ON);
      assert.equal((await rig.clock.wait(result)).limited, true);
      assert.deepEqual(takeKeys(rig), ['32 2D']);
    });

    it('is kept back if the knob reaches the ceiling while it waits for the display', async () => {
      const rig = await showing('rotel-rsx-1067', rsx1067(CD), { maxVolume: 50 });
      rig.start('command', undefined, { command: 'recordSelect' });
      const result = rig.start('command', undefined, { command: 'volumeUp' });
      await rig.tick(600);
      await rig.show(rsx1067(' CD           VOL  48'));
      assert.deepEqual([(await rig.clock.wait(result)).limited, takeKeys(rig)], [true, ['10 17']]);
    });

    it('is refused if the unit does not say which zone it shows', async () => {
      const rig = await showing('rotel-rsx-1067', rsx1067(CD), { maxVolume: 50 });
      rig.display = undefined;
      await rig.command('zoneSelect');
      await rig.push(rsx1067(CD));
      await failsWith(rig.command('volumeUp'), 'HIFI_REFUSED', /which zone/);
      assert.deepEqual(takeKeys(rig), ['10 23']);
    });

    it('is refused for a zone that has no controls', async () => {
      const rig = await showing('rotel-rx-1050', rx1050('VOLUME 20'), { maxVolume: 50 });
      await rig.show(rx1050('ZONE VOL 30'));
      await failsWith(rig.command('volumeUp'), 'HIFI_REFUSED', /zone 2/);
      assert.deepEqual(takeKeys(rig), []);
    });
  });

  it('drives the CD player, and does not press pause twice', async () => {
    const rig = await simulate('rotel-rcd-1520');
    await rig.send('playback', 'play');
    await rig.send('playback', 'next');
    await rig.tick(3500);
    rig.start('playback', 'pause');
    assert.equal((await rig.send('playback', 'pause')).payload, 'paused');
    assert.deepEqual(takeKeys(rig), ['10 04', '10 09', '10 05']);
    assert.deepEqual(rig.state.zones[1], { power: true, playback: 'paused', track: 2, position: 3 });
  });
});
