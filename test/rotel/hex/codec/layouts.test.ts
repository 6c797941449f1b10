import assert from 'node:assert/strict';
import { hex, ScriptedRig } from '../../../support/rig';

/** A frame of each layout, and the whole state that it gives. */
const LAYOUTS = [
  {
    title: 'RSX-1067: two lines, then five flags with one escaped',
    model: 'rotel-rsx-1067',
    bytes: `FE 31 C4 20 20 43 44 20 20 20 20 20 20 20 20 20 20 20 56 4F 4C 20 20 36 34 44 4F
      4C 42 59 20 50 4C 19 20 4D 20 20 20 20 20 34 34 2E 31 4B 60 40 08 C0 FD 00 8A`,
    state: {
      display: [' CD           VOL  64', 'DOLBY PLII M     44.1K'],
      indicators: [
        'input1',
        'coaxial',
        'proLogic',
        'standbyLed',
        'channels51',
        'zone2',
        'centerBackLeft',
        'subwoofer',
        'surroundRight',
        'surroundLeft',
        'frontRight',
        'center',
        'frontLeft',
      ],
      sampleRate: 44.1,
      zones: {
        1: { power: true, source: 'cd', volume: 67, volumeNative: 64, mute: false, surround: 'pl2Music' },
        2: { power: true },
      },
    },
  },
  {
    title: 'RSP-1068: two lines, and only the flag of zone 2',
    model: 'rotel-rsp-1068',
    bytes: `FE 31 A1 20 56 49 44 45 4F 20 31 20 20 20 20 20 20 20 48 46 20 2D 20 30 34 20 20
      52 45 43 20 20 20 20 53 4F 55 52 43 45 20 20 20 20 20 20 FF 00 00 80 00 A3`,
    state: {
      display: ['VIDEO 1       HF - 04', '  REC    SOURCE'],
      indicators: ['zone2'],
      recordSource: 'main',
      zones: { 1: { power: true, source: 'video1', treble: -4 }, 2: { power: true } },
    },
  },
  {
    title: 'RSP-1570: two lines, and four zones',
    model: 'rotel-rsp-1570',
    bytes: `FE 31 A3 20 54 55 4E 45 52 20 20 20 20 20 20 20 20 20 56 4F 4C 20 4D 49 4E 5A 4F
      4E 45 33 20 56 4F 4C 20 34 38 20 20 20 20 20 20 20 20 20 00 00 08 04 00 CF`,
    state: {
      display: ['TUNER         VOL MIN', 'ZONE3 VOL 48'],
      indicators: ['zone3'],
      zones: {
        1: { power: true, source: 'tuner', volume: 0, volumeNative: 0, mute: false },
        2: { power: false },
        3: { power: true, volume: 50, volumeNative: 48, mute: false },
        4: { power: false },
      },
    },
  },
  {
    title: 'RSX-1055: 13 characters, then eight flags',
    model: 'rotel-rsx-1055',
    bytes: `FE 17 C3 20 56 4F 4C 55 4D 45 20 34 35 20 20 20 20 00 00 02 00 01 00 00 00 DE`,
    state: {
      display: ['VOLUME 45'],
      indicators: ['multiInput', 'zone2'],
      zones: { 1: { power: true, source: 'multi', volume: 50, volumeNative: 45, mute: false }, 2: { power: true } },
    },
  },
  {
    title: 'RSX-1058: 13 characters, and four zones',
    model: 'rotel-rsx-1058',
    bytes: `FE 17 C8 20 5A 34 20 56 49 44 45 4F 20 32 20 20 20 80 00 00 00 00 04 00 00 5A`,
    state: {
      display: ['Z4 VIDEO 2'],
      indicators: ['zone2', 'zone4'],
      zones: { 1: {}, 2: { power: true }, 3: { power: false }, 4: { power: true, source: 'video2' } },
    },
  },
  {
    title: 'RSX-1550: 13 characters, and the multi input in flag 4',
    model: 'rotel-rsx-1550',
    bytes: `FE 17 C9 20 42 41 53 53 20 2B 30 32 20 20 20 20 20 00 80 00 80 00 00 00 00 76`,
    state: {
      display: ['BASS +02'],
      indicators: ['zone3', 'multiInput'],
      zones: {
        1: { power: true, source: 'multi', bass: 2 },
        2: { power: false },
        3: { power: true },
        4: { power: false },
      },
    },
  },
  {
    title: 'RX-1052: five flags, then 11 characters',
    model: 'rotel-rx-1052',
    bytes: `FE 12 61 20 08 00 00 00 00 31 30 31 2E 31 30 4D 20 20 20 20 89`,
    state: {
      display: ['101.10M'],
      indicators: ['speakerA'],
      speakers: ['A'],
      band: 'fm',
      frequency: 101.1,
      zones: {
        1: { power: true, source: 'tuner', mute: false },
        2: { power: false },
        3: { power: false },
        4: { power: false },
      },
    },
  },
  {
    title: 'RX-1050: two flags, then 11 characters with no decimal point',
    model: 'rotel-rx-1050',
    bytes: `FE 0F 60 20 03 72 20 39 30 31 30 20 20 20 20 31 32 D1`,
    state: {
      display: [' 9010    12'],
      indicators: ['speakerB', 'speakerA', 'preset', 'tuned', 'stereo', 'fm'],
      speakers: ['A', 'B'],
      band: 'fm',
      frequency: 90.1,
      preset: 12,
      zones: { 1: { power: true, source: 'tuner', mute: false } },
    },
  },
  {
    title: 'RSP-976: flags under the printed id, then 13 characters',
    model: 'rotel-rsp-976',
    bytes: `FE 07 21 20 80 10 60 00 00 38
      FE 0F C0 20 56 49 44 45 4F 32 20 54 41 50 45 20 20 22`,
    state: {
      display: ['VIDEO2 TAPE'],
      indicators: ['dynamicRange', 'dolbyDigital', 'input1', 'coaxial'],
      recordSource: 'tape',
      zones: { 1: { power: true, source: 'video2', mute: false } },
    },
  },
  {
    title: 'RSP-976: flags under its own id',
    model: 'rotel-rsp-976',
    bytes: `FE 07 C0 20 00 08 00 00 00 EF`,
    state: {
      indicators: ['proLogic'],
      zones: { 1: {} },
    },
  },
  {
    title: 'RC-1082: 42 characters with two labels',
    model: 'rotel-rc-1082',
    bytes: `FE 2C 06 20 20 20 20 50 48 4F 4E 4F 20 20 20 20 20 20 20 20 20 20 20 20 20 20 20
      20 52 45 43 20 20 41 55 58 20 32 20 20 20 20 20 20 20 20 90`,
    state: {
      display: ['   PHONO', '   REC  AUX 2'],
      recordSource: 'aux2',
      zones: { 1: { power: true, source: 'phono' } },
    },
  },
  {
    title: 'RCD-1520: the brightness, then 40 of its own characters',
    model: 'rotel-rcd-1520',
    bytes: `FE 2B 40 20 02 0A 20 16 00 07 20 20 00 03 0F 02 05 20 15 20 20 20 20 20 20 20 20
      20 20 20 20 20 20 20 20 20 20 20 20 20 20 20 20 20 20 A2`,
    state: {
      display: ['▶ T07  03:25 L'],
      indicators: ['play', 'track', 'repeatAll'],
      dimmer: 2,
      zones: { 1: { power: true, playback: 'playing', track: 7, position: 205 } },
    },
  },
  {
    title: "RT-1080: the vendor's sample",
    model: 'rotel-rt-1080',
    bytes: `FE 12 21 20 00 00 34 00 40 20 39 30 2E 31 30 4D 48 1E 20 32 E4`,
    state: {
      display: [' 90.10MHz 2'],
      indicators: ['antennaA', 'antenna', 'fm', 'signal0'],
      band: 'fm',
      frequency: 90.1,
      preset: 2,
      signal: 10,
      zones: { 1: { power: true } },
    },
  },
  {
    title: 'RT-955: five flags with an escaped signal, then 11 characters',
    model: 'rotel-rt-955',
    bytes: `FE 12 20 20 10 02 40 FD 00 70 20 20 20 38 31 30 6B 48 1E 31 34 40`,
    state: {
      display: ['   810kHz14'],
      indicators: [
        'preset',
        'tuned',
        'mw',
        'am',
        'signal8',
        'signal7',
        'signal6',
        'signal5',
        'signal4',
        'signal3',
        'signal2',
        'signal1',
        'signal0',
      ],
      band: 'am',
      frequency: 810,
      preset: 14,
      signal: 90,
      zones: { 1: { power: true } },
    },
  },
  {
    title: 'RT-1084: HD Radio in two lines, with the frequency in the corner',
    model: 'rotel-rt-1084',
    bytes: `FE 37 22 20 30 01 33 02 20 31 30 31 31 4F 50 45 52 41 20 20 20 20 20 20 20 20 20
      20 20 20 20 20 20 20 20 46 4D 20 38 38 2E 31 20 56 4F 4C 20 39 30 20 20 20 20 20
      20 20 20 75`,
    state: {
      display: ['OPERA', 'FM 88.1 VOL 90'],
      indicators: ['signal1', 'signal0', 'tuned', 'mhz', 'decimalPoint', 'fm', 'hdRadio'],
      band: 'fm',
      frequency: 101.1,
      signal: 50,
      radioText: 'FM 88.1 VOL 90',
      zones: { 1: { power: true, source: 'hdradio' } },
      tuners: { hdradio: { band: 'fm', frequency: 101.1, signal: 50, radioText: 'FM 88.1 VOL 90' } },
    },
  },
  {
    title: 'RT-1084: Sirius 2 in one large line',
    model: 'rotel-rt-1084',
    bytes: `FE 37 22 20 3C 00 40 09 20 20 20 33 34 42 41 52 4F 51 55 45 20 20 20 20 50 32 20
      6C 65 66 74 20 6F 76 65 6C 65 66 74 20 6F 76 65 72 20 20 20 20 20 20 20 20 20 20
      20 20 20 32`,
    state: {
      display: ['BAROQUE    P2'],
      indicators: ['signal3', 'signal2', 'signal1', 'signal0', 'sirius'],
      band: 'sirius',
      preset: 2,
      signal: 100,
      zones: { 1: { power: true, source: 'sirius2' } },
      tuners: { sirius2: { band: 'sirius', channel: 34, preset: 2, signal: 100 } },
    },
  },
];

describe('Rotel hex: display layouts', () => {
  for (const { title, model, bytes, state } of LAYOUTS) {
    it(title, async () => {
      const rig = new ScriptedRig(model);
      await rig.push(hex(bytes));
      assert.deepEqual(rig.dropped, []);
      assert.deepEqual(rig.state, { connection: 'online', ...state });
    });
  }
});
