import assert from 'node:assert/strict';
import { toHex } from '../../../src/core/input/values';
import { hex, Rig } from '../../support/rig';
import { ACK } from '../scripted';

describe('CASA: the simulator', () => {
  let rig, said;
  const heard = () => said.splice(0).join(' ');
  const answer = (bytes) => (rig.unit.receive(hex(bytes)), heard());

  beforeEach(() => {
    rig = new Rig({ model: 'bw-casa', transport: 'simulator' });
    said = [];
    rig.unit.attach({ data: (bytes) => said.push(toHex(bytes)), pulled() {} });
  });

  it("obeys the vendor's examples", () => {
    assert.equal(answer('84 06 02 09 30 FD'), ACK);
    assert.equal(rig.simulator.read('3').volumeNative, 48);
    assert.equal(answer('04 03 03 02 00 00'), ACK);
    assert.equal(rig.simulator.read('4').source, 'tuner');
    assert.equal(answer('57 0B 01 04 00 08 00 00 17'), ACK);
    assert.equal(answer('71 0B 81'), '57 0B 01 04 00 08 00 00 17');
    assert.equal(answer('B4 09 01 02 01 00'), ACK);
    assert.equal(answer('91 09 81'), 'C3 09 01 02 01');
  });

  it('shows the time that was set, in a zone that is off', () => {
    answer('F3 0A 0F 25 19 57 0B 01 04 00 08 00 00 17 82 02 01 0F');
    assert.match(answer('44 03 01 00 00 00'), /04 01 31 35 3A 33 37 20 20 20$/);
  });

  it('reports nothing until it is asked to', () => {
    rig.simulator.pressKey('2', 'volumeUp');
    assert.equal(heard(), '');
    answer('72 02 02 0F');
    rig.simulator.pressKey('2', 'volumeUp');
    assert.equal(heard(), '54 03 01 0F 00 00 94 03 01 0F FF FF');
    assert.throws(() => rig.simulator.pressKey('2', 'eject'), /no key "eject"/);
  });

  it("reports the chip's bytes on the preamp link", () => {
    answer('42 02 03 01');
    assert.match(answer('83 06 00 01 28'), /^B1 00 00 .6 05 A0 28 6F 7F 80 A0$/);
  });

  it('answers what it cannot take with an error', async () => {
    assert.equal(answer('04 03 00 75 00 00'), '91 00 02');
    assert.equal(answer('B2 0C 01 02'), '81 00 03');
    assert.equal(answer('C3 06 00 01 51'), '81 00 03');
    assert.equal(answer('24 09 01 0C 2D 01'), '51 00 06');
    assert.equal(answer('54 03 01'), '');
    await rig.tick(200);
    assert.equal(heard(), 'A1 00 01');
    rig.unit.refusing = true;
    assert.equal(answer('54 03 00 00 00 00'), '71 00 04');
    assert.equal(rig.simulator.read('1').power, true);
  });
});
