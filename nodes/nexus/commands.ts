import { type CommandSpec, group, type Schema } from '../../src/core/kit';
import {
  BANDS,
  CATEGORIES,
  IPOD_MODES,
  KEYS,
  MAX_ATTENUATION,
  PRESET_COUNT,
  SOURCE_NAME_LENGTH,
  SOURCES,
  TONE_OFFSET,
  type TransportKey,
  TUNERS,
  ZONE_NAME_LENGTH,
} from './codec/codes';

function fields(properties: Record<string, Schema>): Schema {
  const required = Object.keys(properties).filter((name) => properties[name]?.default === undefined);
  return { type: 'object', properties, required, additionalProperties: false };
}

const name = (maxLength: number, example: string): Schema => ({
  type: 'string',
  title: 'Name',
  maxLength,
  pattern: '^(?! *$| *\\? *$)[ -~]+$',
  description: 'plain ASCII text on one line, and not just "?"',
  examples: [example],
});

const source = (): Schema => ({ type: 'string', title: 'Source', enum: SOURCES.map(({ id }) => id) });
const preset = (): Schema => ({ type: 'integer', title: 'Preset', minimum: 1, maximum: PRESET_COUNT });

function zoneCommands(): CommandSpec[] {
  const level: Schema = { type: 'integer', title: 'Level (dB)', minimum: -MAX_ATTENUATION, maximum: 0 };
  const tone: Schema = { type: 'integer', title: 'Level (dB)', minimum: -TONE_OFFSET, maximum: TONE_OFFSET };
  return [
    ...group('Zone', { zones: 'all' }, [
      { id: 'powerOff', label: 'Power off', affects: ['power'] },
      { id: 'powerOn', label: 'Power on', affects: ['power'], wakes: true },
      { id: 'getPower', label: 'Ask for the power' },
      { id: 'source', label: 'Source', value: source(), affects: ['source'] },
      { id: 'getSource', label: 'Ask for the source' },
      { id: 'volume', label: 'Volume', value: level, volume: 'level' },
      { id: 'volumeUp', label: 'Volume up', volume: 'up' },
      { id: 'volumeDown', label: 'Volume down', volume: 'down' },
      { id: 'getVolume', label: 'Ask for the volume' },
      { id: 'muteOn', label: 'Mute on', affects: ['mute'] },
      { id: 'muteOff', label: 'Mute off', affects: ['mute'] },
      { id: 'bass', label: 'Bass', value: tone, affects: ['bass'] },
      { id: 'treble', label: 'Treble', value: tone, affects: ['treble'] },
    ]),
    ...group('House', {}, [
      { id: 'allOff', label: 'All zones off', affects: ['power'] },
      { id: 'allOn', label: 'All zones on', affects: ['power'], wakes: true },
      { id: 'groupMuteOn', label: "Mute the zones of the unit's mute menu", affects: ['mute'] },
      { id: 'groupMuteOff', label: "Unmute the zones of the unit's mute menu", affects: ['mute'] },
      { id: 'getZoneCount', label: 'Ask for the number of zones' },
    ]),
    ...group('Keys', { zones: 'all' }, [
      ...KEYS.map(({ id, label }) => ({ id, label })),
      { id: 'digit', label: 'Number key', value: { type: 'integer', title: 'Digit', minimum: 0, maximum: 9 } },
    ]),
  ];
}

function nameCommands(): CommandSpec[] {
  const sourceName = fields({ source: source(), name: name(SOURCE_NAME_LENGTH, 'CD') });
  return group('Names', {}, [
    { id: 'zoneName', label: 'Name a zone', zones: 'all', value: name(ZONE_NAME_LENGTH, 'Pantry') },
    { id: 'getZoneName', label: "Ask for a zone's name", zones: 'all' },
    { id: 'sourceName', label: 'Name a source', value: sourceName },
    { id: 'getSourceName', label: "Ask for a source's name", value: source() },
  ]);
}

function tunerCommands(): CommandSpec[] {
  const { fm, am } = BANDS;
  const mhz: Schema = { type: 'number', title: 'MHz', minimum: fm.min, maximum: fm.max, multipleOf: fm.step };
  const khz: Schema = { type: 'integer', title: 'kHz', minimum: am.min, maximum: am.max };
  return [
    ...group('Tuner', { tuners: TUNERS, affects: ['preset'] }, [
      { id: 'tuneFm', label: 'Tune FM', value: mhz },
      { id: 'tuneAm', label: 'Tune AM', value: khz },
      { id: 'band', label: 'Band', value: { type: 'string', title: 'Band', enum: Object.keys(BANDS) } },
      { id: 'seekUp', label: 'Seek up' },
      { id: 'seekDown', label: 'Seek down' },
      { id: 'storeFm', label: 'Store an FM preset', value: fields({ preset: preset(), frequency: mhz }) },
      { id: 'storeAm', label: 'Store an AM preset', value: fields({ preset: preset(), frequency: khz }) },
    ]),
    ...group('Tuner', { tuners: TUNERS }, [
      { id: 'getFrequency', label: 'Ask for the frequency' },
      { id: 'getPreset', label: 'Ask for the preset' },
    ]),
  ];
}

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

function ipodCommands(): CommandSpec[] {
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

export const buildCommands = () => [...zoneCommands(), ...nameCommands(), ...tunerCommands(), ...ipodCommands()];
