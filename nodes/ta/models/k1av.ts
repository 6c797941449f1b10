import type { Options } from '../../../src/core/kit';
import { K1AV_DIALECT } from '../codec/decode';
import {
  changes,
  choice,
  digit,
  group,
  key,
  loudnessAndTone,
  loudnessAndToneToggles,
  type Mode,
  NO_SPEAKERS,
  PLAYBACK,
  playbackKeys,
  POWERS_ON,
  sets,
  soundOf,
  source,
  sourceSpecs,
  speakerSwitch,
  statusRequests,
  surround,
  type TaCommand,
  type TaSource,
  zoned,
} from '../commands';
import { common, PUSHED, type TaModel } from './common';

const SOURCES: readonly TaSource[] = [
  { id: 'disc', label: 'Disc', code: 0x45, aliases: ['CD', 'DVD'] },
  { id: 'tuner', label: 'Tuner', code: 0x46 },
  { id: 'tape', label: 'Tape', code: 0x49 },
  { id: 'tv', label: 'TV', code: 0x59, aliases: ['Video'] },
  { id: 'aux', label: 'Aux', code: 0x65 },
  { id: 'stb', label: 'Set-top box', code: 0x62 },
];

const MODES: readonly Mode[] = [
  { id: 'stereo', label: 'Stereo', code: 0x4d },
  { id: '3chMusic', label: '3ch Music', code: 0x69 },
  { id: '3chMovie', label: '3ch Movie', code: 0x7e },
];

const commands = (): TaCommand[] => [
  ...group('Power', [
    zoned('powerOn', 'Power on', [0x57], POWERS_ON),
    zoned('powerOff', 'Standby', [0x77], sets('power', false)),
    zoned('powerToggle', 'On or standby', [0x01], { ...changes('power'), wakes: true }),
    key('systemOff', 'Whole system to standby', 0x7a, sets('power', false)),
  ]),
  ...group('Volume', [
    zoned('volumeUp', 'Volume up', [0x00, 0x4e], { volume: 'up' }),
    zoned('volumeDown', 'Volume down', [0x20, 0x6e], { volume: 'down' }),
  ]),
  ...group('Sound', [
    key('balanceLeft', 'Balance to the left', 0x38),
    key('balanceRight', 'Balance to the right', 0x18),
    ...loudnessAndTone(),
    ...loudnessAndToneToggles(),
    surround(MODES, { affects: ['surround'], unproven: true }),
    key('surroundNext', 'Next sound mode', 0x37),
  ]),
  ...group('Speakers', [
    speakerSwitch(true, { A: 0x68, B: 0x58 }),
    speakerSwitch(false, { A: 0x48, B: 0x78 }),
    choice('speakerToggle', 'Speaker output on or off', { A: 0x1c, B: 0x3c }, changes('speakers')),
    key('speakersNext', 'Next set of speakers', 0x13, changes('speakers')),
    key('allSpeakersOff', 'All speakers off', 0x2e, NO_SPEAKERS),
  ]),
  ...group('Source', [
    source(SOURCES, changes('source')),
    key('sourceDvd', 'Select the disc by its DVD code', 0x42, sets('source', 'disc')),
    choice(
      'sourceKey',
      'Source key of the remote control',
      { disc: 0x23, tuner: 0x17, tape: 0x35, tv: 0x07, aux: 0x3d },
      changes('source'),
    ),
  ]),
  ...group('Menus', [
    key('menuOpen', 'Open the main menu', 0x40),
    key('configMenuOpen', 'Open the configuration menu', 0x41),
    key('menuClose', 'Close the menu', 0x60),
    key('sourceMenuOpen', 'Open the tuner setup or title menu', 0xc5),
    key('sourceConfigOpen', 'Open the player setup', 0xc6),
    key('sourceMenuClose', "Close the source's menu", 0xc7),
    key('cursorUp', 'Cursor up', 0xd2),
    key('cursorDown', 'Cursor down', 0xd3),
    key('cursorLeft', 'Cursor left', 0xd4),
    key('cursorRight', 'Cursor right', 0xd5),
    key('enter', 'Select', 0xd6),
    key('ok', 'OK: confirm, play or show the preset', 0x26),
    digit(),
  ]),
  ...group('Tuner', [
    key('tuneUp', 'Tune up, or wind a disc forward', 0x25),
    key('tuneDown', 'Tune down, or wind a disc back', 0x1a),
    key('presetNext', 'Next preset or chapter', 0x34),
    key('presetPrevious', 'Previous preset or chapter', 0x2a),
    key('radioText', 'Radio text on or off (F3)', 0x85),
  ]),
  ...group('Disc', [
    ...playbackKeys(),
    key('soundtrack', 'Next soundtrack (F1)', 0x83),
    key('angle', 'Next angle (F2)', 0x84),
    key('subtitle', 'Next subtitle (F3)', 0x85),
    key('repeat', 'Repeat (F5)', 0x8e),
    choice('functionKey', 'Shared function key', { 'F1/2': 0x36, 'F3/4': 0x0b, 'F5/6': 0x36 }),
  ]),
  ...statusRequests('status', 'volumes'),
];

export function k1av(options: Options): TaModel {
  const scale = { min: 0, max: 63, step: 1, unit: 'native' } as const;
  const volume = { step: true, ...PUSHED };
  return {
    ...common(0xc8, options),
    id: 'ta-k1av',
    name: 'K1AV',
    cable: "Connect through T+A's RS232/R-Link adapter, with the cable that the adapter's manual names.",
    silenceHint: 'Before software 1.11, a K1AV answers only after it has been switched on by hand.',
    variant: 'k1av',
    dialect: K1AV_DIALECT,
    pacedSteps: true,
    zones: [
      {
        id: '1',
        name: 'Main room',
        properties: {
          power: { set: true, toggle: true, ...PUSHED },
          volume,
          source: { set: true, ...PUSHED },
          loudness: { set: true, toggle: true, ...PUSHED },
          toneBypass: { set: true, toggle: true, ...PUSHED },
          surround: { set: true },
        },
        volume: scale,
        sources: sourceSpecs(SOURCES),
        sound: soundOf(MODES),
        presets: { numbers: { min: 1, max: 99 }, step: true, sources: ['tuner'] },
        playback: PLAYBACK,
      },
      { id: '2', name: 'Second room', properties: { volume }, volume: scale, sources: [] },
    ],
    properties: { speakers: { set: true, ...PUSHED }, recordSource: PUSHED },
    commands: commands(),
  };
}
