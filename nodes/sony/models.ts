import type { Access, BandSpec, Model, Options, PresetSpec, VolumeScale, ZoneSpec } from '../../src/core/kit';
import { INPUTS, SHIFT_KEYS, SOUND_FIELDS } from './codec/codes';
import { MAIN_ZONE } from './codec/encode';
import { buildCommands } from './commands';
import { POLL_SECONDS } from './timings';

export interface SonyModel extends Model {
  /** In steps of half a dB. */
  scale: VolumeScale;
}

/** The four differ in nothing that the protocol shows. */
export const MODEL_NAMES = ['STR-DA4ES', 'STR-DA7ES', 'STR-VA333ES', 'STR-VZ555ES'] as const;

/** Wide enough for every region's tuner. */
const TUNING_BANDS = {
  fm: { id: 'fm', min: 76, max: 108, step: 0.05 },
  am: { id: 'am', min: 530, max: 1710, step: 1 },
} as const satisfies Record<string, BandSpec>;

export const PRESETS_PER_BANK = 30;

export const PRESETS: PresetSpec = {
  numbers: { min: 1, max: PRESETS_PER_BANK },
  banks: [...SHIFT_KEYS, 'FM', 'AM'],
  step: true,
  bands: Object.values(TUNING_BANDS),
};

const ASKED: Access = { ask: true };
const SET: Access = { set: true, ask: true };
const STEPPED: Access = { set: true, step: true, ask: true };

const ZONE_PROPERTIES = { power: SET, mute: SET, volume: STEPPED, source: STEPPED, videoSource: ASKED };

export const AMPLIFIER_PROPERTIES = { headphones: ASKED, osd: ASKED, sleep: ASKED, autoFunction: ASKED, triggers: SET };
export const SOUND_PROPERTIES = { surround: STEPPED, soundFieldLock: ASKED };
export const TUNER_PROPERTIES = {
  band: SET,
  frequency: STEPPED,
  preset: STEPPED,
  tuned: ASKED,
  mono: ASKED,
  rds: ASKED,
  scanning: ASKED,
};

const DEFAULT_TOP_DB = 0;
export const HALF_DB = 0.5;

export const modelId = (name: string) => `sony-${name.toLowerCase()}`;

export function buildModel(name: string, { topDb }: Options): SonyModel {
  const scale: VolumeScale = {
    min: -90,
    max: Number(topDb ?? DEFAULT_TOP_DB),
    step: HALF_DB,
    unit: 'dB',
    keysPassMax: true,
  };
  return {
    id: modelId(name),
    brand: 'Sony',
    name,
    basis: 'vendor',
    line: { baudRate: 9600, framing: '8N1' },
    cable: "Connect to the receiver's RS-232C socket. If a straight cable gets no answer, try a null-modem one.",
    silenceHint: 'If the receiver has a setting for RS-232C or external control, switch it on.',
    pollSeconds: POLL_SECONDS,
    scale,
    // Until a zone has shown the size of its step, it may be a whole dB.
    zones: buildZones({ ...scale, keyStep: 1, slack: HALF_DB }),
    properties: { ...AMPLIFIER_PROPERTIES, ...TUNER_PROPERTIES },
    commands: buildCommands(scale),
    raw: { format: 'hex', example: 'A0 82 00' },
    options: {
      topDb: {
        type: 'number',
        title: 'Top of the scale',
        description: 'The level in dB that is 100 %. The scale starts at -90 dB.',
        minimum: -60,
        maximum: 30,
        multipleOf: scale.step,
        default: DEFAULT_TOP_DB,
      },
    },
  };
}

function buildZones(volume: VolumeScale): ZoneSpec[] {
  const sources = INPUTS.map(({ id, label }) => ({ id, label }));
  const room = { properties: ZONE_PROPERTIES, volume, sources, presets: PRESETS };
  return [
    {
      ...room,
      id: MAIN_ZONE,
      name: 'Main room',
      properties: { ...ZONE_PROPERTIES, ...SOUND_PROPERTIES },
      sources: sources.filter(({ id }) => id !== 'main'),
      sound: { surround: { modes: SOUND_FIELDS.map(({ id, label }) => ({ id, label })) } },
    },
    { ...room, id: '2', name: '2nd room' },
    { ...room, id: '3', name: '3rd room' },
  ];
}
