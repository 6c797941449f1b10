import type { Options } from '../../../src/core/kit';
import { ADDRESS } from '../codec/codes';
import { E_SERIES_DIALECT } from '../codec/decode';
import {
  changes,
  choice,
  type Codes,
  DIGITS,
  group,
  key,
  loudnessAndTone,
  loudnessAndToneToggles,
  NO_SPEAKERS,
  POWERS_ON,
  sets,
  soundOf,
  source,
  sourceSpecs,
  speakerSwitch,
  statusRequests,
  type TaCommand,
  type TaSource,
  WAKING_SOURCE,
  zoned,
} from '../commands';
import { common, type TaModel } from './common';

const SOURCES: readonly TaSource[] = [
  { id: 'disc', label: 'DISC/MP', code: 0x6a, aliases: ['DBR', 'CD', 'MP', 'Music Player'] },
  { id: 'aux1', label: 'A1/PH', code: 0x5e, aliases: ['A1', 'Phono'] },
  { id: 'tv', label: 'A2/TV', code: 0x59, aliases: ['A2'] },
  { id: 'tuner', label: 'A3/TUNER', code: 0x46, aliases: ['A3'] },
  { id: 'tape1', label: 'Recorder', code: 0x49, aliases: ['Tape'] },
];

/** Only `next` is published for the E-series. The others are the codes that the K1AV and the K8 agree on. */
const PLAYER_KEYS: Codes = {
  next: 0x34,
  previous: 0x2a,
  right: 0x25,
  left: 0x1a,
  ok: 0x26,
  play: 0x12,
  pause: 0x05,
  stop: 0x24,
  ...DIGITS,
};

const commands = (): TaCommand[] => [
  ...group('Power', [
    zoned('powerOn', 'Amplifier on', [0x57], POWERS_ON),
    zoned('powerOff', 'Amplifier off', [0x7a], sets('power', false)),
  ]),
  ...group('Volume', [
    zoned('volumeUp', 'Volume up', [0x00], { volume: 'up' }),
    zoned('volumeDown', 'Volume down', [0x20], { volume: 'down' }),
  ]),
  ...group('Sound', [...loudnessAndTone(), ...loudnessAndToneToggles()]),
  ...group('Source', [source(SOURCES, WAKING_SOURCE)]),
  ...group('Speakers', [
    speakerSwitch(true, { A: 0x68 }),
    speakerSwitch(false, { A: 0x48 }),
    key('speakersNext', 'Next set of speakers', 0x13, changes('speakers')),
    key('allSpeakersOff', 'All speakers off', 0x2e, NO_SPEAKERS),
  ]),
  ...group(
    'System',
    [
      key('systemOn', 'Amplifier and source on', 0x57, POWERS_ON),
      key('systemOff', 'Whole system off', 0x7a, sets('power', false)),
      key('systemOnOff', 'System on, and the source on or off', 0x01, { ...changes('power'), wakes: true }),
      choice(
        'sourceKey',
        'Source key of the remote control',
        { scl: 0x14, disc: 0x23, tuner: 0x17, aux1: 0x3d, tv: 0x07, tape1: 0x35 },
        WAKING_SOURCE,
      ),
      key('systemSpeakersOff', 'Speakers off, as a system command', 0x2e, NO_SPEAKERS),
      choice('activeSourceKey', 'A key for the source that is playing', PLAYER_KEYS),
    ],
    { address: ADDRESS.system },
  ),
  ...group(
    'Music Player',
    [
      key('next', 'Next on the Music Player', 0x34),
      choice('playerKey', 'A key for the Music Player', { ...PLAYER_KEYS, on: 0x57, off: 0x7a }),
    ],
    { address: ADDRESS.musicPlayer },
  ),
  ...statusRequests('status'),
];

export function eSeries(options: Options): TaModel {
  const polled = { ask: true };
  const settable = { set: true, ...polled };
  return {
    ...common(0xc4, options),
    id: 'ta-e-series',
    name: 'E-series',
    cable: "Connect to the amplifier's RS-232 port. It passes commands on to the sources over E-Link.",
    silenceHint: 'The amplifier needs software 1.10 or later.',
    pollSeconds: 5,
    variant: 'eSeries',
    dialect: E_SERIES_DIALECT,
    pacedSteps: true,
    zones: [
      {
        id: '1',
        name: 'Amplifier',
        properties: {
          power: settable,
          volume: { step: true },
          source: settable,
          loudness: { toggle: true, ...settable },
          toneBypass: { toggle: true, ...settable },
        },
        sources: sourceSpecs(SOURCES),
        sound: soundOf(),
      },
    ],
    properties: {
      speakers: settable,
      recordSource: polled,
      protection: polled,
      onDelay: polled,
      preOutputs: polled,
      stereoMode: polled,
      multiRoom: polled,
    },
    commands: commands(),
  };
}
