import { ifKnown, isRecord } from '../../../src/core/kit';
import { FLAT_TONE, INPUTS, MAX_VOLUME, originOf, playModeOf } from './codes';
import { countOf, flagOf, fromHex, integerOf, secondsOf, textOf, withoutUnknown } from './fields';
import type { Message, Progress, Track } from './frames';
import { SHORT_LENGTH } from './packet';

type Json = Record<string, unknown>;
type Reader = (body: string) => Message | undefined;

const KEY_LENGTH = 'AXX+VOL+'.length;
/** One more than can be set. */
const MAX_REPORTED_TONE = 10;
const IDLE_MODE = -1;
const MAX_PRESETS = 99;

const FIXED = new Map<string, Message>([
  ['AXX+UNKNOWN', { type: 'unknownCommand' }],
  ['AXX+KEY+RDY', { type: 'presetFound' }],
  ['AXX+KEY+NIL', { type: 'presetEmpty' }],
  ['AXX+PLM+-1', { type: 'source', code: IDLE_MODE, ...originOf(IDLE_MODE) }],
  ['AXX+MEA+RDY', { type: 'metadataReady' }],
]);

const PLAYBACK = new Map<unknown, Progress['playback']>([
  ['play', 'playing'],
  ['pause', 'paused'],
  ['stop', 'stopped'],
  ['none', 'stopped'],
  ['load', 'loading'],
]);

/** Messages with a value of three characters. */
const SHORT = new Map<string, Reader>([
  ['AXX+VOL+', (body) => ifKnown(integerOf(body, 0, MAX_VOLUME), (volume) => ({ type: 'volume', volume }))],
  ['AXX+MUT+', (body) => ifKnown(flagOf(body), (mute) => ({ type: 'mute', mute }))],
  ['AXX+PLM+', (body) => ifKnown(integerOf(body, IDLE_MODE), (code) => ({ type: 'source', code, ...originOf(code) }))],
  ['AXX+PLY+', (body) => ifKnown(flagOf(body), (playing) => ({ type: 'playback', playing }))],
  ['AXX+PLP+', (body) => ifKnown(integerOf(body), (code) => ({ type: 'playMode', playMode: playModeOf(code) }))],
  ['AXX+KEY+', (body) => ifKnown(integerOf(body, 1), (preset) => ({ type: 'preset', preset }))],
  ['AXX+PRE+', (result) => ({ type: 'presetStore', result })],
  ['AXX+WWW+', (body) => ifKnown(flagOf(body), (internet) => ({ type: 'internet', internet }))],
  ['AXX+USB+', (body) => ifKnown(flagOf(body), (usbDrive) => ({ type: 'usbDrive', usbDrive }))],
  ['AXX+SPY+', (body) => ifKnown(flagOf(body), (spotify) => ({ type: 'spotify', spotify }))],
]);

/** Messages with a body of any length. */
const LONG = new Map<string, Reader>([
  ['AXX+MEA+DAT', (body) => readJson('metadata', body.replace(/^A/, ''), metadataOf)],
  ['AXX+SNG+INF', (body) => readJson('progress', body, progressOf)],
  ['AXX+PLY+INF', (body) => readJson('status', body, statusOf)],
  ['AXX+INF+INF', (body) => readJson('info', body, infoOf)],
  ['AXX+DEV+INF', readDevice],
  ['AXX+NAM+SET', (deviceName) => (deviceName ? { type: 'name', deviceName } : undefined)],
]);

/** Whether text that begins like this runs on past eleven characters. */
export function hasBody(head: string): boolean {
  return LONG.has(head) || head.startsWith('MCU+PAS+');
}

/** Reads one message, without its `&` and line end. */
export function decodeMessage(text: string): Message {
  const fixed = FIXED.get(text);
  return fixed ? { ...fixed } : (readKnown(text) ?? { type: 'unknown', text });
}

function readKnown(text: string): Message | undefined {
  const long = LONG.get(text.slice(0, SHORT_LENGTH));
  if (long) return long(text.slice(SHORT_LENGTH));
  if (text.startsWith('MCU+PAS+')) return readPassedOn(text.slice(KEY_LENGTH));
  return text.length === SHORT_LENGTH ? SHORT.get(text.slice(0, KEY_LENGTH))?.(text.slice(KEY_LENGTH)) : undefined;
}

/** What the network module passes on from the amplifier board. */
function readPassedOn(body: string): Message | undefined {
  const [, control, digits] = /^EQ:(bass|treble):(\d\d?)$/.exec(body) ?? [];
  const level = integerOf(digits, 0, MAX_REPORTED_TONE);
  if (control && level !== undefined) return { type: 'tone', [control]: level - FLAT_TONE };
  // The vendor's pages also print some answers without the prefix.
  const text = /^(?:RAKOIT:|(?=[A-Z]{3}:))(.*)$/s.exec(body)?.[1];
  if (text === undefined) return undefined;
  if (/(?:^|:)ERR:/.test(text)) return { type: 'boardError', text };
  return /^LED:[01]$/.test(text) ? { type: 'led', led: text.endsWith('1') } : { type: 'passThrough', text };
}

/** The name is plain text and may hold the separator, so the fields after it are counted from the end. */
function readDevice(body: string): Message {
  const [accessPoint = '', build = '', ...rest] = body.split(';');
  if (rest.length < 5) return { type: 'unreadable', expected: 'device', text: body };
  const [network = '', rssi, batteryState, batteryLevel] = rest.splice(-4);
  return withoutUnknown({
    type: 'device',
    accessPoint,
    build,
    deviceName: rest.join(';'),
    network: fromHex(network) ?? network,
    rssi: integerOf(rssi, -200, 200),
    batteryState: integerOf(batteryState),
    batteryLevel: integerOf(batteryLevel),
  });
}

function readJson(
  type: 'metadata' | 'progress' | 'status' | 'info',
  text: string,
  read: (json: Json) => Message,
): Message {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    // It is passed on below, as it came.
  }
  return isRecord(json) ? withoutUnknown(read(json)) : { type: 'unreadable', expected: type, text };
}

function infoOf(json: Json): Message {
  const plain = (field: unknown) => (typeof field === 'string' && field !== '' ? field : undefined);
  const bits = Number(plain(json.plm_support) ?? json.plm_support ?? NaN);
  return {
    type: 'info',
    project: plain(json.project),
    firmware: plain(json.firmware),
    accessPoint: plain(json.ssid),
    inputs:
      bits > 0 ? INPUTS.filter(({ bit }) => bit !== undefined && (bits >> bit) & 1).map(({ id }) => id) : undefined,
    presetCount: integerOf(json.preset_key, 1, MAX_PRESETS),
  };
}

function metadataOf(json: Json): Message & Track {
  const artwork = textOf(json.iuri);
  return {
    type: 'metadata',
    title: textOf(json.title ?? json.Title),
    artist: textOf(json.artist ?? json.Artist),
    album: textOf(json.album ?? json.Album),
    // A stream with no picture repeats its own address here.
    artwork: artwork && artwork === textOf(json.uri) ? '' : artwork,
    vendor: textOf(json.vendor),
  };
}

function progressOf(json: Json): Message & Progress {
  return {
    type: 'progress',
    playback: PLAYBACK.get(json.status),
    playMode: ifKnown(integerOf(json.loop), playModeOf),
    position: secondsOf(json.curpos),
    duration: secondsOf(json.totlen),
  };
}

/** The fields are named one by one, as spreading objects here is slow. */
function statusOf(json: Json): Message {
  const origin = ifKnown(integerOf(json.mode, IDLE_MODE), originOf);
  const { playback, playMode, position, duration } = progressOf(json);
  const { title, artist, album, artwork, vendor } = metadataOf(json);
  return {
    type: 'status',
    source: origin?.source,
    service: origin?.service,
    playback,
    playMode,
    position,
    duration,
    title,
    artist,
    album,
    artwork,
    vendor,
    volume: integerOf(json.vol, 0, MAX_VOLUME),
    mute: flagOf(json.mute),
    track: countOf(json.plicurr),
    trackCount: countOf(json.plicount),
    uri: textOf(json.uri),
    offset: secondsOf(json.offset_pts),
    role: integerOf(json.type),
    channel: integerOf(json.ch),
    equaliser: integerOf(json.eq),
    alarm: flagOf(json.alarmflag),
  };
}
