import { ifKnown } from '../../../src/core/kit';
import { INPUTS, MAX_VOLUME, meaningOf, sourceOf } from './codes';
import type { Envelope, LinnFrame, LinnOptions, Reply } from './frames';
import { findSetting, INPUT_SETTINGS, readNumber, readSwitch, readValue, USER_SETTINGS } from './settings';

const LINE = /^ *(?:#([^#$]{1,20})# *)?(?:&([^&$]{1,20})& *)?(?:@([^@$]{1,20})@ *)?(?:(!) *)?(?:\$([^$]+)\$ *)?$/;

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

/** The parts of a line in either direction, or undefined for noise. */
export function splitLine(line: string): { envelope: Envelope; isReply: boolean; body?: string } | undefined {
  const match = /[^ -~]/.test(line) ? null : LINE.exec(line);
  if (!match) return undefined;
  const [, from, group, to, mark, body] = match;
  const envelope = { ...(from && { from }), ...(group && { group }), ...(to && { to }) };
  return { envelope, isReply: mark !== undefined, body };
}

export function decodeLine(line: string): LinnFrame | undefined {
  const parts = splitLine(line);
  if (!parts) return undefined;
  const { envelope, isReply, body } = parts;
  if (body === undefined) return isReply ? { type: 'ack', ...envelope } : undefined;
  return Object.assign(decodeReply(body), envelope, isReply ? undefined : ({ unasked: true } as const));
}

/** In a chain, other units' lines and our own commands come by too. */
export function isFromOurUnit({ from, to }: LinnFrame, { destination }: LinnOptions): boolean {
  if (!destination) return true;
  const ours = destination.toUpperCase();
  return (from?.toUpperCase() ?? ours) === ours && to?.toUpperCase() !== ours;
}

function decodeReply(body: string): Reply {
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
