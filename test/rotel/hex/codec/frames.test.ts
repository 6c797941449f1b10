import assert from 'node:assert/strict';
import { hex } from '../../../support/rig';
import { framerOf } from '../../../support/streams';
import { frame, rsx1055, rsx1067, rx1050 } from '../support';

function decode(model, ...chunks) {
  const { framer, frames } = framerOf(`rotel-${model}`);
  for (const chunk of chunks) framer.push(chunk);
  return frames;
}

/** Without the fields that are undefined. */
const plain = (value) => JSON.parse(JSON.stringify(value ?? null));

describe('Rotel hex: frames', () => {
  const good = hex('FE 03 C4 10 27 FD 01');
  const memory = { type: 'command', messageType: 0x10, key: 0x27, table: 'remote', command: 'memory' };

  it('takes an escaped checksum, and names a command that the unit sends', () => {
    assert.deepEqual(decode('rsx-1067', good), [memory]);
  });

  it('takes an escaped count', () => {
    assert.equal(decode('rsx-1067', frame(0xc4, 0x40, Array(252).fill(0xfd)))[0].data.length, 252 * 3 - 1);
  });

  for (const [what, bytes] of [
    ['noise', '00 13 FD'],
    ['a frame that is cut short', 'FE 31 C4 20 41'],
    ['a frame that ends in half an escape', 'FE 03 C4 10 FD'],
    ['a bad escape', 'FE 03 C4 10 FD 02 D6'],
    ['a bad checksum', 'FE 03 C4 15 6B E6'],
    ['a count that is too small', 'FE 01 C4 C5'],
  ]) {
    it(`drops ${what}, and keeps the frame after it`, () => {
      const { framer, frames, dropped } = framerOf('rotel-rsx-1067');
      framer.push(Buffer.concat([hex(bytes), good]));
      assert.deepEqual([frames, Buffer.concat(dropped), framer.pending], [[memory], hex(bytes), 0]);
    });
  }

  it('reads types 21 to 25 by model', () => {
    assert.deepEqual(decode('rt-955', hex('FE 04 20 22 48 69 F7'), hex('FE 02 20 25 47')), [
      { type: 'radioText', block: 2, text: 'Hi' },
      { type: 'radioTextEnd' },
    ]);
    assert.deepEqual(decode('rsp-1570', frame(0xa3, 0x21, [1, 2]), frame(0xa3, 0x23, 'Air '), frame(0xa3, 0x25)), [
      { type: 'triggers', data: '01 02' },
      { type: 'ipodText', line: 2, text: 'Air' },
      { type: 'unknown', messageType: 0x25, data: '' },
    ]);
  });

  it('passes on a display of the wrong length as unknown', () => {
    assert.deepEqual(decode('rsx-1067', frame(0xc4, 0x20, 'CD')), [
      { type: 'unknown', messageType: 0x20, data: '43 44' },
    ]);
  });

  it('reads levels and tone in the first of two lines', () => {
    for (const [text, values] of [
      ['VOL MAX', { volumeNative: 96, mute: false }],
      ['VOL   7', { volumeNative: 7, mute: false }],
      ['MUTE ON', { mute: true }],
      ['LF + 02', { bass: 2 }],
      ['HF   00', { treble: 0 }],
      ['', {}],
    ]) {
      assert.deepEqual(decode('rsx-1067', rsx1067(`MULTI         ${text}`))[0].zones[1], {
        source: 'multi',
        ...values,
      });
    }
  });

  it('reads the lines of other zones, and never as the main zone', () => {
    for (const [text, values] of [
      ['ZONE  VOL 40', { volumeNative: 40, mute: false }],
      ['ZONE2 VOL MAX', { volumeNative: 90, mute: false }],
      ['Z2 VOL FIX', { volumeNative: null, mute: false }],
      ['ZONE 2 MUTE ON', { mute: true }],
      ['ZONE2 VIDEO 3', { source: 'video3' }],
      ['ZONE   SOURCE', { source: 'main' }],
    ]) {
      const [{ zones, showing }] = decode('rsx-1067', rsx1067(' CD', text, [0, 0, 0, 0x80, 0]));
      assert.deepEqual([zones, showing], [{ 1: { source: 'cd' }, 2: { power: true, ...values } }, '2'], text);
    }
    const [{ zones, showing }] = decode('rx-1050', rx1050('ZONE VOL 80'));
    assert.deepEqual([zones, showing], [{}, '2']);
  });

  it('reads surround modes and formats', () => {
    const modes = {
      stereo: ['STEREO'],
      bypass: ['BYPASS'],
      dolby3Stereo: ['3 STEREO', 'DOLBY 3 STEREO'],
      stereo5: ['5CH STEREO'],
      stereo7: ['7CH STEREO'],
      music2: ['MUSIC 2', 'DSP 2'],
      proLogic: ['DOLBY PRO LOGIC', 'PROLOGIC  EMU'],
      pl2Cinema: ['PROLOGIC\x19 CIN', 'DOLBY PL  C', 'DOLBY PL\x19X C', 'PL X CINEMA'],
      pl2Music: ['PROLOGIC  MUS', 'DOLBY PL\x19 M'],
      pl2Game: ['PROLOGIC  GAM', 'DOLBY PL\x19x G'],
      pl2z: ['DOLBY PL\x19z'],
      neo6Cinema: ['DTS NEO:6 C', 'NEO 6 CINEMA'],
      neo6Music: ['dts Neo:6 M'],
    };
    const formats = {
      dolbyDigital: ['DOLBY DIGITAL'],
      dolbyDigitalEx: ['DOLBY D EX'],
      dts: ['DTS'],
      dtsEs: ['DTS-ES'],
      dts96: ['DTS 96'],
      pcm: ['PCM', 'LPCM'],
      mpeg: ['MPEG'],
    };
    for (const [id, texts] of Object.entries({ ...modes, ...formats })) {
      for (const text of texts) {
        const [{ zones, unit, station }] = decode('rsx-1067', rsx1067('', `${text.padEnd(18)}96K`));
        const expected = id in modes ? { surround: id, format: null } : { surround: null, format: id };
        assert.deepEqual([zones[1], unit, station], [expected, { sampleRate: 96 }, undefined], text);
      }
    }
  });

  it('reads the forms of a frequency, and nothing that only looks like one', () => {
    for (const [text, band, frequency, preset = null] of [
      ['FM 101.1', 'fm', 101.1],
      ['FM  87.55 P12', 'fm', 87.55, 12],
      ['FM 901', 'fm', 90.1],
      ['10110', 'fm', 101.1],
      ['107.50M 3', 'fm', 107.5, 3],
      ['1260K', 'am', 1260],
      ['AM  810kHz', 'am', 810],
      ['TUNER 90.10', 'fm', 90.1],
      ['901'],
      ['44.1K'],
      ['192K'],
      ['FM 90-.--'],
      ['101.1 ROCKS'],
    ]) {
      const expected = band ? { band, frequency, preset } : null;
      assert.deepEqual(plain(decode('rsx-1055', rsx1055(text))[0].station), expected, text);
    }
  });
});
