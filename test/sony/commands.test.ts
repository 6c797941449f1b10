import assert from 'node:assert/strict';
import { failsWith, simulate } from '../support/rig';

describe('Sony commands', () => {
  let rig;
  beforeEach(async () => (rig = await simulate('sony-str-da4es', { poll: 0, unsafe: true })));
  afterEach(() => rig.close());

  async function firstWrite(id, value?, zone?) {
    await rig.tick(100);
    rig.take();
    await rig.command(id, value, { zone }).catch((error) => assert.equal(error.code, 'HIFI_REFUSED'));
    // A step up may be preceded by a question for the level.
    const writes = rig.takeHex();
    return id === 'volumeUp' ? writes.find((bytes) => !bytes.startsWith('02 04 A0 92')) : writes[0];
  }

  /** The frame without STX, count and checksum. */
  const bodyOf = async (id, value?, zone?) => (await firstWrite(id, value, zone)).slice(6, -3);

  describe("the vendor's examples", () => {
    const examples = [
      ['02 02 A0 21 3D', 'powerOn'],
      ['02 03 A0 82 00 DB', 'getStatus'],
      ['02 04 A0 92 01 01 C8', 'getVolume', null, 2],
      ['02 04 A0 42 01 10 09', 'source', 'video1', 2],
      ['02 04 A0 53 01 01 07', 'muteOn', null, 2],
      ['02 04 A0 60 00 01 FB', 'powerSet', true],
      ['02 06 A0 52 00 01 A6 00 61', 'volume', -90],
      ['02 06 A0 52 00 02 00 01 05', 'volumeUp'],
      // The example calls this channel 1, against its own table.
      ['02 04 A0 43 01 01 17', 'triggerOn', 2],
      ['02 02 A3 08 53', 'soundFieldPrevious'],
      ['02 02 A3 82 D9', 'getSoundField'],
      ['02 03 A3 42 03 15', 'soundField', 'Normal Surround'],
      ['02 02 A1 1F 3E', 'am'],
      ['02 02 A1 82 DB', 'getTuner'],
      ['02 04 A1 A3 01 02 B5', 'getPreset', 'A2'],
      ['02 04 A1 42 01 02 16', 'preset', 'A-2'],
      ['02 04 A1 A4 01 02 B4', 'getPresetName', 'a2'],
    ];
    for (const [bytes, id, value, zone] of examples) {
      it(`${id} is ${bytes}`, async () => assert.equal(await firstWrite(id, value, zone), bytes));
    }
  });

  it('sends every other row of the tables', async () => {
    const rows = [
      ['A0 53 02 00', 'muteOff', null, 3],
      ['A0 52 00 01 E1 80', 'volume', '-30,5'],
      ['A0 52 01 02 FF FF', 'volumeDown', null, 2],
      ['A0 52 00 02 FF FA', 'volumeMove', -6],
      ['A0 52 00 01 80 00', 'volumeMinimum'],
      ['A0 43 00 01', 'triggerOn', 1],
      ['A0 43 07 00', 'triggerOff', 8],
      ['A3 09', 'soundFieldNext'],
      ['A3 10', 'autoDecode'],
      ['A3 11', 'stereo'],
      ['A3 12', 'analogDirect'],
      ['A3 13', 'multi1Direct'],
      ['A3 14', 'multi2Direct'],
      ['A1 05', 'tuneUp'],
      ['A1 06', 'tuneDown'],
      ['A1 07', 'scanUp'],
      ['A1 08', 'scanDown'],
      ['A1 09', 'scanStop'],
      ['A1 0B', 'presetUp'],
      ['A1 0C', 'presetDown'],
      ['A1 10', 'digit', 0],
      ['A1 19', 'digit', 9],
      ['A1 1A', 'shift', 'a'],
      ['A1 1B', 'shift', 'B'],
      ['A1 1C', 'shift', 'C'],
      ['A1 1D', 'direct'],
      ['A1 20', 'fm'],
      ['A1 42 01 03', 'preset', 3],
      ['A1 42 0F FE', 'preset', 'O254'],
      ['A1 42 80 02', 'preset', 'FM 2'],
      ['A1 42 81 02', 'preset', 'am2'],
      ['A1 42 86 01', 'preset', 'UKV 1'],
      ['A0 60 01 00', 'powerOff', null, 2],
      ['A0 60 01 01', 'powerOn', null, 2],
      ['A0 60 02 00', 'powerSet', 'off', 3],
      ['A0 20', 'powerOff'],
    ];
    for (const [body, id, value, zone] of rows) assert.equal(await bodyOf(id, value, zone), body, id);
  });

  it('has a code for every input', async () => {
    const inOrder = `tuner phono cd dat md tape1 tape2 digital1 digital2 digital3 aux1 aux2 mdwm md2 ms main
      video1 video2 video3 video4 video5 ld tv dss vcd dvd`.split(/\s+/);
    for (const [code, id] of [...inOrder.entries(), [0x20, 'multi']]) {
      assert.equal(parseInt((await bodyOf('source', id, 2)).slice(-2), 16), code, id);
    }
  });

  it('has a code for every sound field', async () => {
    const names = rig.describe().commands.find(({ id }) => id === 'soundField').value.enum;
    const codes = new Map();
    for (const name of names) codes.set(name, parseInt((await bodyOf('soundField', name)).slice(-2), 16));
    assert.deepEqual([...codes.values()], [...Array(0x20).keys(), 0x7f, 0x80, 0x82, 0x83, 0xff]);
    const known = { monoMovie: 0x0b, operaHouse: 0x15, game: 0x1c, concertHallB: 0x1f, headphoneDirect: 0x82 };
    for (const [name, code] of Object.entries(known)) assert.equal(codes.get(name), code);
  });

  it('frames a raw body and gives its reply', async () => {
    assert.deepEqual((await rig.command('raw', 'A0 53 01 01')).payload, { type: 'ack' });
    assert.equal((await rig.command('raw', 'A0 82 01')).payload.mute, true);
    assert.equal(rig.takeHex()[0], '02 04 A0 53 01 01 07');
    await failsWith(rig.command('raw', 'A0 30'), 'HIFI_REFUSED', /NO-FUNCTION/);
  });

  it('sends nothing for a bad value', async () => {
    const bad = [
      ['volume', 0.5],
      ['volume', -30.2],
      ['volumeMove', 1.5],
      ['source', 'main'],
      ['soundField', 'garage'],
      ['triggerOn', 0],
      ['triggerOn', 9],
      ['preset', 'A0'],
      ['preset', 'A255'],
      ['getPresetName', 'Z1'],
      ['frequency', { band: 'fm', frequency: 720 }],
      ['frequency', { band: 'fm', frequency: 101.12 }],
      ['raw', 'A0'],
      ['raw', 'A0 7F'],
      ['raw', Buffer.alloc(253, 0xa0)],
    ];
    for (const [id, value] of bad) await failsWith(rig.command(id, value), 'HIFI_BAD_VALUE');
    assert.deepEqual(rig.takeHex(true), []);
  });
});
