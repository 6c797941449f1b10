import assert from 'node:assert/strict';
import { encode } from '../../../nodes/sony/codec/encode';
import { toHex } from '../../../src/core/input/values';
import { hex } from '../../support/rig';
import { framerOf } from '../../support/streams';

function decode(...chunks) {
  const { framer, frames, dropped } = framerOf('sony-str-da4es');
  for (const chunk of chunks) {
    if (chunk === 'quiet') framer.quiet();
    else framer.push(typeof chunk === 'string' ? hex(chunk) : chunk);
  }
  return { frames, dropped: toHex(Buffer.concat(dropped)) };
}

const decodeBody = (body) => decode(encode(hex(body))).frames[0];
const types = ({ frames }) => frames.map(({ type }) => type);
const NO_FLAGS = { headphones: false, osd: false, sleep: false, autoFunction: false };

describe('Sony codec', () => {
  describe("the vendor's examples", () => {
    const station = { preset: 'A2', band: 'fm', frequency: 82.5, rds: false };
    const room = { zone: '1', power: true, mute: false, source: 'video1', videoSource: 'video1' };
    const examples = {
      FD: { type: 'ack' },
      FE: { type: 'nack' },
      '02 07 A8 82 00 10 10 01 00 AE': { type: 'status', ...room, ...NO_FLAGS, triggers: [] },
      '02 06 A8 92 01 01 A6 00 18': { type: 'volume', zone: '2', db: -90, minusInfinity: false },
      '02 04 AB 82 05 01 C9': { type: 'soundField', surround: 'cinemaStudioExB', soundFieldLock: true },
      '02 07 A9 82 01 02 00 20 3A 71': { type: 'tuner', ...station, tuned: false, mono: false, scanning: null },
      '02 07 A9 A3 01 02 00 20 3A 50': { type: 'presetData', ...station },
      '02 0C A9 A4 01 02 4E 45 57 59 4F 52 4B 00 75': { type: 'presetName', preset: 'A2', name: 'NEWYORK' },
      '02 02 A8 0E 48': { type: 'noExecutable', category: 'amplifier' },
      '02 02 A8 0F 47': { type: 'noFunction', category: 'amplifier' },
      '02 02 AB 0E 45': { type: 'noExecutable', category: 'sound' },
      '02 02 AB 0F 44': { type: 'noFunction', category: 'sound' },
      '02 02 A9 0E 47': { type: 'noExecutable', category: 'tuner' },
      '02 02 A9 0F 46': { type: 'noFunction', category: 'tuner' },
    };
    for (const [bytes, frame] of Object.entries(examples)) {
      it(bytes, () => assert.deepEqual(decode(bytes), { frames: [frame], dropped: '' }));
    }

    it('drops the status example with the checksum as printed', () => {
      const printed = '02 07 A8 82 00 10 10 01 00 B1';
      assert.deepEqual(decode(printed), { frames: [], dropped: printed });
    });
  });

  describe('fields', () => {
    it('reads each status bit', () => {
      const names = ['power', 'mute', 'headphones', 'osd', 'sleep', 'autoFunction'];
      for (const [index, bits] of ['01', '02', '04', '08', '10', '20'].entries()) {
        const frame = decodeBody(`A8 82 00 02 FE ${bits} 00`);
        assert.deepEqual(
          names.filter((name) => frame[name]),
          [names[index]],
        );
      }
    });

    it('reads triggers, and the video input', () => {
      assert.deepEqual(decodeBody('A8 82 00 02 FE 01 85').triggers, [1, 3, 8]);
      assert.equal(decodeBody('A8 82 00 02 FE 01 00').videoSource, null);
      assert.equal(decodeBody('A8 82 00 15 15 01 00').videoSource, 'ld');
    });

    it('gives no name to a reserved video input or band', () => {
      for (const code of ['00', '02', '0f', '20']) {
        assert.equal(decodeBody(`A8 82 00 02 ${code} 01 00`).videoSource, `0x${code}`);
      }
      assert.equal(decodeBody('A9 82 01 FF 06 20 3A').band, '0x06');
    });

    it("leaves the unit's flags out of another room's status", () => {
      const expected = { type: 'status', zone: '3', power: true, mute: true, source: 'main', videoSource: null };
      assert.deepEqual(decodeBody('A8 82 02 0F FE 03 00'), expected);
    });

    it('reads levels exactly, with minus infinity and the invalid word apart', () => {
      const levels = { '01 00': 1, '00 00': 0, 'FF FF': -1 / 256, 'FF 00': -1, 'E1 80': -30.5, '7F FF': null };
      for (const [word, db] of Object.entries(levels)) {
        assert.deepEqual(decodeBody(`A8 92 00 01 ${word}`), { type: 'volume', zone: '1', db, minusInfinity: false });
      }
      assert.deepEqual(decodeBody('A8 92 00 01 80 00'), { type: 'volume', zone: '1', db: null, minusInfinity: true });
    });

    it("reads the tuner's status bits", () => {
      const am = { type: 'tuner', preset: null, band: 'am', frequency: 1080, rds: true, tuned: true, mono: true };
      assert.deepEqual(decodeBody('A9 82 01 FF E9 04 38'), { ...am, scanning: 'up' });
      assert.equal(decodeBody('A9 82 01 FF 10 27 7E').scanning, 'down');
      assert.equal(decodeBody('A9 82 01 FF 10 27 7E').frequency, 101.1);
    });

    it('names presets by letter, by band or by number alone', () => {
      const names = { '03 0A': 'C10', '80 02': 'FM2', '81 1E': 'AM30', '86 01': 'UKV1', '00 07': 7, '40 01': '0x40-1' };
      for (const [slot, name] of Object.entries(names)) assert.equal(decodeBody(`A9 82 ${slot} 00 20 3A`).preset, name);
    });

    it('reads a name as ISO 8859, with or without its closing zero', () => {
      assert.equal(decodeBody('A9 A4 01 01 D6 31 20 00 41').name, 'Ö1');
      assert.equal(decodeBody('A9 A4 01 01 41 42').name, 'AB');
    });

    it("passes on a later receiver's codes, extra bytes and messages", () => {
      const status = decodeBody('A8 82 00 2E 1B C1 00 55');
      assert.deepEqual([status.source, status.videoSource, status.power], ['0x2e', '0x1b', true]);
      assert.equal(decodeBody('AB 82 33 00').surround, '0x33');
      assert.deepEqual(decodeBody('AC 90 01 FD'), { type: 'unknown', product: 0xac, opcode: 0x90, data: '01 FD' });
      assert.equal(decodeBody('A8 92 00 03 00 20').type, 'unknown');
      assert.equal(decodeBody('A8 82 00').type, 'unknown');
    });
  });

  describe('framing', () => {
    const SOUND_FIELD = '02 04 AB 82 05 01 C9';

    it('takes FD, FE and 02 inside a frame as data', () => {
      assert.deepEqual(types(decode('FD 02 07 A8 82 00 02 FE 01 FD D1 FE')), ['ack', 'status', 'nack']);
    });

    it('finds no answer inside a corrupt or unfinished frame', () => {
      assert.deepEqual(types(decode('02 07 A8 82 00 02 FE 01 FD 00', 'FD')), ['ack']);
      assert.deepEqual(types(decode('02 07 A8 82 00 02 FE', 'quiet')), []);
    });

    it('finds a frame that cut another short', () => {
      assert.deepEqual(types(decode(`02 07 A8 82 ${SOUND_FIELD}`)), ['soundField']);
      assert.deepEqual(types(decode(`02 F0 A8 ${SOUND_FIELD}`, 'quiet')), ['soundField']);
    });

    it('does not let a stray STX swallow an ACK', () => {
      assert.deepEqual(decode('02 FD 02 40 FD'), { frames: [{ type: 'ack' }, { type: 'ack' }], dropped: '02 02 40' });
    });

    it('takes the longest frame a byte at a time', () => {
      const bytes = encode([0xa8, 0x90, ...Buffer.alloc(250, 0x02)]);
      assert.deepEqual(types(decode(...Array.from(bytes, (byte) => Buffer.of(byte)))), ['unknown']);
    });
  });
});
