import type { Options, VolumeScale, ZoneSpec } from '../../../src/core/kit';
import { K8_DIALECT } from '../codec/decode';
import {
  choice,
  digit,
  group,
  key,
  loudnessAndTone,
  type Mode,
  NO_SPEAKERS,
  PLAYBACK,
  playbackKeys,
  POWERS_ON,
  sets,
  soundOf,
  source,
  sourceSpecs,
  statusRequests,
  surround,
  type TaCommand,
  type TaSource,
  WAKING_SOURCE,
  zoned,
} from '../commands';
import { common, PUSHED, type TaModel } from './common';

/** The aliases also serve to recognise the name that the K8 reports. */
const SOURCES: readonly TaSource[] = [
  { id: 'disc', label: 'Disc', code: 0x45, aliases: ['CD', 'DVD', 'BD', 'Blu-ray'] },
  { id: 'tuner', label: 'Tuner', code: 0x46, aliases: ['FM Tuner', 'FM', 'FM Radio', 'Radio'] },
  { id: 'scl', label: 'Streaming Client', code: 0x6a },
  { id: 'ipod', label: 'iPod', code: 0x56 },
  { id: 'tv', label: 'TV', code: 0x59 },
  { id: 'audio1', label: 'Audio 1', code: 0x5e },
  { id: 'audio2', label: 'Audio 2', code: 0x65 },
  { id: 'audio3', label: 'Audio 3', code: 0x61 },
  { id: 'av1', label: 'AV 1', code: 0x72 },
  { id: 'av2', label: 'AV 2', code: 0x4a },
  { id: 'av3', label: 'AV 3', code: 0x62 },
  { id: 'av4', label: 'AV 4', code: 0x52 },
  { id: 'hdmi1', label: 'HDMI 1', code: 0xdd },
  { id: 'hdmi2', label: 'HDMI 2', code: 0xde },
  { id: 'hdmi3', label: 'HDMI 3', code: 0xdf },
];

const MODES: readonly Mode[] = [
  { id: 'stereo', label: 'Stereo', code: 0x4d },
  { id: 'surround', label: 'Surround', code: 0x6d },
  { id: 'pl2Music', label: 'Pro Logic II Music', code: 0x6f },
  { id: 'pl2Movie', label: 'Pro Logic II Movie', code: 0x7d },
  { id: 'pl2Matrix', label: 'Pro Logic II Matrix', code: 0x53 },
  { id: 'neo6Music', label: 'Neo:6 Music', code: 0x67 },
  { id: 'neo6Cinema', label: 'Neo:6 Cinema', code: 0x5d },
  { id: 'disco', label: 'Disco', code: 0x63 },
];

/** The K8's own steps are in dB and coarser than a percent, so a key can move by two and a level be off by one. */
const SCALE: VolumeScale = { min: 0, max: 100, step: 1, unit: 'native', keyStep: 2, slack: 1 };

/** With a level after it, an up code ramps to that level and a down code jumps to it. */
const UP_CODES = [0x00, 0x4e, 0xe6, 0xe8];
const DOWN_CODES = [0x20, 0x6e, 0xe7, 0xe9];
const LEVEL = { volume: 'level', value: { type: 'integer', minimum: 0, maximum: 100 } } as const;

const commands = (): TaCommand[] => [
  ...group('Power', [
    zoned('powerOn', 'Power on', [0x57, 0x58, 0x6c, 0x5c], { ...POWERS_ON, affects: ['power', 'speakers'] }),
    zoned('powerOff', 'Power off', [0x7a, 0x78, 0x4c, 0x7c], {
      ...sets('power', false),
      affects: ['power', 'speakers'],
    }),
  ]),
  ...group('Volume', [
    zoned('volumeUp', 'Volume up', UP_CODES, { volume: 'up' }),
    zoned('volumeDown', 'Volume down', DOWN_CODES, { volume: 'down' }),
    zoned('volume', 'Set the volume', DOWN_CODES, LEVEL),
    zoned('volumeRamp', 'Ramp to a volume', UP_CODES, LEVEL),
    zoned('muteOn', 'Mute', [0x48], { ...sets('mute', true), affects: ['mute', 'speakers'] }),
    zoned('muteOff', 'Unmute', [0x68], { ...sets('mute', false), affects: ['mute', 'speakers'] }),
    zoned('muteToggle', 'Mute on or off', [0x13], { affects: ['mute', 'speakers'] }),
  ]),
  ...group(
    'Speakers',
    [
      zoned('zoneOn', "A zone's speakers on", [0x68, 0x58, 0x6c, 0x5c], {
        shows: (reported, zone) => isListed(reported, zone),
      }),
      zoned('zoneOff', "A zone's speakers off", [0x48, 0x78, 0x4c, 0x7c], {
        shows: (reported, zone) => !isListed(reported, zone),
      }),
      key('allSpeakersOff', 'The speakers of all zones off', 0x2e, { shows: NO_SPEAKERS.shows }),
    ],
    { affects: ['speakers', 'mute', 'power'] },
  ),
  ...group('Source', [
    source(SOURCES, WAKING_SOURCE),
    choice(
      'sourceKey',
      'Source key of the remote control',
      { tuner: 0x17, disc: 0x23, scl: 0x14, av: 0x07, audio: 0x3d },
      WAKING_SOURCE,
    ),
  ]),
  ...group('Sound', [
    key('balanceLeft', 'Balance to the left', 0x38),
    key('balanceRight', 'Balance to the right', 0x18),
    key('balanceFront', 'Balance to the front', 0xe0),
    key('balanceRear', 'Balance to the rear', 0xe1),
    key('bassUp', 'Bass up', 0xe2),
    key('bassDown', 'Bass down', 0xe3),
    key('trebleUp', 'Treble up', 0xe4),
    key('trebleDown', 'Treble down', 0xe5),
    ...loudnessAndTone(),
    surround(MODES, { affects: ['decodingFormat', 'surround'], unproven: true }),
  ]),
  ...group('Menus', [
    key('menu', 'Open or close the configuration menu', 0xd8),
    key('menuOpen', 'Open the configuration menu', 0x40),
    key('menuClose', 'Close the menu', 0x60),
    key('toneMenu', 'Open or close the tone menu', 0x2c),
    key('modeMenu', 'Open or close the decoder menu', 0x37),
    key('videoMenu', 'Open or close the video menu', 0xb1),
    key('sourceMenu', "Open or close the source's or the disc's menu", 0x1f),
    key('sourceMenuOpen', "Open the source's menu", 0xc5),
    key('sourceConfigOpen', "Open the source's setup", 0xc6),
    key('sourceMenuClose', "Close the source's menu", 0xc7),
    key('cursorUp', 'Cursor up', 0x34),
    key('cursorDown', 'Cursor down', 0x2a),
    key('cursorLeft', 'Cursor left', 0x1a),
    key('cursorRight', 'Cursor right', 0x25),
    key('enter', 'OK', 0x26),
    digit(),
  ]),
  ...group('Playback', [
    ...playbackKeys(),
    key('repeat', 'Next repeat mode', 0x36),
    key('like', 'Add to the favourites (green)', 0x89),
    key('dislike', 'Remove from the favourites (red)', 0x8a),
    key('usbInput', 'The other USB input (yellow)', 0x87),
    key('search', 'Search, or change case (blue)', 0x86),
    key('list', 'Open or close the favourites', 0x88),
    key('store', 'Store a preset, or choose the audio track', 0x1e),
    key('info', 'List view while streaming', 0x8b),
    key('aspectRatio', 'Next aspect ratio', 0xb2),
  ]),
  ...statusRequests('status', 'volumes', 'format'),
];

function isListed(speakers: unknown, zone: unknown): boolean {
  return Array.isArray(speakers) && speakers.includes(zone);
}

export function k8(options: Options): TaModel {
  const settable = { set: true, ...PUSHED };
  const everyZone = { power: settable, volume: { step: true, ...settable } };
  const otherZone = (id: string): ZoneSpec => ({
    id,
    name: `Zone ${id}`,
    properties: everyZone,
    volume: SCALE,
    mayBeLinked: true,
    sources: [],
  });
  return {
    ...common(0xc4, options),
    id: 'ta-k8',
    name: 'K8',
    cable: "Connect to the K8's RS-232 port, with no flow control.",
    silenceHint: 'The K8 needs control firmware 1.40 or later.',
    variant: 'k8',
    dialect: K8_DIALECT,
    pacedSteps: false,
    zones: [
      {
        id: '1',
        name: 'Main zone',
        properties: {
          ...everyZone,
          mute: { toggle: true, ...settable },
          source: settable,
          sourceName: PUSHED,
          loudness: settable,
          toneBypass: settable,
          surround: { set: true },
        },
        volume: SCALE,
        sources: sourceSpecs(SOURCES),
        sound: soundOf(MODES),
        presets: { numbers: { min: 1, max: 99 }, step: true, store: true, sources: ['tuner'] },
        playback: PLAYBACK,
      },
      ...['2', '3', '4'].map(otherZone),
    ],
    properties: { speakers: settable, protection: PUSHED, headphones: PUSHED, decodingFormat: PUSHED },
    commands: commands(),
  };
}
