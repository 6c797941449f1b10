import type { Field, Layout } from './fields';
import {
  artworkOf,
  decodeCriteria,
  decodeGroups,
  decodePage,
  decodePlayers,
  decodeQueue,
  isText,
  wholeNumber,
} from './lists';
import { ERRORS, FIXED_LEVEL, MAX_LEVEL, PLAY_MODES, TRANSPORT_STATES } from './codes';
import type { Message } from './frames';

interface Kind {
  layout?: Layout;
  /** Undefined if the fields are not what this message should have. */
  decode(fields: Field[]): Message | undefined;
}

const TABLE: Layout = { rows: true, list: true };

const MEANINGS = new Map<number, string>([
  [ERRORS.unsupportedCommand, 'unsupported command'],
  [ERRORS.internalError, 'internal error'],
  [ERRORS.unsupportedEncoding, 'unsupported encoding'],
]);

const SWITCH = new Map([
  ['1', true],
  ['ON', true],
  ['0', false],
  ['OFF', false],
]);

/** Our id for a word of the server's. One that we do not know is passed on as it came. */
function idOf(words: Readonly<Record<string, string>>, word: string): string {
  return Object.keys(words).find((id) => words[id] === word) ?? word;
}

function ofPlayer(decode: (player: string, values: string[]) => Message | undefined, layout?: Layout): Kind {
  return {
    layout,
    decode: ([player, ...values]) => (isText(player) && player ? decode(player, values.filter(isText)) : undefined),
  };
}

function decodeVolume(player: string, [text]: string[]): Message | undefined {
  const level = wholeNumber(text);
  if (level === undefined || level < FIXED_LEVEL || level > MAX_LEVEL) return undefined;
  const fixed = level === FIXED_LEVEL;
  return { type: 'volume', player, volume: fixed ? null : level, fixed };
}

function decodeMute(player: string, [text = '']: string[]): Message | undefined {
  const mute = SWITCH.get(text.toUpperCase());
  return mute === undefined ? undefined : { type: 'mute', player, mute };
}

function decodeTrack(player: string, [album, artist, title, ...rest]: string[]): Message | undefined {
  if (rest.length < 4) return undefined;
  const [track = null, trackCount = null, duration = null] = rest.splice(-3).map((text) => {
    const number = wholeNumber(text) ?? 0;
    return number > 0 ? number : null;
  });
  const texts = { album: album || null, artist: artist || null, title: title || null };
  return { type: 'track', player, ...texts, artwork: artworkOf(rest) || null, track, trackCount, duration };
}

function decodeProgress(player: string, values: string[]): Message | undefined {
  const [length, position] = values.slice(0, 2).map(wholeNumber);
  if (length === undefined || position === undefined || position < 0) return undefined;
  const duration = Math.max(length, 0);
  const [share = '', positionText, durationText, remainingText] = values.slice(2);
  const percent = Number.parseFloat(share);
  return {
    type: 'progress',
    player,
    duration,
    position,
    ...(Number.isFinite(percent) && { percent }),
    ...(remainingText !== undefined && { positionText, durationText, remainingText }),
  };
}

function decodeQueueItem(player: string, [text]: string[]): Message | undefined {
  const item = wholeNumber(text);
  return item === undefined ? undefined : { type: 'queueItem', player, item };
}

function decodeError([text]: Field[]): Message | undefined {
  const code = wholeNumber(text);
  return code === undefined ? undefined : { type: 'error', code, meaning: MEANINGS.get(code) ?? 'unknown error' };
}

function decodeVersion([apiVersion, firmware]: Field[]): Message | undefined {
  return isText(apiVersion) && isText(firmware) ? { type: 'version', apiVersion, firmware } : undefined;
}

const KINDS: Readonly<Record<string, Kind>> = {
  ACK: { decode: () => ({ type: 'ack' }) },
  ERROR: { decode: decodeError },
  VERSION: { decode: decodeVersion },
  PLAYERS: { layout: { list: true }, decode: decodePlayers },
  ZONES: { layout: TABLE, decode: decodeGroups },
  VOLUME: ofPlayer(decodeVolume),
  MUTE: ofPlayer(decodeMute),
  TRANSPORT: ofPlayer((player, [word]) =>
    word ? { type: 'playback', player, playback: idOf(TRANSPORT_STATES, word) } : undefined,
  ),
  PLAYMODE: ofPlayer((player, [word]) =>
    word ? { type: 'playMode', player, playMode: idOf(PLAY_MODES, word) } : undefined,
  ),
  TRACK: ofPlayer(decodeTrack),
  TRACKPROGRESS: ofPlayer(decodeProgress),
  NEXTTRACK: ofPlayer((player, [title]) => ({ type: 'nextTrack', player, nextTitle: title || null }), { restAt: 2 }),
  QUEUE: { layout: TABLE, decode: decodeQueue },
  // The vendor's one example of the queue is spelt so.
  OUEUE: { layout: TABLE, decode: decodeQueue },
  QUEUECHANGED: ofPlayer((player, [count]) => ({ type: 'queueChanged', player, count: wholeNumber(count) ?? null })),
  CURRENTQUEUEITEM: ofPlayer(decodeQueueItem),
  BROWSE: { layout: TABLE, decode: decodePage },
  SEARCHCRITERIA: { layout: TABLE, decode: decodeCriteria },
};

/** The name of the message that a line begins, or undefined if it is noise. */
export function nameOf(line: string): string | undefined {
  return /^~([A-Z][A-Z0-9_]{0,63})[ \t]*(?:,|$)/.exec(line)?.[1];
}

export function layoutOf(name: string): Layout | undefined {
  return KINDS[name]?.layout;
}

/** `fields` are those after the name. */
export function decode(name: string, fields: Field[]): Message {
  return KINDS[name]?.decode(fields) ?? { type: 'unknown', name, fields };
}
