import { badValue, type PlaybackAction, show } from '../../../src/core/kit';
import { decodeBoard, wordOf } from './board';
import {
  BOARD_PREFIX,
  BOARD_SETTINGS,
  type BoardSetting,
  DB_PER_TONE_STEP,
  FLAT_TONE,
  type Input,
  PLAY_MODES,
  type PlayMode,
  threeDigits,
} from './codes';
import type { Message } from './frames';
import { MAX_PAYLOAD_LENGTH, SHORT_LENGTH } from './packet';

interface BaseRequest {
  /** It is not in the SA50's own list, so the firmware may lack it. */
  optional?: boolean;
}

/** Asks for a message of one type. */
export interface Question extends BaseRequest {
  kind: 'question';
  payload: string;
  answer: Message['type'];
}

/** Changes something, or asks the amplifier board, which promises no answer. */
export interface Action extends BaseRequest {
  kind: 'action';
  payload: string | Buffer;
  confirmedBy(message: Message): boolean;
  /** The type of the report that the unit always sends, if there is one. */
  promises?: Message['type'];
  /** Asked afterwards, unless the unit reports the result by itself. */
  readBack?: Question | Action;
  /** Replaces the message that confirms it as the reply. */
  replyOf?(message: Message): unknown;
  /** Any value confirms a toggle, so two toggles must not share one report. */
  toggles?: boolean;
}

/** Plays a preset: the one with this number, or a neighbour. */
export interface Recall extends BaseRequest {
  kind: 'recall';
  payload: string;
  preset?: number;
}

export type Request = Question | Action | Recall;

const optional = <R extends Request>(request: R): R => ({ ...request, optional: true });
const question = (payload: string, answer: Question['answer']): Question => ({ kind: 'question', payload, answer });

function action(payload: Action['payload'], confirmedBy: Action['confirmedBy'], more?: Partial<Action>): Action {
  return { kind: 'action', payload, confirmedBy, ...more };
}

export const ASK = {
  volume: question('MCU+VOL+GET', 'volume'),
  mute: optional(question('MCU+MUT+GET', 'mute')),
  tone: question('MCU+PAS+EQGet&', 'tone'),
  source: question('MCU+PLM+GET', 'source'),
  playback: question('MCU+PLY+GET', 'playback'),
  playMode: optional(question('MCU+PLP+GET', 'playMode')),
  device: question('MCU+DEV+GET', 'device'),
  info: optional(question('MCU+INF+GET', 'info')),
  usbDrive: optional(question('MCU+USB+GET', 'usbDrive')),
  metadata: question('MCU+MEA+GET', 'metadata'),
  status: question('MCU+PINFGET', 'status'),
};

/** The same question, with the line free for other commands while its answer is awaited. */
export function unawaited({ payload, answer, optional }: Question): Action {
  return action(payload, ({ type }) => type === answer, { optional });
}

const isPlayback = ({ type }: Message) => type === 'playback';
const isPlaying = (playing: boolean) => (message: Message) =>
  message.type === 'playback' && message.playing === playing;

export const STOP = action('MCU+PLY-STP', isPlaying(false));

export const PLAYBACK = {
  play: action('MCU+PLY-PLA', isPlaying(true)),
  pause: action('MCU+PLY-PUS', isPlaying(false)),
  toggle: action('MCU+PLY+PUS', isPlayback, { toggles: true }),
  stop: STOP,
  next: action('MCU+PLY+NXT', isPlayback),
  previous: action('MCU+PLY+PRV', isPlayback),
} satisfies Partial<Record<PlaybackAction, Action>>;

export const POWER_OFF = action('MCU+POW+OFF', () => false);

export function setVolume(level: number): Action {
  const isSet = (message: Message) => message.type === 'volume' && message.volume === level;
  return action(`MCU+VOL+${threeDigits(level)}`, isSet, { promises: 'volume' });
}

export function setMute(mute: boolean): Action {
  const isSet = (message: Message) => message.type === 'mute' && message.mute === mute;
  return action(`MCU+MUT+${threeDigits(Number(mute))}`, isSet, { promises: 'mute' });
}

export function setTone(control: 'bass' | 'treble', level: number): Action {
  const isSet = (message: Message) => message.type === 'tone' && message[control] === level;
  return action(`MCU+PAS+EQSet:${control}:${level + FLAT_TONE}&`, isSet, { readBack: ASK.tone });
}

/** The same on a model that counts in dB. An odd number goes to the step nearer to flat. */
export function setToneInDb(control: 'bass' | 'treble', dB: number): Action {
  const steps = Math.trunc(dB / DB_PER_TONE_STEP);
  return { ...setTone(control, steps), replyOf: () => ({ type: 'tone', [control]: steps * DB_PER_TONE_STEP }) };
}

export function setSource({ id, select, word }: Input, throughBoard: boolean): Action {
  const isSet = (message: Message) => message.type === 'source' && message.source === id;
  if (select === undefined || (throughBoard && word)) {
    return optional(action(`${BOARD_PREFIX}SRC:${word}&`, isSet, { readBack: ASK.source }));
  }
  return action(`MCU+PLM+${threeDigits(select)}`, isSet, { readBack: ASK.source });
}

export function setPlayMode(mode: PlayMode): Action {
  const isSet = (message: Message) => 'playMode' in message && message.playMode === mode;
  return action(`MCU+PLP+${threeDigits(PLAY_MODES.indexOf(mode))}`, isSet, { readBack: ASK.status });
}

export function recallPreset(preset: number): Recall {
  return { kind: 'recall', payload: `MCU+KEY+${threeDigits(preset)}`, preset };
}

export function stepPreset(direction: 1 | -1): Recall {
  return { kind: 'recall', payload: direction > 0 ? 'MCU+KEY+NXT' : 'MCU+KEY+PRE', optional: direction < 0 };
}

export function storePreset(preset: number): Action {
  // The vendor shows only `FF2`, for preset 2. Any other code may be a failure.
  const codes = [preset.toString(16).toUpperCase(), String(preset)].map((digits) => digits.padStart(3, 'F'));
  const isStored = (message: Message) => message.type === 'presetStore' && codes.includes(message.result);
  return optional(action(`MCU+PRE+${threeDigits(preset)}`, isStored));
}

export function rename(name: string): Action {
  const isSet = (message: Message) => 'deviceName' in message && message.deviceName === name;
  return optional(action(`MCU+NAM+SET${name}&`, isSet, { readBack: ASK.device }));
}

export function setLed(on: boolean): Action {
  const isSet = (message: Message) => message.type === 'led' && message.led === on;
  return optional(action(`${BOARD_PREFIX}LED:${Number(on)}&`, isSet));
}

/** The board repeats the word that it answers, and may report others first. */
function answers(text: string): Action['confirmedBy'] {
  const word = wordOf(text);
  return (message) => {
    if (message.type === 'passThrough') return wordOf(message.text) === word;
    return (message.type === 'led' && word === 'LED') || (message.type === 'source' && word === 'SRC');
  };
}

export function passThrough(text: string): Action {
  return optional(action(`${BOARD_PREFIX}${text}&`, answers(text)));
}

const boardReply = (message: Message) =>
  message.type === 'passThrough' && { type: 'board', ...decodeBoard(message.text) };

export function askBoard(word: string): Action {
  return { ...passThrough(word), replyOf: boardReply };
}

export function setOnBoard(name: BoardSetting, value: number): Action {
  const { word } = BOARD_SETTINGS[name];
  const isSet = (message: Message) => message.type === 'passThrough' && decodeBoard(message.text)[name] === value;
  const replyOf = () => ({ type: name === 'bass' || name === 'treble' ? 'tone' : 'board', [name]: value });
  return optional(action(`${BOARD_PREFIX}${word}:${value}&`, isSet, { readBack: askBoard(word), replyOf }));
}

/** The closing `&` of a long body is added if it is missing. */
export function raw(body: Buffer): Action {
  const text = body.toString('latin1');
  // eslint-disable-next-line no-control-regex -- They are what is looked for.
  if (/[\x00-\x1f]|&./s.test(text) || body.length >= MAX_PAYLOAD_LENGTH) {
    const form = 'one message under 64 KiB, with no control character and with & only at its end';
    throw badValue(`The value of raw must be ${form}, not ${show(body.toString())}.`);
  }
  const payload = body.length > SHORT_LENGTH && !text.endsWith('&') ? Buffer.from(`${text}&`, 'latin1') : body;
  if (text.startsWith(BOARD_PREFIX))
    return optional(action(payload, answers(text.slice(BOARD_PREFIX.length).replace('&', ''))));
  return optional(action(payload, ({ type }) => type !== 'progress' && type !== 'metadataReady'));
}
