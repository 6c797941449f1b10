import assert from 'node:assert/strict';
import { hex, ScriptedRig } from '../../../support/rig';
import { frame, rsx1067, rx1050, showing, takeKeys } from '../support';

const twoLines = (unitId, top, bottom = '') => frame(unitId, 0x20, top.padEnd(21), bottom.padEnd(21), [0, 0, 0, 0, 0]);

async function mainAfter(model, ...frames) {
  const rig = new ScriptedRig(`rotel-${model}`);
  for (const bytes of frames) await rig.push(bytes);
  const { source, volumeNative } = rig.state.zones[1];
  return [source, volumeNative];
}

describe('Rotel hex: displays that differ from the usual', () => {
  for (const [top, expected] of [
    [' CD      VOL 45', ['cd', 45]],
    ['CD VOL 45', ['cd', 45]],
    ['VIDEO 1     VOLUME 45', ['video1', 45]],
    ['VOL 45   VIDEO 1', ['video1', 45]],
    ['Vinyl      VOL MAX', ['Vinyl', 96]],
    ['FM 90.10   VOL 45', ['tuner', 45]],
    ['VOLUME 45', [undefined, 45]],
    ['MAX VOL 80', [undefined, undefined]],
    ['POWER ON VOL 20', [undefined, undefined]],
  ]) {
    it(`reads "${top}" on an RSX-1067`, async () => {
      assert.deepEqual(await mainAfter('rsx-1067', rsx1067(top)), expected);
    });
  }

  for (const [text, flags, expected] of [
    ['CD       45', [0, 0], ['cd', 45]],
    ['VIDEO 1   5', [0, 0], ['video1', 5]],
    ['VIDEO 1 MAX', [0, 0], ['video1', 90]],
    ['VIDEO 1', [0, 0], ['video1', undefined]],
    ['TUNER    45', [0, 0], ['tuner', 45]],
    ['TUNER    12', [0, 0x02], ['tuner', undefined]],
    ['BBC R4', [0, 0x50], ['tuner', undefined]],
  ]) {
    it(`reads "${text}" on an RX-1050`, async () => {
      assert.deepEqual(await mainAfter('rx-1050', rx1050(text, flags)), expected);
    });
  }

  it('reads iPod/USB as usb, in every zone', async () => {
    const rig = new ScriptedRig('rotel-rsp-1572');
    await rig.push(twoLines(0xa5, 'iPod/USB      VOL  40', 'ZONE2 iPod/USB'));
    assert.deepEqual([rig.state.zones[1].source, rig.state.zones[2].source], ['usb', 'usb']);
  });

  describe("a station's name in place of the source", () => {
    it('is the tuner while its symbols are lit', async () => {
      const rig = await showing('rotel-rsx-1067', rsx1067('BBC R4        VOL  40', '', [0, 0, 0x70, 0, 0]));
      await rig.send('preset', 3);
      assert.deepEqual([rig.state.zones[1].source, takeKeys(rig)], ['tuner', ['10 6A', '10 2C']]);
    });

    it('leaves the tuner as the source on a receiver whose symbols are not known', async () => {
      const after = (first) =>
        mainAfter('rsx-1560', twoLines(0xca, `${first}         VOL  40`), twoLines(0xca, 'BBC R4        VOL  41'));
      assert.deepEqual(await after('TUNER'), ['tuner', 41]);
      assert.deepEqual(await after('TAPE '), ['BBC R4', 41]);
    });
  });

  describe('the RSP-976', () => {
    it('may send 14 characters, under either count', async () => {
      const counted = frame(0xc0, 0x20, 'TAPE   CD     ');
      const printed = hex('FE 0F C0 20 54 41 50 45 20 20 20 43 44 20 20 20 20 20 A0');
      for (const bytes of [counted, printed]) assert.deepEqual(await mainAfter('rsp-976', bytes), ['tape', undefined]);
    });

    it('may send its flags under the printed count and id, with or without padding', async () => {
      for (const bytes of [hex('FE 12 21 20 00 20 00 00 00 73'), frame(0x21, 0x20, [0, 0x20], Array(14).fill(0))]) {
        const rig = new ScriptedRig('rotel-rsp-976');
        for (const byte of bytes) await rig.push([byte]);
        assert.deepEqual([rig.state.indicators, rig.notices, rig.dropped], [['dts'], [], []]);
      }
    });
  });
});
