import { type CommandSpec, group, type Schema, type VolumeScale } from '../../src/core/kit';
import { INPUTS, SHIFT_KEYS, SOUND, SOUND_FIELDS, TRIGGER_CHANNELS, TUNER } from './codec/codes';
import { PRESET_PATTERN } from './codec/presets';

type Keys = Readonly<Record<string, { label: string; opcode: number }>>;

/** Commands that are an opcode and nothing else. */
export const SOUND_KEYS: Keys = {
  soundFieldNext: { label: 'Next sound field', opcode: SOUND.next },
  soundFieldPrevious: { label: 'Previous sound field', opcode: SOUND.previous },
  autoDecode: { label: 'Auto decode', opcode: SOUND.autoDecode },
  stereo: { label: '2-channel stereo', opcode: SOUND.stereo },
  analogDirect: { label: 'Analog direct', opcode: SOUND.analogDirect },
  multi1Direct: { label: 'Multi-channel 1 direct', opcode: SOUND.multi1Direct },
  multi2Direct: { label: 'Multi-channel 2 direct', opcode: SOUND.multi2Direct },
};

export const TUNER_KEYS: Keys = {
  presetUp: { label: 'Next preset', opcode: TUNER.presetUp },
  presetDown: { label: 'Previous preset', opcode: TUNER.presetDown },
  fm: { label: 'FM band', opcode: TUNER.fm },
  am: { label: 'AM band', opcode: TUNER.am },
  tuneUp: { label: 'Tune up', opcode: TUNER.up },
  tuneDown: { label: 'Tune down', opcode: TUNER.down },
  scanUp: { label: 'Scan up', opcode: TUNER.scanUp },
  scanDown: { label: 'Scan down', opcode: TUNER.scanDown },
  scanStop: { label: 'Stop scanning', opcode: TUNER.scanStop },
  direct: { label: 'Direct tuning key', opcode: TUNER.direct },
};

const SWITCH: Schema = { type: 'boolean', examples: [true] };
const CHANNEL: Schema = { type: 'integer', title: 'Channel', minimum: 1, maximum: TRIGGER_CHANNELS };
const PRESET: Schema = {
  type: 'string',
  pattern: PRESET_PATTERN,
  description: 'a bank (A to O, FM, AM, LW, MW, SW, TV or UKV) and a number from 1 to 254',
  examples: ['A2', 'FM 2'],
};
const STATION: Schema = {
  type: 'object',
  properties: {
    band: { type: 'string', title: 'Band', enum: ['fm', 'am'] },
    frequency: {
      type: 'number',
      title: 'Frequency',
      description: 'MHz for FM, kHz for AM',
      minimum: 76,
      maximum: 1710,
    },
  },
  required: ['band', 'frequency'],
  additionalProperties: false,
  examples: [{ band: 'fm', frequency: 101.1 }],
};

type Row = Omit<CommandSpec, 'group'>;

const rowsOf = (keys: Keys): Row[] => Object.entries(keys).map(([id, { label }]) => ({ id, label }));
const oneOf = (table: readonly { id: string }[], example: string): Schema => ({
  type: 'string',
  enum: table.map(({ id }) => id),
  examples: [example],
});

export function buildCommands({ min, max, step }: VolumeScale): CommandSpec[] {
  const level: Schema = { type: 'number', title: 'dB', minimum: min, maximum: max, multipleOf: step };
  const span = (max - min) / step;
  const steps: Schema = { type: 'integer', title: 'Steps', minimum: -span, maximum: span, examples: [-2] };
  return [
    ...group('Power', { zones: 'all', affects: ['power'] }, [
      { id: 'powerOn', label: 'Power on', wakes: true },
      { id: 'powerOff', label: 'Power off' },
      { id: 'powerSet', label: 'Set power', value: SWITCH, wakes: true },
    ]),
    ...group('Volume', { zones: 'all', affects: ['volume'] }, [
      { id: 'volume', label: 'Set volume', value: level, volume: 'level' },
      { id: 'volumeUp', label: 'Volume up', volume: 'up' },
      { id: 'volumeDown', label: 'Volume down', volume: 'down' },
      { id: 'volumeMove', label: 'Move volume by steps', value: steps },
      { id: 'volumeMinimum', label: 'Volume to minus infinity' },
      { id: 'muteOn', label: 'Mute on', affects: ['mute'] },
      { id: 'muteOff', label: 'Mute off', affects: ['mute'] },
    ]),
    ...group('Source', { zones: 'all', affects: ['source', 'videoSource'] }, [
      { id: 'source', label: 'Select input', value: oneOf(INPUTS, 'cd') },
    ]),
    ...group('Sound field', { affects: ['surround'] }, [
      { id: 'soundField', label: 'Select sound field', value: oneOf(SOUND_FIELDS, 'normalSurround') },
      ...rowsOf(SOUND_KEYS),
    ]),
    ...group('Tuner', { affects: ['preset', 'scanning'] }, [
      { id: 'preset', label: 'Select preset', value: PRESET },
      { id: 'frequency', label: 'Tune to a frequency', value: STATION },
      ...rowsOf(TUNER_KEYS),
      { id: 'digit', label: 'Number key', value: { type: 'integer', minimum: 0, maximum: 9 } },
      { id: 'shift', label: 'Preset bank key', value: { type: 'string', enum: SHIFT_KEYS } },
    ]),
    ...group('12 V triggers', { affects: ['triggers'], value: CHANNEL }, [
      { id: 'triggerOn', label: 'Trigger on' },
      { id: 'triggerOff', label: 'Trigger off' },
    ]),
    ...group('Status', {}, [
      { id: 'getStatus', label: 'Get zone status', zones: 'all' },
      { id: 'getVolume', label: 'Get volume', zones: 'all' },
      { id: 'getSoundField', label: 'Get sound field' },
      { id: 'getTuner', label: 'Get tuner status' },
      { id: 'getPreset', label: "Get a preset's station", value: PRESET },
      { id: 'getPresetName', label: "Get a preset's name", value: PRESET },
    ]),
  ];
}
