import { type CommandSpec, group, type Schema } from '../../src/core/kit';
import {
  BANDS,
  KEYS,
  MAX_ATTENUATION,
  PRESET_COUNT,
  SOURCE_NAME_LENGTH,
  SOURCES,
  TONE_OFFSET,
  TUNERS,
  ZONE_NAME_LENGTH,
} from './protocol';

export function fields(properties: Record<string, Schema>): Schema {
  const required = Object.keys(properties).filter((name) => properties[name]?.default === undefined);
  return { type: 'object', properties, required, additionalProperties: false };
}

const name = (maxLength: number, example: string): Schema => ({
  type: 'string',
  title: 'Name',
  maxLength,
  pattern: '^(?! *$| *\\? *$)[ -~]+$',
  description: 'plain ASCII text on one line, and not just "?"',
  examples: [example],
});

const source = (): Schema => ({ type: 'string', title: 'Source', enum: SOURCES.map(({ id }) => id) });
const preset = (): Schema => ({ type: 'integer', title: 'Preset', minimum: 1, maximum: PRESET_COUNT });

function zoneCommands(): CommandSpec[] {
  const level: Schema = { type: 'integer', title: 'Level (dB)', minimum: -MAX_ATTENUATION, maximum: 0 };
  const tone: Schema = { type: 'integer', title: 'Level (dB)', minimum: -TONE_OFFSET, maximum: TONE_OFFSET };
  return [
    ...group('Zone', { zones: 'all' }, [
      { id: 'powerOff', label: 'Power off', affects: ['power'] },
      { id: 'powerOn', label: 'Power on', affects: ['power'], wakes: true },
      { id: 'getPower', label: 'Ask for the power' },
      { id: 'source', label: 'Source', value: source(), affects: ['source'] },
      { id: 'getSource', label: 'Ask for the source' },
      { id: 'volume', label: 'Volume', value: level, volume: 'level' },
      { id: 'volumeUp', label: 'Volume up', volume: 'up' },
      { id: 'volumeDown', label: 'Volume down', volume: 'down' },
      { id: 'getVolume', label: 'Ask for the volume' },
      { id: 'muteOn', label: 'Mute on', affects: ['mute'] },
      { id: 'muteOff', label: 'Mute off', affects: ['mute'] },
      { id: 'bass', label: 'Bass', value: tone, affects: ['bass'] },
      { id: 'treble', label: 'Treble', value: tone, affects: ['treble'] },
    ]),
    ...group('House', {}, [
      { id: 'allOff', label: 'All zones off', affects: ['power'] },
      { id: 'allOn', label: 'All zones on', affects: ['power'], wakes: true },
      { id: 'groupMuteOn', label: "Mute the zones of the unit's mute menu", affects: ['mute'] },
      { id: 'groupMuteOff', label: "Unmute the zones of the unit's mute menu", affects: ['mute'] },
      { id: 'getZoneCount', label: 'Ask for the number of zones' },
    ]),
    ...group('Keys', { zones: 'all' }, [
      ...KEYS.map(({ id, label }) => ({ id, label })),
      { id: 'digit', label: 'Number key', value: { type: 'integer', title: 'Digit', minimum: 0, maximum: 9 } },
    ]),
  ];
}

function nameCommands(): CommandSpec[] {
  const sourceName = fields({ source: source(), name: name(SOURCE_NAME_LENGTH, 'CD') });
  return group('Names', {}, [
    { id: 'zoneName', label: 'Name a zone', zones: 'all', value: name(ZONE_NAME_LENGTH, 'Pantry') },
    { id: 'getZoneName', label: "Ask for a zone's name", zones: 'all' },
    { id: 'sourceName', label: 'Name a source', value: sourceName },
    { id: 'getSourceName', label: "Ask for a source's name", value: source() },
  ]);
}

function tunerCommands(): CommandSpec[] {
  const { fm, am } = BANDS;
  const mhz: Schema = { type: 'number', title: 'MHz', minimum: fm.min, maximum: fm.max, multipleOf: fm.step };
  const khz: Schema = { type: 'integer', title: 'kHz', minimum: am.min, maximum: am.max };
  return [
    ...group('Tuner', { tuners: TUNERS, affects: ['preset'] }, [
      { id: 'tuneFm', label: 'Tune FM', value: mhz },
      { id: 'tuneAm', label: 'Tune AM', value: khz },
      { id: 'band', label: 'Band', value: { type: 'string', title: 'Band', enum: Object.keys(BANDS) } },
      { id: 'seekUp', label: 'Seek up' },
      { id: 'seekDown', label: 'Seek down' },
      { id: 'storeFm', label: 'Store an FM preset', value: fields({ preset: preset(), frequency: mhz }) },
      { id: 'storeAm', label: 'Store an AM preset', value: fields({ preset: preset(), frequency: khz }) },
    ]),
    ...group('Tuner', { tuners: TUNERS }, [
      { id: 'getFrequency', label: 'Ask for the frequency' },
      { id: 'getPreset', label: 'Ask for the preset' },
    ]),
  ];
}

/** Everything but the iPod. */
export function controllerCommands(): CommandSpec[] {
  return [...zoneCommands(), ...nameCommands(), ...tunerCommands()];
}
