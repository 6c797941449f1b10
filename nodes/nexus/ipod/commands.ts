import { type CommandSpec, group, type Schema } from '../../../src/core/kit';
import { fields } from '../commands';
import { CATEGORIES, IPOD_MODES, type TransportKey } from '../protocol';

/** A page has the line to itself, and this many names take about a second. */
export const MAX_PAGE = 100;

export const TRANSPORT_COMMANDS: readonly { id: string; label: string; key: TransportKey }[] = [
  { id: 'ipodPlay', label: 'iPod: play', key: 'play' },
  { id: 'ipodPause', label: 'iPod: pause', key: 'pause' },
  { id: 'ipodToggle', label: 'iPod: play or pause', key: 'toggle' },
  { id: 'ipodNext', label: 'iPod: next track', key: 'next' },
  { id: 'ipodPrevious', label: 'iPod: previous track', key: 'previous' },
  { id: 'ipodNextChapter', label: 'iPod: next chapter or track', key: 'nextChapter' },
  { id: 'ipodPreviousChapter', label: 'iPod: previous chapter or track', key: 'previousChapter' },
  { id: 'ipodForward', label: 'iPod: wind forward', key: 'forward' },
  { id: 'ipodRewind', label: 'iPod: rewind', key: 'rewind' },
  { id: 'ipodEndWind', label: 'iPod: end the wind', key: 'endWind' },
  { id: 'ipodStop', label: 'iPod: stop', key: 'stop' },
];

export function ipodCommands(): CommandSpec[] {
  const index: Schema = { type: 'integer', title: 'Index, from 0', minimum: 0, maximum: 2 ** 31 - 1 };
  const category: Schema = { type: 'string', title: 'Category', enum: CATEGORIES };
  const page = fields({
    category,
    start: { ...index, title: 'First index', default: 0 },
    count: { type: 'integer', title: 'Names', minimum: 1, maximum: MAX_PAGE, default: 20 },
  });
  const mode = (choices: readonly string[]): Schema => ({ type: 'string', title: 'Mode', enum: choices });
  const affects = ['playback', 'title', 'artist', 'album'];
  // A zone only picks the iPod, and a blank one leaves that to ipodTake.
  const byZone = { zones: 'all', remoteKey: true } as const;
  return [
    ...group('iPod control', { affects: ['ipodControl'] }, [
      {
        id: 'ipodTake',
        label: 'iPod: take control',
        value: { type: 'integer', title: 'Slot', minimum: 1, maximum: 2 },
      },
      { id: 'ipodRelease', label: 'iPod: release control' },
    ]),
    ...group('iPod control', byZone, [
      { id: 'ipodGetName', label: 'iPod: ask for its name' },
      { id: 'ipodMetadataOff', label: 'iPod: stop reporting tracks' },
      { id: 'ipodMetadataOn', label: 'iPod: report tracks' },
    ]),
    ...group('iPod library', byZone, [
      { id: 'ipodClearSelection', label: 'iPod: clear the selection' },
      { id: 'ipodCount', label: 'iPod: count a category', value: category },
      { id: 'ipodList', label: 'iPod: list a page of a category', value: page },
      { id: 'ipodSelect', label: 'iPod: select a record', value: fields({ category, index }), affects },
      { id: 'ipodPlaySelection', label: 'iPod: play the selection', value: { ...index, default: 0 }, affects },
    ]),
    ...group('iPod playback', byZone, [
      { id: 'ipodPlayTrack', label: 'iPod: go to a track of the queue', value: index, affects },
      { id: 'ipodGetPlayback', label: 'iPod: ask whether it plays' },
      { id: 'ipodGetTrackIndex', label: 'iPod: ask for the place in the queue' },
      { id: 'ipodGetTrackCount', label: 'iPod: ask for the length of the queue' },
      { id: 'ipodGetTitle', label: "iPod: ask for a track's title", value: index },
      { id: 'ipodGetArtist', label: "iPod: ask for a track's artist", value: index },
      { id: 'ipodGetAlbum', label: "iPod: ask for a track's album", value: index },
      { id: 'ipodShuffle', label: 'iPod: shuffle', value: mode(IPOD_MODES.shuffle), affects: ['shuffle'] },
      { id: 'ipodGetShuffle', label: 'iPod: ask for the shuffle mode' },
      { id: 'ipodRepeat', label: 'iPod: repeat', value: mode(IPOD_MODES.repeat), affects: ['repeat'] },
      { id: 'ipodGetRepeat', label: 'iPod: ask for the repeat mode' },
      ...TRANSPORT_COMMANDS.map(({ id, label }) => ({ id, label, affects })),
    ]),
  ];
}
