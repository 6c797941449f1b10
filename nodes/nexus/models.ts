import { type Model, PLAYBACK_ACTIONS, type SourceSpec, type ZoneSpec } from '../../src/core/kit';
import { BANDS, MAX_ZONES, PRESET_COUNT, slotOf, SOURCES, TONE_OFFSET, VOLUME } from './codec/codes';
import { buildCommands } from './commands';

export const MODEL = { id: 'nexus-c-816', name: 'C-816' } as const;

const TONE = { min: -TONE_OFFSET, max: TONE_OFFSET, step: 1 };

function sources(): SourceSpec[] {
  return SOURCES.map(({ id, label, code }) => {
    const slot = slotOf(id);
    return { id, label, aliases: [label, code, ...(slot ? [`slot ${slot}`, `iPod ${slot}`] : [])] };
  });
}

function zones(): ZoneSpec[] {
  const shared: Omit<ZoneSpec, 'id' | 'name'> = {
    properties: {
      power: { set: true, ask: true, push: true },
      source: { set: true, ask: true, push: true },
      volume: { set: true, step: true, ask: true, push: true },
      mute: { set: true, push: true },
      bass: { set: true, push: true },
      treble: { set: true, push: true },
      key: { push: true },
      playback: { set: true, ask: true },
      title: { push: true },
      artist: { push: true },
      album: { push: true },
      shuffle: { set: true },
      repeat: { set: true },
    },
    volume: VOLUME,
    sources: sources(),
    sound: { bass: TONE, treble: TONE },
    presets: {
      numbers: { min: 1, max: PRESET_COUNT },
      step: true,
      store: true,
      bands: [BANDS.fm, BANDS.am],
      sources: ['tuner'],
      direct: ['tune', 'store'],
    },
    playback: PLAYBACK_ACTIONS,
  };
  return Array.from({ length: MAX_ZONES }, (_, index) => ({
    id: `${index + 1}`,
    name: `Zone ${index + 1}`,
    ...shared,
  }));
}

/** It has all 16 zones. The driver drops the upper eight if the unit says that it has no second chassis. */
export function buildModel(): Model {
  return {
    ...MODEL,
    brand: 'Nexus',
    basis: 'vendor',
    line: { baudRate: 19200, framing: '8N1' },
    cable: 'A straight cable to the female DB9 socket, on which the unit sends on pin 2 and listens on pin 3.',
    zones: zones(),
    learnsNames: true,
    tuners: [
      { id: 'tuner1', label: 'Tuner 1' },
      { id: 'tuner2', label: 'Tuner 2' },
    ],
    properties: {
      band: { set: true, ask: true },
      frequency: { set: true, ask: true },
      preset: { set: true, ask: true },
      ipodControl: { set: true, push: true },
    },
    commands: buildCommands(),
    raw: { format: 'text', example: 'ZONES?' },
    options: {
      tunerNameFirst: {
        type: 'boolean',
        title: 'Tuner name first',
        description: "Turn on if Input 1 shows the tuner's name, and each other source that of the one before it.",
      },
      ipodHold: {
        type: 'number',
        minimum: 1,
        maximum: 30,
        title: 'iPod hold (s)',
        description: 'Gives an iPod back to the keypads this long after its last command. Blank leaves it 32 s.',
      },
    },
  };
}
