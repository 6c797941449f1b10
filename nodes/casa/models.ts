import type { Model, Options, Properties, SourceSpec } from '../../src/core/kit';
import { LETTERS, LOCAL_VOLUME, TONE_LIMIT, ZONES } from './codec/codes';
import { buildCommands } from './commands';

export const MODEL = { id: 'bw-casa', name: 'CASA' } as const;

export interface CasaModel extends Model {
  topVolume: number;
}

/** The vendor gives no volume range. The local input's fixed levels end here. */
const DEFAULT_TOP_VOLUME = LOCAL_VOLUME.max;

const TONE = { min: -TONE_LIMIT, max: TONE_LIMIT, step: 1 };

const SOURCES: readonly SourceSpec[] = [
  { id: 'tuner', label: 'Tuner' },
  { id: 'cd', label: 'CD' },
  { id: 'aux1', label: 'Aux 1' },
  { id: 'aux2', label: 'Aux 2' },
  { id: 'local', label: 'Local' },
];

// Levels and sources are not pushed: the driver asks for them after each key that it hears of.
const PROPERTIES: Properties = {
  // Follows from the keys, as no packet reports it.
  power: { set: true, toggle: true, push: true, inferred: true },
  mute: { toggle: true },
  volume: { set: true, step: true, ask: true },
  source: { set: true, ask: true },
  bass: { set: true, ask: true },
  treble: { set: true, ask: true },
  balance: { set: true, ask: true },
  localVolume: { set: true, ask: true },
  display: { set: true, push: true },
  flashing: { set: true, push: true },
  key: { push: true },
};

export function buildModel(options: Options): CasaModel {
  const topVolume = typeof options.topVolume === 'number' ? options.topVolume : DEFAULT_TOP_VOLUME;
  return {
    ...MODEL,
    brand: 'B&W',
    basis: 'vendor',
    line: { baudRate: 9600, framing: '8N1' },
    cable:
      "A straight cable to the controller's 9-pin socket. Each controller of a network needs its own port and device.",
    silenceHint: 'The controller needs software 2.14 or later, and must not be in boot mode (Config switch 2 down).',
    topVolume,
    zones: ZONES.map((id, index) => ({
      id,
      name: LETTERS[index] ?? id,
      properties: PROPERTIES,
      volume: { min: 0, max: topVolume, step: 1, unit: 'native' },
      sources: SOURCES,
      sound: { bass: TONE, treble: TONE, balance: TONE },
      playback: ['stop', 'next', 'previous', 'forward', 'rewind'],
    })),
    properties: { version: { ask: true }, sourceVersion: { ask: true } },
    commands: buildCommands(topVolume),
    raw: { format: 'hex', example: '06 80 01' },
    options: {
      topVolume: {
        type: 'integer',
        title: 'Top volume',
        description: `The loudest level that a keypad reaches, which is 100 %. Blank is ${DEFAULT_TOP_VOLUME}.`,
        minimum: LOCAL_VOLUME.min,
        // Levels are signed bytes.
        maximum: 127,
        default: DEFAULT_TOP_VOLUME,
      },
    },
  };
}
