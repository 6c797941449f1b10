import { PING } from '../codec/codes';
import { FieldReader } from '../codec/fields';
import type { Message } from '../codec/frames';
import { checkOneLine } from '../codec/encode';
import type { Request } from './request';
import { ASK_PING } from './server';

/** The commands that each type of message answers, without their `#` or `?`. */
const ANSWERS: Partial<Record<Message['type'], readonly string[]>> = {
  version: ['VERSION'],
  players: ['PLAYERS'],
  groups: ['ZONES', 'ADDMEMBER', 'REMOVEMEMBER', 'REMOVEALLMEMBERS', 'PARTYMODE'],
  volume: ['VOLUME'],
  mute: ['MUTE'],
  playback: ['TRANSPORT', 'PLAY', 'PAUSE'],
  playMode: ['PLAYMODE', 'SETPLAYMODE'],
  track: ['TRACK', 'NEXT', 'PREVIOUS', 'PLAYNOW'],
  progress: ['SEEK', 'FASTFORWARD', 'REWIND'],
  nextTrack: ['NEXTTRACK'],
  queue: ['QUEUE', 'REORDERTRACKINQUEUE'],
  queueChanged: ['CLEARQUEUE', 'PLAYQUEUE', 'REMOVEFROMQUEUE', 'SAVEQUEUE'],
  queueItem: ['CURRENTQUEUEITEM'],
  page: ['BROWSE', 'SEARCH'],
  criteria: ['SEARCHCRITERIA'],
};

/** A line of the user's own. Its reply is the one that its command is known to have, or a message new to us. */
export function rawRequest(text: string): Request {
  checkOneLine(text, 'A raw message');
  const reader = new FieldReader();
  reader.read(text);
  const [first = '', player] = reader.finish() ?? [];
  const verb = String(first).toUpperCase();
  // A second ping behind it would leave an answer over for the next command.
  if (verb === PING) return { ...ASK_PING, text };

  const name = verb.slice(1).trim();
  const matches = (message: Message) =>
    message.type === 'unknown' ||
    (ANSWERS[message.type]?.includes(name) === true && (!('player' in message) || message.player === player));
  return { text, slow: true, answer: { matches, mayBeAbsent: 'optional' } };
}
