import { badValue, type PlaybackAction, type Schema, show, unsupported } from '../../../src/core/kit';
import { MAX_LEVEL, PLAY_MODES, type PlayMode } from '../codec/codes';
import type { Request, RequestContext } from './request';
import { changeOf, forPlayers, groupReportOf, lineFor, type LodeCommand, reportOf, unlessUnchanged } from './command';
import { MAX_NUMBER, object } from './schemas';

/** How far `forward` and `rewind` go, in seconds. */
const WIND_SECONDS = 10;

export const TRACK_PROPERTIES = ['title', 'artist', 'album', 'artwork', 'track', 'trackCount', 'duration'];
export const TRACK_CHANGE = [...TRACK_PROPERTIES, 'position', 'nextTitle', 'playback'];

/** The queries that read a player's state. */
export const QUERIES = {
  volume: (at) => ({ text: lineFor('?VOLUME', at), answer: reportOf('volume', at) }),
  mute: (at) => ({ text: lineFor('?MUTE', at), answer: reportOf('mute', at) }),
  playback: (at) => ({ text: lineFor('?TRANSPORT', at), answer: groupReportOf('playback', at) }),
  track: (at) => ({ text: lineFor('?TRACK', at), answer: groupReportOf('track', at) }),
  nextTitle: (at) => ({ text: lineFor('?NEXTTRACK', at), answer: groupReportOf('nextTrack', at) }),
  playMode: (at) => ({ text: lineFor('?PLAYMODE', at), answer: groupReportOf('playMode', at) }),
} satisfies Record<string, (at: RequestContext) => Request>;

export type Topic = keyof typeof QUERIES;

function checkVariable(at: RequestContext): void {
  if (at.known('fixedVolume') !== true) return;
  throw unsupported(`The player ${show(at.player)} has a fixed output. Set the level on the amplifier that it feeds.`);
}

export function setLevel(at: RequestContext, level: number): Request {
  checkVariable(at);
  const answer = reportOf('volume', at, ({ volume, fixed }) => fixed || volume === level);
  return {
    text: lineFor('#VOLUME', at, level),
    answer: unlessUnchanged(answer, at.known('volumeNative') === level),
    afterwards: () => checkVariable(at),
  };
}

export function setMute(at: RequestContext, to: boolean): Request {
  const answer = reportOf('mute', at, ({ mute }) => mute === to);
  return { text: lineFor('#MUTE', at, to ? 'ON' : 'OFF'), answer: unlessUnchanged(answer, at.known('mute') === to) };
}

function transport(verb: string, at: RequestContext, results: readonly unknown[]): Request {
  const answer = groupReportOf('playback', at, ({ playback }) => results.includes(playback));
  return { text: lineFor(verb, at), answer: unlessUnchanged(answer, results.includes(at.known('playback'))) };
}

/** The owner can switch progress reports off. */
function move(verb: string, at: RequestContext, ...amounts: number[]): Request {
  return { text: lineFor(verb, at, ...amounts), answer: { ...groupReportOf('progress', at), mayBeAbsent: 'optional' } };
}

function skip(verb: string, at: RequestContext, atTheEnd: boolean): Request {
  return { text: lineFor(verb, at), answer: unlessUnchanged(changeOf('track', at), atTheEnd) };
}

// A radio stream stops where a track would pause.
const pause = (at: RequestContext) => transport('#PAUSE', at, ['paused', 'stopped']);

export const PLAYBACK = {
  play: (at) => transport('#PLAY', at, ['playing']),
  pause,
  stop: pause,
  next: (at) => skip('#NEXT', at, !at.known('nextTitle')),
  previous: (at) => skip('#PREVIOUS', at, at.known('track') === 1),
  forward: (at) => move('#FASTFORWARD', at, WIND_SECONDS),
  rewind: (at) => move('#REWIND', at, WIND_SECONDS),
} satisfies Record<Exclude<PlaybackAction, 'toggle'>, (at: RequestContext) => Request>;

function seek(at: RequestContext, to: number | { position: number; of: number }): Request {
  if (typeof to === 'number') {
    return Number.isInteger(to) ? move('#SEEK', at, to, 100) : move('#SEEK', at, Math.round(to * 100), 10_000);
  }
  if (to.position > to.of) throw badValue(`The position ${to.position} is past the end. Give one up to ${to.of}.`);
  return move('#SEEK', at, to.position, to.of);
}

function setPlayMode(at: RequestContext, mode: PlayMode): Request {
  const answer = groupReportOf('playMode', at, ({ playMode }) => playMode === mode);
  return {
    text: lineFor('#PLAYMODE', at, PLAY_MODES[mode]),
    otherSpelling: lineFor('#SETPLAYMODE', at, PLAY_MODES[mode]),
    answer: unlessUnchanged(answer, at.known('playMode') === mode),
  };
}

export function playerCommands(): LodeCommand[] {
  const seconds: Schema = { type: 'integer', title: 'Seconds', minimum: 1, maximum: 86_400, default: WIND_SECONDS };
  const fraction = {
    position: { type: 'integer', title: 'Position', minimum: 0, maximum: MAX_NUMBER },
    of: { type: 'integer', title: 'Out of', minimum: 1, maximum: MAX_NUMBER },
  } as const;
  return [
    ...forPlayers('Volume', [
      {
        id: 'volume',
        label: 'Set the volume',
        value: { type: 'integer', minimum: 0, maximum: MAX_LEVEL },
        volume: 'level',
        request: setLevel,
      },
      { id: 'getVolume', label: 'Get the volume', request: QUERIES.volume },
      { id: 'muteOn', label: 'Mute', affects: ['mute'], request: (at) => setMute(at, true) },
      { id: 'muteOff', label: 'Unmute', affects: ['mute'], request: (at) => setMute(at, false) },
      { id: 'getMute', label: 'Get the mute', request: QUERIES.mute },
    ]),
    ...forPlayers('Playback', [
      { id: 'play', label: 'Play', affects: ['playback'], request: PLAYBACK.play },
      { id: 'pause', label: 'Pause', affects: ['playback'], request: PLAYBACK.pause },
      { id: 'next', label: 'Next track', affects: TRACK_CHANGE, request: PLAYBACK.next },
      { id: 'previous', label: 'Previous track', affects: TRACK_CHANGE, request: PLAYBACK.previous },
      {
        id: 'seek',
        label: 'Seek',
        value: {
          description: 'A percentage of the track, or a fraction of it.',
          anyOf: [{ type: 'number', title: 'Percent', minimum: 0, maximum: 100 }, object(fraction, ['position', 'of'])],
          examples: [10, { position: 30, of: 221 }],
        },
        affects: ['position'],
        request: seek,
      },
      {
        id: 'fastForward',
        label: 'Fast forward',
        value: seconds,
        affects: ['position'],
        request: (at, by: number) => move('#FASTFORWARD', at, by),
      },
      {
        id: 'rewind',
        label: 'Rewind',
        value: seconds,
        affects: ['position'],
        request: (at, by: number) => move('#REWIND', at, by),
      },
      {
        id: 'playMode',
        label: 'Set the play mode',
        value: { type: 'string', enum: Object.keys(PLAY_MODES) },
        affects: ['playMode'],
        request: setPlayMode,
      },
      { id: 'getPlayMode', label: 'Get the play mode', request: QUERIES.playMode },
      { id: 'getPlayback', label: 'Get the transport state', request: QUERIES.playback },
      { id: 'getTrack', label: 'Get the track', request: QUERIES.track },
      { id: 'getNextTrack', label: 'Get the next track', request: QUERIES.nextTitle },
    ]),
  ];
}
