import assert from 'node:assert/strict';
import { hexModels } from '../../../nodes/rotel/hex';
import { failsWith, hex, ScriptedRig, simulate } from '../../support/rig';
import { frame, rsx1067, showing, takeKeys } from './support';
import { VENDOR_ROWS } from './vendor-rows';

function rowsOf(tables) {
  return Object.entries(tables).flatMap(([table, text]) => {
    const [kind, id] = table.split(' ');
    return text
      .trim()
      .split('\n')
      .map((line) => {
        const [bytes, call] = line.replace(' *', '').trim().split(': ');
        const [command, value] = call.split(' ');
        return { bytes, command, value, target: id ? { [kind]: id } : {} };
      });
  });
}

/** What one command writes to a unit that says nothing. */
async function bytesOf(rig, command, value?, target = {}) {
  await rig.command(command, value, target).catch((error) => assert.equal(error.code, 'HIFI_TIMEOUT', error.message));
  return rig.writes.splice(0).flatMap(({ label, bytes }) => (label === command ? [bytes] : []));
}

describe('Rotel hex: commands', () => {
  for (const [model, tables] of Object.entries(VENDOR_ROWS)) {
    it(`sends every row of the ${model}'s document, and has no others`, async () => {
      const rig = new ScriptedRig(model);
      const rows = rowsOf(tables);
      for (const { bytes, command, value, target } of rows) {
        assert.deepEqual(await bytesOf(rig, command, value, target), [hex(bytes)], `${command} ${bytes}`);
      }
      const keys = Object.values(rig.device.model.tables).flatMap((table) => Object.keys(table.keys));
      assert.equal(keys.length, rows.filter(({ command }) => command !== 'volume').length);
    });
  }

  for (const [model, command, value, target, bytes] of [
    ['rsp-1098', 'volumeUp', undefined, {}, 'FE 03 A0 10 0B BE'],
    ['rsp-1098', 'powerOn', undefined, {}, 'FE 03 A0 10 4B FD 01'],
    ['rsx-1055', 'powerOn', undefined, {}, 'FE 03 C3 10 4B 21'],
    ['rt-1080', 'tuneDown', undefined, {}, 'FE 03 21 10 18 4C'],
    ['rt-1080', 'digit', 1, {}, 'FE 03 21 10 0F 43'],
    ['rsp-1570', 'volume', 40, { zone: 3 }, 'FE 03 A3 33 28 01'],
    ['rsp-1570', 'volume', 40, { zone: 4 }, 'FE 03 A3 34 28 02'],
    ['rsp-1570', 'source', 'main', { zone: 3 }, 'FE 03 A3 17 6B 28'],
    ['rsp-1570', 'powerOn', undefined, { zone: 4 }, 'FE 03 A3 18 4B 09'],
    ['rsp-1570', 'allZonesOff', undefined, {}, 'FE 03 A3 10 71 27'],
    ['rsp-1572', 'source', 'usb', { zone: 1 }, 'FE 03 A5 14 8E 4A'],
    ['rsx-1562', 'source', 'video6', {}, 'FE 03 CC 10 94 73'],
    ['rsx-1562', 'roomEqToggle', undefined, {}, 'FE 03 CC 10 67 46'],
    ['rsx-1560', 'presetUp', undefined, { zone: 2 }, 'FE 03 CA 16 6F 52'],
    ['rx-1052', 'source', 'phono', { zone: 2 }, 'FE 03 61 16 35 AF'],
    ['rsx-1067', 'source', 'multi', { zone: 1 }, 'FE 03 C4 10 15 EC'],
    ['rsx-1067', 'tuneUp', undefined, { zone: 1 }, 'FE 03 C4 10 28 FF'],
    ['rsx-1067', 'muteOn', undefined, {}, 'FE 03 C4 14 6C 47'],
  ]) {
    it(`sends ${command} ${JSON.stringify(target)} to the ${model} as ${bytes}`, async () => {
      assert.deepEqual(await bytesOf(new ScriptedRig(`rotel-${model}`), command, value, target), [hex(bytes)]);
    });
  }

  it('has the baud rate, id, zones and top volume of each model', () => {
    const summary = hexModels.map((entry) => {
      const { name, basis, line, spec, zones } = entry.build({});
      return [name, basis, line.baudRate, spec.unitId.toString(16), zones.length, zones[0].volume?.max ?? '-'].join(
        ' ',
      );
    });
    assert.deepEqual(summary, [
      ...['RC-1082 vendor 19200 6 1 -', 'RCD-1520 vendor 19200 40 1 -', 'RSP-976 vendor 2400 c0 1 90'],
      ...['RSP-1066 field 19200 c2 2 90', 'RSP-1068 field 19200 a1 2 96', 'RSP-1069 field 38400 a2 4 96'],
      ...['RSP-1098 field 19200 a0 2 96', 'RSP-1570 field 115200 a3 4 96', 'RSP-1572 field 115200 a5 4 96'],
      ...['RSX-1055 field 19200 c3 2 90', 'RSX-1056 field 19200 c5 2 96', 'RSX-1057 field 19200 c7 2 96'],
      ...['RSX-1058 field 38400 c8 4 96', 'RSX-1065 field 19200 c1 2 96', 'RSX-1067 vendor 19200 c4 2 96'],
      ...['RSX-1550 field 115200 c9 4 96', 'RSX-1560 field 115200 ca 4 96', 'RSX-1562 field 115200 cc 4 96'],
      ...['RT-955 vendor 4800 20 1 -', 'RT-1080 field 4800 21 1 -', 'RT-1084 vendor 38400 22 1 -'],
      ...['RX-1050 vendor 2400 60 1 90', 'RX-1052 field 38400 61 4 90'],
    ]);
  });

  it('has a command for every key, and one meaning for each', () => {
    for (const { id, commands, tables } of hexModels.map((entry) => entry.build({}))) {
      for (const { keys } of Object.values(tables)) {
        assert.equal(new Set(Object.values(keys)).size, Object.keys(keys).length, id);
        const lacking = Object.keys(keys).filter((row) => !commands.some((each) => each.id === row.split(':')[0]));
        assert.deepEqual(lacking, [], id);
      }
    }
  });

  it('releases the cursor keys of an RSP-1572', async () => {
    const rig = new ScriptedRig('rotel-rsp-1572');
    assert.deepEqual(await bytesOf(rig, 'cursorUp'), [hex('FE 03 A5 10 1C D4'), hex('FE 03 A5 11 1C D5')]);
  });

  it('refuses what a zone, a tuner or a model lacks, and sends nothing', async () => {
    for (const [model, command, value, target, text] of [
      ['rsx-1067', 'source', 'multi', { zone: 2 }, /Zone 2 has no source "multi".*video5, main/],
      ['rsx-1067', 'source', 'main', {}, /Zone 1 has no source "main"/],
      ['rsx-1067', 'volume', 91, { zone: 2 }, /from 0 to 90, not 91/],
      ['rsx-1067', 'bassUp', undefined, { zone: 2 }, /not for zone 2/],
      ['rsx-1067', 'digit', 10, {}, /0 to 9/],
      ['rsx-1055', 'volumeUp', undefined, { zone: 2 }, /not for zone 2/],
      ['rsp-1572', 'bassUp', undefined, {}, /no command "bassUp"/],
      ['rsp-1570', 'digit', 1, {}, /no command "digit"/],
      ['rt-1084', 'band', 'fm', { tuner: 'sirius1' }, /Use hdradio/],
    ]) {
      const rig = await simulate(`rotel-${model}`);
      await failsWith(rig.command(command, value, target), 'HIFI_BAD_VALUE', text);
      assert.deepEqual(rig.takeHex(), []);
    }
  });

  it('is confirmed by its own result, and not by a blink', async () => {
    const rig = await showing('rotel-rsx-1067', rsx1067(' CD           MUTE ON', 'STEREO'));
    for (const [command, value] of [['menu'], ['surround', 'music1'], ['muteOff'], ['volumeDown']]) {
      const result = rig.start('command', value, { command });
      await rig.tick(100);
      await rig.show(rsx1067(' CD', 'STEREO'));
      await rig.show(rsx1067(' CD           MUTE ON', 'STEREO'));
      assert.equal((await rig.clock.wait(result)).confirmed, false, command);
    }
    const live = await simulate('rotel-rsx-1067');
    for (const [command, value] of [['menu'], ['surround', 'music1'], ['bassUp'], ['muteToggle'], ['volume', 30]]) {
      assert.equal((await live.command(command, value)).confirmed, true, command);
    }
  });

  it('gives the display as the reply to displayRefresh', async () => {
    const rig = await simulate('rotel-rsx-1067');
    const { payload } = await rig.command('displayRefresh');
    assert.deepEqual(payload.lines, [' CD           VOL  20', 'STEREO          44.1K']);
  });

  it('frames a raw body, and writes at most 16 bytes at a time', async () => {
    const rig = await simulate('rotel-rsx-1067', { unsafe: true });
    assert.equal((await rig.command('raw', '14 03')).payload.zones[1].source, 'tuner');
    assert.deepEqual(takeKeys(rig), ['14 03']);

    const data = Array(20).fill(0xfe);
    await rig.command('raw', Buffer.from([0x40, ...data]));
    const writes = rig.take();
    assert.deepEqual(Buffer.concat(writes), frame(0xc4, 0x40, data));
    assert.deepEqual(
      writes.map(({ length }) => length),
      [16, 16, 13],
    );

    await failsWith(rig.command('raw', Buffer.alloc(255)), 'HIFI_BAD_VALUE', /up to 253 bytes/);
    assert.deepEqual(rig.takeHex(), []);
  });
});
