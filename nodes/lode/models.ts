import type { Access, Model, Options, PlaybackAction, Properties, ZoneSpec } from '../../src/core/kit';
import { ENCODING_ADVICE, encodingOf, ENCODINGS, PORTS } from './codec/encoding';
import { MAX_LEVEL } from './codec/codes';
import { buildCommands } from './commands';
import { PLAYBACK, TRACK_PROPERTIES } from './commands/player';

export const MODEL_ID = 'lode-audio';
export const MODEL_NAME = 'Audio Server';

const REPORTED: Access = { ask: true, push: true };
const SETTABLE: Access = { set: true, ...REPORTED };

const FIXED_PROPERTIES: Properties = {
  fixedVolume: REPORTED,
  mute: SETTABLE,
  playback: SETTABLE,
  playMode: SETTABLE,
  ...Object.fromEntries(TRACK_PROPERTIES.map((name) => [name, REPORTED])),
  position: { push: true },
  nextTitle: REPORTED,
  controller: REPORTED,
  group: REPORTED,
  queueChanged: { push: true },
};

const FIXED_PLAYER = { properties: FIXED_PROPERTIES, sources: [], playback: Object.keys(PLAYBACK) as PlaybackAction[] };
const VARIABLE_PLAYER = {
  ...FIXED_PLAYER,
  properties: { volume: SETTABLE, ...FIXED_PROPERTIES },
  volume: { min: 0, max: MAX_LEVEL, step: 1, unit: 'native' },
} as const;

/** A player with a fixed output has no volume control at all. */
export function playerZone(name: string, fixed = false): ZoneSpec {
  return { id: name, name, ...(fixed ? FIXED_PLAYER : VARIABLE_PLAYER) };
}

export function buildModel(options: Options): Model {
  return {
    id: MODEL_ID,
    brand: 'Lode',
    name: MODEL_NAME,
    basis: 'vendor',
    tcpPort: PORTS[encodingOf(options.encoding)],
    cable: 'Connect to the server, not to a player, over the network: port 6667 is UTF-8, 6668 UTF-16 and 6669 ASCII.',
    silenceHint: ENCODING_ADVICE,
    zones: [playerZone('Player')],
    namedZones: true,
    properties: { players: REPORTED, groups: REPORTED, apiVersion: { ask: true }, firmware: { ask: true } },
    commands: buildCommands(),
    raw: { format: 'text', example: '?PLAYERS' },
    options: {
      encoding: {
        type: 'string',
        enum: ENCODINGS,
        title: 'Encoding',
        description: 'Blank follows the port: 6668 is UTF-16, 6669 is ASCII, and any other is UTF-8.',
      },
    },
  };
}
