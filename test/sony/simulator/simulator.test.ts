import assert from 'node:assert/strict';
import { encode } from '../../../nodes/sony/codec/encode';
import { toHex } from '../../../src/core/input/values';
import { hex, Rig } from '../../support/rig';

const frame = (body) => toHex(encode(hex(body)));

describe('Sony simulator', () => {
  let rig, heard;
  beforeEach(() => {
    rig = new Rig({ model: 'sony-str-vz555es', transport: 'simulator' });
    heard = [];
    rig.unit.attach({ data: (bytes) => heard.push(bytes), pulled() {} });
  });

  async function say(bytes) {
    rig.unit.receive(hex(bytes));
    await rig.tick(1);
    return toHex(Buffer.concat(heard.splice(0)));
  }

  it("answers as in the vendor's examples, and never unasked", async () => {
    rig.simulator.panel('1', { source: 'video1' });
    rig.simulator.panel('2', { volumeNative: -90 });
    await rig.tick(5000);
    assert.equal(await say('02 03 A0 82 00 DB'), '02 07 A8 82 00 10 10 01 00 AE');
    assert.equal(await say('02 04 A0 92 01 01 C8'), '02 06 A8 92 01 01 A6 00 18');
  });

  it('refuses under the category that was asked', async () => {
    const refusals = {
      '02 02 A8 0E 48': ['A0 82 03', 'A0 53 00 02', 'A0 42 00 1A', 'A0 43 08 01', 'A0 52 00 01 7F FF', 'A0 53 00'],
      '02 02 A8 0F 47': ['A0 30'],
      '02 02 AB 0E 45': ['A3 42 07', 'A3 42 80'],
      '02 02 AB 0F 44': ['A3 30'],
      '02 02 A9 0E 47': ['A1 42 01 00', 'A1 A4 04 01', 'A1 A3 82 01'],
      '02 02 A9 0F 46': ['A1 1E'],
    };
    for (const [reply, bodies] of Object.entries(refusals)) {
      for (const body of bodies) assert.equal(await say(frame(body)), reply, body);
    }
  });

  it('hears only power on and the status request in standby', async () => {
    for (const zone of ['1', '2', '3']) rig.simulator.panel(zone, { power: false });
    for (const body of ['A0 20', 'A0 92 00 01', 'A0 43 00 01', 'A1 82', 'A3 82']) {
      assert.equal(await say(frame(body)), 'FE', body);
    }
    assert.equal(await say(frame('A0 82 00')), frame('A8 82 00 02 FE 00 00'));
    assert.equal(await say(frame('A0 21')), 'FD');
    assert.equal(rig.simulator.read('1').power, true);
  });

  it('misses a command that does not wait for the reply before it', async () => {
    assert.equal(await say(`${frame('A0 53 00 01')} ${frame('A0 53 01 01')}`), 'FD');
    assert.deepEqual([rig.simulator.read('2').mute, rig.unit.missed.count], [false, 1]);
  });

  it('misses a frame with a pause of 10 ms in it, but not a shorter one', async () => {
    await say('02 02 A0');
    assert.equal(await say('21 3D'), 'FD');
    await say('02 02 A0');
    await rig.tick(10);
    assert.equal(await say('21 3D'), '');
    assert.equal(rig.unit.missed.count, 1);
  });

  it('ignores a bad checksum', async () => {
    assert.equal(await say('02 02 A0 20 00'), '');
    assert.equal(rig.simulator.read('1').power, true);
  });

  it('holds minus infinity until it is turned up', async () => {
    await say(frame('A0 52 00 01 80 00'));
    await say(frame('A0 52 00 02 FF FF'));
    assert.equal(await say(frame('A0 92 00 01')), frame('A8 92 00 01 80 00'));
    await say(frame('A0 52 00 02 00 01'));
    assert.equal(rig.simulator.read('1').volumeNative, -89.5);
  });
});
