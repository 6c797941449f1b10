import { ifKnown } from '../../src/core/kit';
import { INPUTS, MAX_VOLUME, meaningOf, sourceOf } from './codes';
import {
  findSetting,
  INPUT_SETTINGS,
  readNumber,
  readSwitch,
  readValue,
  type SettingValue,
  USER_SETTINGS,
} from './settings';

/** What stands between the dollar signs of a line from the unit. */
export type Reply =
  | { type: 'fail'; code: number; meaning: string; field?: number }
  | { type: 'status'; code: number; meaning: string }
  | { type: 'volume'; volume: number }
  | { type: 'balance'; balance: number }
  | { type: 'mute'; mute: boolean }
  | { type: 'stereo'; stereo: boolean }
  | { type: 'power'; power: boolean }
  | { type: 'source'; source: string }
  /** The name is null if no input has the one that was asked for. */
  | { type: 'namedSource'; name: string | null }
  | { type: 'setting'; setting: string; value: SettingValue }
  | { type: 'inputSetting'; input: number; setting: string; value: SettingValue }
  | { type: 'displayTest' | 'pixelTest'; on: boolean }
  | { type: 'softwareVersion'; version: string; product?: string; major?: number; minor?: number }
  | { type: 'hardwareVersion'; version: string; board?: string; revision?: number }
  | { type: 'checksum'; checksum: string }
  | { type: 'powerCounter'; days: number; hours: number; minutes: number; seconds: number; totalSeconds: number }
  | { type: 'baudRate'; baudRate: number }
  | { type: 'echo'; text: string }
  | { type: 'help'; command: string; syntax: string }
  | { type: 'commandList'; commands: string[] }
  | { type: 'reset' | 'init' }
  | { type: 'unknown'; text: string };

type Reader = (rest: string) => Reply | undefined;

function splitWord(text: string): [word: string, rest: string] {
  const space = text.indexOf(' ');
  return space < 0 ? [text, ''] : [text.slice(0, space), text.slice(space + 1)];
}

const readInput = (word: string) => INPUTS.find((input) => String(input) === word);

const READERS = new Map<string, Reader>([
  ['FAIL', readFailure],
  ['STATUS', (rest) => ifKnown(readNumber(rest, 0), (code) => ({ type: 'status', code, meaning: meaningOf(code) }))],
  ['VOL', (rest) => ifKnown(readNumber(rest, 0, MAX_VOLUME), (volume) => ({ type: 'volume', volume }))],
  ['BAL', (rest) => ifKnown(readNumber(rest), (balance) => ({ type: 'balance', balance }))],
  ['MUTE', (rest) => ifKnown(readSwitch(rest), (mute) => ({ type: 'mute', mute }))],
  ['STEREO', (rest) => ifKnown(readSwitch(rest), (stereo) => ({ type: 'stereo', stereo }))],
  ['STANDBY', (rest) => ifKnown(readSwitch(rest), (standby) => ({ type: 'power', power: !standby }))],
  ['LISTEN', readSource],
  ['USER', readUserSetting],
  ['INPUT', readInputSetting],
  ['TEST', readTest],
  ['VERSION', readVersion],
  ['CHECKSUM', (checksum) => (/^[0-9A-F]{4}$/i.test(checksum) ? { type: 'checksum', checksum } : undefined)],
  ['COUNTER', readCounter],
  ['BAUD', (rest) => ifKnown(readNumber(rest, 1), (baudRate) => ({ type: 'baudRate', baudRate }))],
  ['ECHO', (rest) => ifKnown(/^<(.*)>$/.exec(rest)?.[1], (text) => ({ type: 'echo', text }))],
  ['?', (rest) => readCommandList(rest) ?? readHelp(rest)],
  ['RESET', (rest) => (rest === '' ? { type: 'reset' } : undefined)],
  ['INIT', (rest) => (rest === '' ? { type: 'init' } : undefined)],
]);

export function decodeReply(body: string): Reply {
  const text = body.trim().replace(/ {2,}/g, ' ');
  const [word, rest] = splitWord(text);
  return READERS.get(word)?.(rest) ?? readCommandList(text) ?? { type: 'unknown', text };
}

function readFailure(rest: string): Reply | undefined {
  const [, digits, field] = /^(\d{1,5})(?: (\d{1,5}))?(?: |$)/.exec(rest) ?? [];
  if (digits === undefined) return undefined;
  const code = Number(digits);
  return { type: 'fail', code, meaning: meaningOf(code), ...(field !== undefined && { field: Number(field) }) };
}

function readSource(rest: string): Reply | undefined {
  const [word, name] = splitWord(rest);
  if (rest === 'UNKNOWN' || rest === 'NAME UNKNOWN') return { type: 'namedSource', name: null };
  if (word === 'NAME' && name !== '') return { type: 'namedSource', name };
  return ifKnown(readInput(rest), (input) => ({ type: 'source', source: sourceOf(input) }));
}

function readUserSetting(rest: string): Reply | undefined {
  const [setting, text = ''] = findSetting(USER_SETTINGS, rest) ?? [];
  return setting && ifKnown(readValue(setting, text), (value) => ({ type: 'setting', setting: setting.id, value }));
}

function readInputSetting(rest: string): Reply | undefined {
  const [digit, words] = splitWord(rest);
  const input = readInput(digit);
  const [setting, text = ''] = findSetting(Object.values(INPUT_SETTINGS), words) ?? [];
  if (!setting || input === undefined) return undefined;
  return ifKnown(readValue(setting, text), (value) => ({ type: 'inputSetting', input, setting: setting.id, value }));
}

function readTest(rest: string): Reply | undefined {
  const [word, position] = splitWord(rest);
  if (word === 'PIXELS') return ifKnown(readSwitch(position), (on) => ({ type: 'pixelTest', on }));
  return ifKnown(readSwitch(rest), (on) => ({ type: 'displayTest', on }));
}

function readVersion(rest: string): Reply | undefined {
  const [part, version] = splitWord(rest);
  if (version === '') return undefined;
  if (part === 'SOFTWARE') {
    const [, product, major, minor] = /^S(\d{3})(\d\d)(\d\d)$/.exec(version) ?? [];
    return {
      type: 'softwareVersion',
      version,
      ...(product && { product, major: Number(major), minor: Number(minor) }),
    };
  }
  if (part !== 'HARDWARE') return undefined;
  const [, board, revision] = /^PCAS(\w{3})L(\d+)$/.exec(version) ?? [];
  return { type: 'hardwareVersion', version, ...(board && { board, revision: Number(revision) }) };
}

function readCounter(rest: string): Reply | undefined {
  const match = /^POWER (\d{1,5}):(\d\d):(\d\d):(\d\d)$/.exec(rest);
  if (!match) return undefined;
  const [days = 0, hours = 0, minutes = 0, seconds = 0] = match.slice(1).map(Number);
  const totalSeconds = ((days * 24 + hours) * 60 + minutes) * 60 + seconds;
  return { type: 'powerCounter', days, hours, minutes, seconds, totalSeconds };
}

function readHelp(rest: string): Reply | undefined {
  const [command, syntax] = splitWord(rest);
  return command === '' ? undefined : { type: 'help', command, syntax };
}

/** The list has no word of its own, so it is known by naming several commands and nothing else. */
function readCommandList(text: string): Reply | undefined {
  if (!/^[A-Z? ]+$/.test(text)) return undefined;
  const commands = text.split(' ').filter((word) => word !== '?');
  return commands.filter((word) => READERS.has(word)).length > 2 ? { type: 'commandList', commands } : undefined;
}
