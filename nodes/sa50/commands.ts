import type { CommandSpec, Schema } from '../../src/core/kit';
import {
  BOARD_SETTINGS,
  type BoardSetting,
  INPUTS,
  MAX_VOLUME,
  MODULE_INPUTS,
  PLAY_MODES,
  type PlayMode,
  PRESET_COUNT,
  SA50_TONE_RANGE,
} from './codec/codes';
import * as requests from './codec/encode';
import { ASK, askBoard, PLAYBACK, type Request } from './codec/encode';

export interface ArylicCommand extends CommandSpec {
  /** `value` conforms to the command's schema. Left out where the driver must choose the request by the unit's board. */
  request?(value: unknown): Request;
}

type Details = Omit<CommandSpec, 'id' | 'label' | 'group'>;
type Row = [id: string, label: string, request: ArylicCommand['request'], details?: Details];

const LEVEL: Schema = { type: 'integer', minimum: 0, maximum: MAX_VOLUME };
const TONE: Schema = { type: 'integer', minimum: SA50_TONE_RANGE.min, maximum: SA50_TONE_RANGE.max };
const PRESET: Schema = { type: 'integer', minimum: 1, maximum: PRESET_COUNT };

/** Text that can neither end its message or field, nor be read as the start of another. */
function plainText(maxLength: number, example: string): Schema {
  return {
    type: 'string',
    pattern: '^(?!.*(?:MCU|AXX)\\+)(?=.*\\S)[^&;\\u0000-\\u001f\\u007f\\u2028\\u2029]+$',
    description: 'text on one line, without &, ;, MCU+ or AXX+',
    maxLength,
    examples: [example],
  };
}

const changes = (property: string, value?: Schema): Details => ({
  zones: ['1'],
  affects: [property],
  ...(value && { value }),
});

function group(name: string, rows: Row[]): ArylicCommand[] {
  return rows.map(([id, label, request, details]) => ({ id, label, group: name, request, ...details }));
}

const SA50_TONE: Row[] = [
  ['bass', 'Set the bass', undefined, changes('bass', TONE)],
  ['treble', 'Set the treble', undefined, changes('treble', TONE)],
  ['getTone', 'Ask for bass and treble', () => ASK.tone],
];

function boardSetting(name: BoardSetting, label: string): Row {
  const { min, max } = BOARD_SETTINGS[name];
  return [name, label, undefined, changes(name, { type: 'integer', minimum: min, maximum: max })];
}

const boardSound = (): Row[] => [
  boardSetting('bass', 'Set the bass, in dB'),
  boardSetting('middle', 'Set the middle, in dB'),
  boardSetting('treble', 'Set the treble, in dB'),
  ['getTone', 'Ask for bass, middle and treble', undefined],
  boardSetting('balance', 'Set the balance'),
  ['getBalance', 'Ask for the balance', () => askBoard(BOARD_SETTINGS.balance.word)],
  boardSetting('maxVolume', "Set the board's largest volume"),
  ['getMaxVolume', "Ask for the board's largest volume", () => askBoard(BOARD_SETTINGS.maxVolume.word)],
];

/** The SA50's document has 003 as "no loop", and its siblings' as "shuffle once". 002 shuffles in both. */
const setSa50PlayMode = (mode: PlayMode) => requests.setPlayMode(mode === 'shuffle' ? 'shuffleRepeat' : mode);

// prettier-ignore
export const buildCommands = (isSa50: boolean): ArylicCommand[] => [
  ...group('Sound', [
    ['volume', 'Set the volume', undefined, { ...changes('volume', LEVEL), volume: 'level' }],
    ['getVolume', 'Ask for the volume', () => ASK.volume],
    ['muteOn', 'Mute', () => requests.setMute(true), changes('mute')],
    ['muteOff', 'Unmute', () => requests.setMute(false), changes('mute')],
    ['getMute', 'Ask whether it is muted', () => ASK.mute],
    ...(isSa50 ? SA50_TONE : boardSound()),
  ]),
  ...group('Source', [
    ['source', 'Choose a source', undefined, changes('source', { type: 'string', enum: (isSa50 ? MODULE_INPUTS : INPUTS).map(({ id }) => id) })],
    ['getSource', 'Ask for the source', () => ASK.source],
  ]),
  ...group('Playback', [
    ['play', 'Play', () => PLAYBACK.play, changes('playback')],
    ['pause', 'Pause', () => PLAYBACK.pause, changes('playback')],
    ['playPause', 'Play or pause', () => PLAYBACK.toggle, changes('playback')],
    ['next', 'Next track', () => PLAYBACK.next, changes('playback')],
    ['previous', 'Previous track', () => PLAYBACK.previous, changes('playback')],
    ['stop', 'Stop and clear the playlist', () => PLAYBACK.stop, changes('playback')],
    ['playMode', 'Set repeat and shuffle', (mode) => (isSa50 ? setSa50PlayMode : requests.setPlayMode)(mode as PlayMode), changes('playMode', { type: 'string', enum: PLAY_MODES })],
    ['getPlayback', 'Ask whether it is playing', () => ASK.playback],
    ['getPlayMode', 'Ask for repeat and shuffle', () => ASK.playMode],
    ['getMetadata', 'Ask for title, artist and album', () => ASK.metadata],
    ['getStatus', 'Ask for the whole playback status', () => ASK.status],
  ]),
  ...group('Presets', [
    ['preset', 'Play a preset', (preset) => requests.recallPreset(preset as number), changes('preset', PRESET)],
    ['nextPreset', 'Play the next preset', () => requests.stepPreset(1), changes('preset')],
    ['previousPreset', 'Play the previous preset', () => requests.stepPreset(-1), changes('preset')],
    ['storePreset', 'Store what is playing as a preset', (preset) => requests.storePreset(preset as number), { value: PRESET }],
  ]),
  ...group('Unit', [
    ['getDeviceInfo', 'Ask for its name and network', () => ASK.device],
    ...(isSa50 ? [] : [['getInfo', 'Ask for its product, firmware, inputs and presets', () => ASK.info] satisfies Row]),
    ['rename', 'Rename the unit', (name) => requests.rename(name as string), { affects: ['deviceName'], value: plainText(64, 'Kitchen') }],
    ['led', 'Switch the front light', (on) => requests.setLed(on as boolean), { affects: ['led'], value: { type: 'boolean' } }],
  ]),
  ...group('Advanced', [
    ['passThrough', 'Send text to the amplifier board', (text) => requests.passThrough(text as string), { unsafe: true, value: plainText(256, 'LED:1') }],
    ['powerOff', 'Power off (no command switches it on again)', () => requests.POWER_OFF, { unsafe: true }],
  ]),
];
