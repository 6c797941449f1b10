import assert from 'node:assert/strict';
import { hex } from '../../support/rig';
import { framerOf, split } from '../../support/streams';
import { KEY_NAMES, KEY_ROWS } from '../key-rows';

function read(text, { quiet = true, sizes = [Infinity] } = {}) {
  const { framer, frames } = framerOf('bw-casa');
  for (const chunk of split(hex(text), sizes)) framer.push(chunk);
  if (quiet) framer.quiet();
  return frames;
}

const key = (zone, name, age, more = {}) => ({
  type: 'key',
  zone,
  key: name,
  subzone: 'A',
  age,
  long: false,
  released: false,
  ...more,
});
const VOLUME_UP = '54 03 01 0F 00 00';
const ALARM = { onTime: '08:00', offTime: '23:00', source: 'tuner', onEnabled: false, offEnabled: false };

describe('CASA: decoding', () => {
  const packets = {
    'B1 00 00': { type: 'ack' },
    '93 00 00 02 0E': { type: 'ack', version: '2.14' },
    '85 00 00 02 8E 01 06': { type: 'ack', version: '2.14 interim', sourceVersion: '1.6' },
    '21 00 09': { type: 'error', code: 9, meaning: 'an error that is not documented' },
    'B0 01': { type: 'ping' },
    '52 02 02 2F': { type: 'linkage', link: 'keys', peek: ['1', '2', '3', '4'], cut: ['2'] },
    '04 03 01 11 3F 00': key('2', 'casa', 63, { long: true }),
    '34 03 01 11 2C 01': key('2', 'casa', 300, { long: true }),
    '64 03 01 0F 3C 00': key('2', 'volumeUp', 60),
    '54 03 01 0F 3D 00': key('2', 'volumeUp', 61, { long: true }),
    '94 03 01 0F FF FF': key('2', 'volumeUp', -1, { released: true }),
    '04 03 00 14 00 00': key('1', '20', 0),
    '09 04 00 43 44 20 20 20 20 32 30': { type: 'display', zone: '1', text: 'CD    20', flashing: [] },
    'B9 04 02 41 01 7F C2 20 20 20 20': { type: 'display', zone: '3', text: 'A\ufffd\ufffdB    ', flashing: [4] },
    '64 05 61 30 5A 6E': {
      type: 'hardware',
      chips: [{ zone: '2', local: false, volume: -60, input: 2, gain: 0, bass: 2 }],
    },
    '62 05 20 67': { type: 'hardware', chips: [{ zone: '1', local: false, bass: 0 }] },
    '44 05 20 10 31 9F': {
      type: 'hardware',
      chips: [
        { zone: '1', local: false, volume: -20 },
        { zone: '2', local: true, leftFront: 'mute' },
      ],
    },
    '84 06 02 09 30 FD': { type: 'preamp', zone: '3', volume: 48, bass: -3 },
    '43 06 81 01 14': { type: 'preamp', zone: '2', volume: 20 },
    '73 06 01 02 09': { type: 'preamp', zone: '2', source: '9' },
    'A2 06 81 01': { type: 'preampEnquiry', zone: '2', fields: ['volume'] },
    'D3 09 00 02 01': { type: 'sourceConfig', source: 'tuner', globalId: 2, casaId: 1 },
    'B4 09 01 02 01 00': { type: 'sourceConfig', source: 'cd', globalId: 2, casaId: 1 },
    '34 09 01 0C 2C 01': { type: 'sourceConfig', source: 'cd', globalId: 12, casaId: 300 },
    'F3 0A 0F 25 19': { type: 'time', time: '15:37:25' },
    '57 0B 01 04 00 08 00 00 17': { type: 'alarm', zone: '2', ...ALARM, showClock: true },
  };
  for (const [bytes, frame] of Object.entries(packets)) {
    it(`reads ${bytes} as soon as it ends`, () => assert.deepEqual(read(bytes, { quiet: false }), [frame]));
  }

  it('reads all 336 key rows', () => {
    for (const [subzone, { codes, firstBytes }] of Object.entries(KEY_ROWS)) {
      firstBytes.forEach((row, zone) => {
        const stream = row.split(' ').map((first, index) => `${first} 03 0${zone} ${codes.split(' ')[index]} 00 00`);
        const expected = KEY_NAMES.map((name) => key(String(zone + 1), name, 0, { subzone }));
        assert.deepEqual(read(stream.join(' ')), expected);
      });
    }
  });

  it('drops the row as the vendor misprints it', () => assert.deepEqual(read('04 03 00 75 00 00'), []));

  it('passes on an unknown packet that ends at a quiet line or a known packet', () => {
    const unknown = { type: 'unknown', packetType: 12, data: '01 02' };
    assert.deepEqual(read('B2 0C 01 02'), [unknown]);
    assert.deepEqual(read('B2 0C 01 02 B1 00 00', { quiet: false, sizes: [1] }), [unknown, { type: 'ack' }]);
    assert.equal(read('93 00 06 34 12')[0].detail, '34 12');
  });

  it('reads errors with details, and unknown packets of one type, that come back to back', () => {
    for (const sizes of [[1], [Infinity]]) {
      const errors = read('82 00 02 00 92 00 01 00', { sizes }).map(({ code }) => code);
      assert.deepEqual(errors, [2, 1]);
      assert.equal(read('B2 0C 01 02 B2 0C 01 02 B2 0C 01 02', { sizes }).length, 3);
      assert.deepEqual(read('B2 0C 01 02 B2 0C 01 03', { sizes }), []);
    }
  });

  it('takes an unknown packet inside noise for noise', () => {
    assert.deepEqual(read('FF B2 0C 01 02'), []);
    assert.deepEqual(read('B2 0C 01 02 FF FF'), []);
  });

  it('finds the next packets after any stray byte, without waiting for a quiet line', () => {
    for (let byte = 0; byte < 256; byte++) {
      const frames = read(`${byte.toString(16).padStart(2, '0')} ${VOLUME_UP} B1 00 00`, { quiet: false, sizes: [1] });
      assert.deepEqual(frames, [key('2', 'volumeUp', 0), { type: 'ack' }], `after ${byte}`);
    }
  });

  it('finds the next packet after one that lost its start or its end', () => {
    for (const whole of Object.keys(packets)) {
      for (let cut = 3; cut < whole.length; cut += 3) {
        for (const part of [whole.slice(0, cut), whole.slice(cut)]) {
          assert.deepEqual(read(`${part} ${VOLUME_UP} ${VOLUME_UP}`).at(-1), key('2', 'volumeUp', 0), part);
        }
      }
    }
  });

  it('does not read an error out of a key that lost its first byte', () => {
    assert.deepEqual(read('B1 00 00 FF 03 00 09 00 00'), [{ type: 'ack' }]);
  });
});
