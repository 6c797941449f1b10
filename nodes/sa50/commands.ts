import type { CommandSpec, Schema } from '../../src/core/kit';
import { MAX_VOLUME, PLAY_MODES, type PlayMode, PRESET_COUNT, SOURCES } from './codec/codes';
import * as requests from './codec/encode';
import { ASK, PLAYBACK, type Request } from './codec/encode';

export interface Sa50Command extends CommandSpec {
  /** `value` conforms to the command's schema. */
  request(value: unknown): Request;
}

type Details = Omit<CommandSpec, 'id' | 'label' | 'group'>;
type Row = [id: string, label: string, request: Sa50Command['request'], details?: Details];

const LEVEL: Schema = { type: 'integer', minimum: 0, maximum: MAX_VOLUME };
const TONE: Schema = { type: 'integer', minimum: -5, maximum: 4 };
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

function group(name: string, rows: Row[]): Sa50Command[] {
  return rows.map(([id, label, request, details]) => ({ id, label, group: name, request, ...details }));
}

// prettier-ignore
export const buildCommands = (): Sa50Command[] => [
  ...group('Sound', [
    ['volume', 'Set the volume', (level) => requests.setVolume(level as number), { ...changes('volume', LEVEL), volume: 'level' }],
    ['getVolume', 'Ask for the volume', () => ASK.volume],
    ['muteOn', 'Mute', () => requests.setMute(true), changes('mute')],
    ['muteOff', 'Unmute', () => requests.setMute(false), changes('mute')],
    ['getMute', 'Ask whether it is muted', () => ASK.mute],
    ['bass', 'Set the bass', (level) => requests.setTone('bass', level as number), changes('bass', TONE)],
    ['treble', 'Set the treble', (level) => requests.setTone('treble', level as number), changes('treble', TONE)],
    ['getTone', 'Ask for bass and treble', () => ASK.tone],
  ]),
  ...group('Source', [
    ['source', 'Choose a source', (id) => requests.setSource(id as string), changes('source', { type: 'string', enum: SOURCES.map(({ id }) => id) })],
    ['getSource', 'Ask for the source', () => ASK.source],
  ]),
  ...group('Playback', [
    ['play', 'Play', () => PLAYBACK.play, changes('playback')],
    ['pause', 'Pause', () => PLAYBACK.pause, changes('playback')],
    ['playPause', 'Play or pause', () => PLAYBACK.toggle, changes('playback')],
    ['next', 'Next track', () => PLAYBACK.next, changes('playback')],
    ['previous', 'Previous track', () => PLAYBACK.previous, changes('playback')],
    ['stop', 'Stop and clear the playlist', () => PLAYBACK.stop, changes('playback')],
    ['playMode', 'Set repeat and shuffle', (mode) => requests.setPlayMode(mode as PlayMode), changes('playMode', { type: 'string', enum: PLAY_MODES })],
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
    ['rename', 'Rename the unit', (name) => requests.rename(name as string), { affects: ['deviceName'], value: plainText(64, 'Kitchen') }],
    ['led', 'Switch the front light', (on) => requests.setLed(on as boolean), { affects: ['led'], value: { type: 'boolean' } }],
  ]),
  ...group('Advanced', [
    ['passThrough', 'Send text to the amplifier board', (text) => requests.passThrough(text as string), { unsafe: true, value: plainText(256, 'LED:1') }],
    ['powerOff', 'Power off (no command switches it on again)', () => requests.POWER_OFF, { unsafe: true }],
  ]),
];
