import assert from 'node:assert/strict';
import { catalogue } from '../../../nodes/device/catalogue';
import { SimulatedUnit } from '../../../src/core/simulation/simulated-unit';
import { FakeClock } from '../../support/clock';
import { MODEL } from '../scripted';

describe('Nexus: simulator', () => {
  let clock, unit, heard;
  const take = () => heard.splice(0).join('');
  function says(...conversation) {
    for (const [body, ...reply] of conversation) {
      unit.receive(Buffer.from(`${body}\r`));
      assert.equal(take(), `${reply.join('\r')}\r`, body);
    }
  }

  beforeEach(() => {
    const { entry } = catalogue.find(MODEL);
    clock = new FakeClock();
    heard = [];
    unit = new SimulatedUnit(entry, catalogue.model(entry), {}, clock);
    unit.attach({ data: (bytes) => heard.push(String(bytes)), pulled: () => {} });
  });

  it('keeps what it is told', () => {
    says(['V0340', 'OK'], ['V03++', 'OK'], ['V03?', 'V0339'], ['ZA0', 'OK'], ['Z16?', 'Z160'], ['ZONES?', '16']);
    says(['SN02CABLE', 'OK'], ['SN02?', 'CABLE'], ['SL_AMF1710', 'OK'], ['SL_FREQ?', 'AM1710'], ['FREQ?', 'FM101.1']);
  });

  it('refuses what is out of range', () => {
    const bodies = [
      'Z171',
      'Z00?',
      'S017',
      'V01100',
      'T0121',
      'F01QQ',
      'FMF1080',
      'PRE21FM0881',
      'SN08?',
      'z011',
      'OK',
    ];
    for (const body of [...bodies, 'SN01Eleven long']) says([body, 'ERR']);
    unit.simulator.hasSecondChassis = false;
    says(['ZONES?', '08'], ['Z091', 'ERR'], ['ZN09?', 'ERR'], ['SL_FREQ?', 'ERR'], ['SL_FMB', 'ERR']);
  });

  it('wants control first, a count before a selection, and no jump while stopped', () => {
    says(['I_GETPLYSTAT', 'ERR'], ['I_SLOT1', 'OK'], ['I_SELDBREC 02,0', 'ERR'], ['I_GETNUMCATDBREC 02', '7']);
    says(['I_RETCATDBREC 02,0,2', 'Bach', 'Beethoven'], ['I_PLYCONT 02', 'OK'], ['I_SETCURPLYTR 1', 'ERR']);
  });

  it('takes the iPod back after 32 s without a command for it', async () => {
    says(['I_SLOT2', 'OK']);
    await clock.tick(31_000);
    says(['I_GETSHUF', 'Shuffle off']);
    await clock.tick(31_999);
    says(['Z01?', 'Z011']);
    await clock.tick(1);
    assert.equal(take(), 'Slot2 timeout\r');
  });

  it('reports the next track when one ends', async () => {
    says(['I_METADATAAON', 'OK'], ['F01PS', 'OK']);
    await clock.tick(180_000);
    assert.equal(take(), 'Artist1: Bach\rAlbum1: Cello Suite No. 1\rTrack1: Allemande\r');
  });

  it('reports its keypads in the words of the commands', () => {
    unit.simulator.panel('2', { power: false, volumeNative: -7 });
    unit.simulator.pressKey('3');
    unit.simulator.pressKey('3', 'digit4');
    unit.simulator.pressKey('17');
    assert.equal(take(), 'Z020\rV0207\rF03ST\rF03N4\r');
  });
});
