import assert from 'node:assert/strict';
import { failsWith, hex, ScriptedRig, simulate } from '../../../support/rig';
import { frame, NUL, rcd1520, rsp1570, rsx1055, rsx1067, rt1084, rt955, showing, valuesOf } from '../support';

const CD = ' CD           VOL  40';

describe('Rotel hex: feedback', () => {
  describe('blinking', () => {
    for (const [model, resting, lit, dark] of [
      ['rsx-1067', rsx1067(CD, 'STEREO'), rsx1067(' CD           MUTE ON', 'STEREO'), rsx1067(' CD', 'STEREO')],
      ['rsx-1055', rsx1055('VOLUME 40'), rsx1055('MUTE ON'), rsx1055('')],
    ]) {
      it(`changes nothing on the ${model}, and a level ends mute`, async () => {
        const rig = await showing(`rotel-${model}`, resting);
        await rig.show(lit);
        assert.deepEqual(
          rig.changes.splice(0).map(({ property }) => property),
          ['display', 'mute'],
        );
        for (let blink = 0; blink < 10; blink++) {
          await rig.show(blink % 2 ? lit : dark);
          await rig.tick(700);
        }
        assert.deepEqual(rig.changes, []);
        await rig.show(resting);
        assert.deepEqual(valuesOf(rig, 'mute', '1'), [false]);
      });
    }

    it('does not let a label end mute', async () => {
      const rig = await showing('rotel-rsx-1055', rsx1055('MUTE ON'));
      await rig.show(rsx1055('TAPE'));
      assert.deepEqual(rig.state.zones[1], { power: true, mute: true, source: 'tape' });
    });
  });

  describe('standby', () => {
    it('is at once for NULs, whatever the standby LED says, and leaves zone 2 playing', async () => {
      const rig = await showing('rotel-rsx-1067', rsx1067(CD, '', [0, 0, 0x08, 0x80, 0]));
      assert.equal(rig.state.zones[1].power, true);
      await rig.show(rsx1067(NUL, NUL, [0, 0, 0x08, 0x80, 0]));
      await rig.show(rsx1067(NUL, 'ZONE2 VOL 30', [0, 0, 0x08, 0x80, 0]));
      assert.deepEqual([valuesOf(rig, 'power', '1'), rig.state.zones[2].power], [[false], true]);
    });

    it('is at once for FFs', async () => {
      const rig = new ScriptedRig('rotel-rc-1082');
      await rig.push(frame(0x06, 0x20, Array(42).fill(0xff)));
      assert.equal(rig.state.zones[1].power, false);
    });

    it('is after 2 s for blanks', async () => {
      const rig = await showing('rotel-rsx-1055', rsx1055('CD'));
      await rig.show(rsx1055(''));
      await rig.tick(1900);
      assert.deepEqual(rig.changes, []);
      await rig.tick(200);
      assert.deepEqual([rig.state.zones[1].power, rig.state.display], [false, ['']]);
    });

    it('is never while the display is off', async () => {
      const rig = await showing('rotel-rsx-1067', rsx1067(CD));
      for (const text of ['', NUL]) {
        await rig.show(rsx1067(text, text, [0, 0, 0x02, 0, 0]));
        await rig.tick(5000);
      }
      assert.equal(rig.state.zones[1].power, true);
    });

    it('is not after our own display key, on a model with no flag for it', async () => {
      const rig = await simulate('rotel-rsx-1056');
      await rig.command('displayToggle');
      await rig.tick(30_000);
      assert.deepEqual([rig.state.zones[1].power, rig.state.display], [true, ['']]);
      assert.equal((await rig.send('power', 'off')).payload, false);
    });

    it('does not take silence for a dead link', async () => {
      const rig = await showing('rotel-rsx-1067', rsx1067(NUL, NUL));
      rig.display = undefined;
      await rig.tick(120_000);
      assert.equal(rig.state.connection, 'online');
      await failsWith(rig.send('source', 'cd'), 'HIFI_REFUSED', /standby/);
    });

    it('does take silence for one while the unit is on', async () => {
      const rig = await showing('rotel-rsx-1067', rsx1067(CD));
      rig.display = undefined;
      await rig.tick(30_000);
      assert.ok(valuesOf(rig, 'connection').includes('silent'));
    });

    it('forgets mute', async () => {
      const rig = await simulate('rotel-rx-1050');
      await rig.send('mute', true);
      await rig.send('power', false);
      assert.equal(rig.state.zones[1].mute, undefined);
    });
  });

  describe('sources', () => {
    const sourceNames = { video1: 'Apple TV', video2: 'PlayStation', video3: 'CD', video4: 'TV (+)' };

    it("are found by the owner's names, cut to the display's width", async () => {
      const rig = await showing('rotel-rsx-1067', rsx1067(CD), { sourceNames });
      for (const label of ['APPLE TV', 'PLAYSTAT', 'CD', 'TV (+)', 'VIDEO 1', 'Vinyl']) {
        await rig.show(rsx1067(`${label.padEnd(14)}VOL  40`));
      }
      assert.deepEqual(valuesOf(rig, 'source', '1'), ['video1', 'video2', 'video3', 'video4', 'video1', 'Vinyl']);
    });

    it('are not taken from a menu', async () => {
      const rig = await showing('rotel-rsx-1067', rsx1067(CD));
      await rig.show(rsx1067('MAIN MENU', 'MAX VOL 80'));
      assert.deepEqual(
        rig.changes.map(({ property }) => property),
        ['display'],
      );
    });

    it('come in pairs on one line', async () => {
      const rig = await showing('rotel-rsx-1055', rsx1055('APPLE TV TAPE'), { sourceNames });
      assert.deepEqual([rig.state.zones[1].source, rig.state.recordSource], ['video1', 'tape']);
    });
  });

  it('follows zone 3 of an RSP-1570 through its display', async () => {
    const on = [0, 0, 0, 0x04, 0];
    const rig = await showing('rotel-rsp-1570', rsp1570(CD));
    for (const text of ['ZONE3 VIDEO 2', 'ZONE3 VOL 24', 'ZONE3 MUTE ON', 'ZONE3'])
      await rig.show(rsp1570(CD, text, on));
    assert.deepEqual(rig.state.zones[3], { power: true, source: 'video2', volume: 25, volumeNative: 24, mute: true });
    await rig.show(rsp1570(CD, 'ZONE3 OFF'));
    assert.equal(rig.state.zones[3].power, false);
    assert.deepEqual(
      rig.changes.filter(({ zone }) => zone !== undefined && zone !== '3'),
      [],
    );
  });

  it('takes no state from a command frame', async () => {
    const rig = await showing('rotel-rsx-1067', rsx1067(CD));
    await rig.push(hex('FE 03 C4 30 60 57'));
    assert.deepEqual([rig.frames.at(-1).command, rig.changes], ['volume', []]);
  });

  it("says in words that the unit has another model's id", async () => {
    const rig = await showing('rotel-rsx-1067', rsp1570(CD));
    assert.deepEqual(rig.notices, [
      'The unit answers as a Rotel RSP-1570 (id A3), but the device is set to the Rotel RSX-1067 (id C4). Change the model to the RSP-1570.',
    ]);
    assert.deepEqual(rig.state.zones, { 1: {}, 2: {} });
    await failsWith(rig.send('volume', 'get'), 'HIFI_TIMEOUT', /RSP-1570/);
    await rig.push(frame(0x77, 0x20, 'CD'));
    assert.match(rig.notices[1], /id 77, which is no model that we know/);
  });

  describe('radio text', () => {
    const FM = [0, 0, 0x20, 0, 0];
    const blocks = (...pairs) => Buffer.concat(pairs.map(([type, text = '']) => frame(0x20, type, text)));

    it('is joined at its end, is never searched, and ends with the station', async () => {
      const rig = await showing('rotel-rt-955', rt955(' 90.10MHz', FM));
      await rig.push(blocks([0x21, 'FM 101.1 '], [0x22, 'MUTE ON  ']));
      assert.deepEqual(rig.changes, []);
      await rig.push(blocks([0x25]));
      assert.deepEqual([rig.state.radioText, rig.state.frequency], ['FM 101.1 MUTE ON', 90.1]);
      await rig.show(rt955('NEWS', FM));
      await rig.show(rt955(' 90.20MHz', FM));
      assert.deepEqual(valuesOf(rig, 'radioText'), ['FM 101.1 MUTE ON', null]);
    });

    it('is left out when a block is lost', async () => {
      const rig = await showing('rotel-rt-955', rt955(' 90.10MHz', FM));
      await rig.push(blocks([0x21, 'One '], [0x23, 'three'], [0x25], [0x22, 'two'], [0x25]));
      assert.deepEqual(rig.changes, []);
    });
  });

  describe('RT-1084', () => {
    it('keeps each tuner apart, and mirrors the one that is the source', async () => {
      const rig = await simulate('rotel-rt-1084');
      await rig.send('preset', 4, { tuner: 'sirius3' });
      assert.deepEqual([rig.state.zones[1].source, rig.state.frequency], ['hdradio', 88.1]);
      assert.deepEqual([rig.state.tuners.sirius3.channel, rig.state.tuners.sirius3.preset], [118, 4]);
      await rig.send('source', 'sirius3');
      assert.deepEqual([rig.state.band, rig.state.frequency, rig.state.preset], ['sirius', null, 4]);
    });

    it('takes a Sirius frame of old firmware for the module last chosen', async () => {
      const rig = await showing('rotel-rt-1084', rt1084([0, 0, 0x10, 0], '901', 'NEWS'));
      rig.answer = () => rt1084([0, 0, 0x40, 0], '12', 'SYMPHONY');
      assert.equal((await rig.send('source', 'sirius2')).confirmed, true);
      assert.deepEqual([rig.state.tuners.hdradio.frequency, rig.state.tuners.sirius2.channel], [90.1, 12]);
    });
  });

  it("follows a CD player, and takes no track from a stopped disc's totals", async () => {
    const rig = new ScriptedRig('rotel-rcd-1520');
    for (const [text, brightness, expected] of [
      ['\x0b \x16\x01\x02 \x01\x0f\x00\x05', 0, { power: true, playback: 'paused', track: 12, position: 65 }],
      ['\x0a \x16\x01\x02 -\x02\x0f\x00\x00', 0, { power: true, playback: 'playing', track: 12, position: null }],
      ['\x0c \x16\x01\x04 \x05\x08\x0f\x01\x00', 0, { power: true, playback: 'stopped', track: null, position: null }],
      ['\0'.repeat(40), 7, { power: true, playback: 'stopped', track: null, position: null }],
      ['\0'.repeat(40), 0, { power: false, playback: null, track: null, position: null }],
    ]) {
      await rig.push(rcd1520(text, brightness));
      assert.deepEqual(rig.state.zones[1], expected);
    }
  });
});
