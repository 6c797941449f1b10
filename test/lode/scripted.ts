import { createTranscoder } from '../../nodes/lode/codec/encoding';
import { MessageFramer } from '../../nodes/lode/codec/framer';
import { ScriptedRig } from '../support/rig';

export const MODEL = 'lode-audio';

export function framerFor(encoding = 'utf8') {
  const [frames, raws, dropped, replies] = [[], [], [], []];
  const sink = {
    frame: (frame, raw) => (frames.push(frame), raws.push(raw)),
    drop: (_bytes, reason) => dropped.push(reason),
  };
  const framer = new MessageFramer(sink, createTranscoder(encoding, { reply: (bytes) => replies.push(bytes) }));
  return { framer, frames, raws, dropped, replies };
}

/** The messages that are complete once these lines have come, with no silence after them. */
export function read(...lines) {
  const { framer, frames } = framerFor();
  framer.push(Buffer.from(lines.map((line) => `${line}\r\n`).join('')));
  return frames;
}

export const CRITERIA = [
  '~SEARCHCRITERIA,',
  'A:,Music Library,',
  '{A:ALBUM:,Album,A:ALBUMARTIST:,Artist,A:TRACKS:,Tracks},',
  'Service:9::,Spotify,',
  '{salb,Album,sart,Artist,strk,Track},',
  'Service:254::,TuneIn,',
  '{search:station,Station,search:show,Show,search:host,Host}',
];

function usualAnswer(line) {
  const [verb, player] = line.split(/,(.*)/);
  return {
    '#PING': '~ACK',
    '?PLAYERS': '~PLAYERS,Lounge,Study,Bedroom',
    '?ZONES': '~ZONES,{Lounge},{Study},{Bedroom}',
    '?VERSION': '~VERSION,1.5,1.5.6',
    '?SEARCHCRITERIA': CRITERIA,
    '?VOLUME': `~VOLUME,${player},20`,
    '?MUTE': `~MUTE,${player},0`,
    '?TRANSPORT': `~TRANSPORT,${player},PAUSED_PLAYBACK`,
    '?TRACK': `~TRACK,${player},""Album"",""Artist"",""Title"",,2,10,221`,
    '?NEXTTRACK': `~NEXTTRACK,${player},Another`,
    '?PLAYMODE': `~PLAYMODE,${player},NORMAL`,
  }[verb];
}

/**
 * A server of literal lines, with its state read. It answers the usual queries, and a line that is a key of
 * `rig.script` with that key's lines, each a read of its own. `rig.lines()` takes what it was sent.
 */
export async function scripted(script = {}, settings = {}) {
  const rig = new ScriptedRig(MODEL, settings, (bytes) => {
    const line = String(bytes).replace(/\r\n$/, '');
    return [rig.script[line] ?? usualAnswer(line) ?? []].flat().map((reply) => `${reply}\r\n`);
  });
  rig.script = script;
  rig.lines = () => rig.takeText(true).map((text) => text.replace(/\r\n$/, ''));
  await rig.tick(500);
  rig.greeting = rig.lines();
  return rig;
}
