import type { Values } from '../../../../src/core/kit';
import { BANDS, CHANNELS, PRESETS, SURROUND_MODES, TOP_TONE, trimKey } from './codes';
import type { AsciiFrame, Dialect, Limits, ReportType } from './frames';
import { linesOf } from './text';

/** `read` gives undefined for a value that the report cannot have. */
interface Reader {
  type: ReportType;
  read: (text: string, limits: Limits) => Values | undefined;
  /** A unit with several zones lists a value for each. */
  zoned?: boolean;
}

const WIDEST_BALANCE = 15;

function numberIn(text: string, form: RegExp, min: number, max: number): number | undefined {
  const number = form.test(text) ? Number.parseFloat(text) + 0 : NaN;
  return number >= min && number <= max ? number : undefined;
}

const whole = (min: number, max: number) => (text: string) => numberIn(text, /^[+-]?\d{1,3}$/, min, max);
const decibels = (text: string) => numberIn(text, /^([+-]?\d+(\.\d)? ?db|-\d+(\.\d)?|[+-]?\d+\.\d)$/i, -200, 50);
const toneLevel = (text: string) => numberIn(text, /^(0+|[+-]\d\d?)$/, -TOP_TONE, TOP_TONE);
const balance = (text: string) =>
  numberIn(text.replace(/^l/i, '-').replace(/^r/i, '+'), /^(0+|[+-]\d\d?)$/, -WIDEST_BALANCE, WIDEST_BALANCE);
const freeText = (text: string) => text.trim() || null;

function oneOf(meanings: Record<string, unknown>): (text: string) => unknown {
  const table = new Map(Object.entries(meanings));
  return (text) => table.get(text.toLowerCase());
}

/** A report with one field, named like itself. */
function simple(type: ReportType, parse: (text: string) => unknown, zoned = false): Reader {
  const read = (text: string) => {
    const value = parse(text);
    return value === undefined ? undefined : { [type]: value };
  };
  return { type, read, zoned };
}

function volume(text: string, { topVolume }: Limits): Values | undefined {
  if (text === 'min' || text === 'max') return { volumeNative: text === 'min' ? 0 : topVolume, end: text };
  if (/^\d\d?$/.test(text)) return { volumeNative: Number(text) };
  const volumeDb = decibels(text);
  return volumeDb === undefined ? undefined : { volumeNative: null, volumeDb };
}

function source(text: string): Values | undefined {
  if (!/^\w+$/.test(text)) return undefined;
  const word = text.toLowerCase();
  if (word.endsWith('_cd')) return { ...source(word === 'analog_cd' ? 'cd' : word.slice(0, -3)), rotelLink: true };
  return { source: word === 'multi_input' ? 'multi' : word.replaceAll('_', '') };
}

function sampleRate(text: string): number | null | undefined {
  if (/^(off|none|over|not_support)$/i.test(text)) return null;
  // DSD rates are in MHz.
  const megahertz = numberIn(text, /^\d+(\.\d+)?m$/i, 1, 50);
  return megahertz ? Math.round(megahertz * 1000) : numberIn(text, /^\d+(\.\d+)?k?$/i, 1, 1536);
}

function speakers(text: string): Values | undefined {
  if (!/^(a|b|a_b|off)$/.test(text)) return undefined;
  const outputs = text === 'off' ? [] : text.toUpperCase().split('_');
  return { speakers: outputs, speakerA: outputs.includes('A'), speakerB: outputs.includes('B') };
}

function surround(text: string): string | undefined {
  // The sources differ on what stands between the words of a mode.
  const bare = (name: string) => name.replace(/[ _:]/g, '');
  const name = bare(text.toLowerCase().replace('pliix', 'plii'));
  return Object.entries(SURROUND_MODES).find(([, { report }]) => bare(report) === name)?.[0] ?? (text || undefined);
}

function displaySize(text: string): Values | undefined {
  const [columns, rows] = /^\d\d?,\d\d?$/.test(text) ? text.split(',').map(Number) : [];
  return columns && rows ? { columns, rows } : undefined;
}

function presetOn(band: string): Reader {
  const read = (text: string) => {
    const number = whole(0, PRESETS.max)(text);
    return number === undefined ? undefined : { band, preset: number || null };
  };
  return { type: 'preset', read };
}

function trimOf(channel: string): Reader {
  const read = (text: string) => {
    const trim = decibels(text);
    return trim === undefined ? undefined : { channel, trim };
  };
  return { type: 'trim', read };
}

const onOff = oneOf({ on: true, off: false });
const playback = simple('playback', oneOf({ play: 'playing', pause: 'paused', stop: 'stopped' }));
const updates = simple('displayUpdate', oneOf({ auto: 'auto', manual: 'manual' }));

const READERS = new Map<string, Reader>([
  ...Object.entries<Reader>({
    power: simple('power', oneOf({ on: true, standby: false, off: false })),
    power_mode: simple('powerMode', oneOf({ quick: 'quick', normal: 'normal' })),
    volume: { type: 'volume', read: volume, zoned: true },
    volume_max: simple('volumeMax', whole(10, 99)),
    volume_min: simple('volumeMin', whole(0, 99)),
    mute: simple('mute', onOff, true),
    source: { type: 'source', read: source },
    input: {
      type: 'source',
      read: (text) => (/^[a-z]$/i.test(text) ? source(`input_${text}`) : undefined),
      zoned: true,
    },
    freq: simple('sampleRate', sampleRate, true),
    pcusb_class: simple('pcUsbClass', whole(1, 2)),
    tone: simple('toneBypass', oneOf({ on: false, off: true })),
    bypass: simple('toneBypass', onOff),
    tone_max: simple('toneMax', whole(0, 99)),
    bass: simple('bass', toneLevel, true),
    treble: simple('treble', toneLevel, true),
    balance: simple('balance', balance, true),
    speaker: { type: 'speakers', read: speakers },
    dsp_mode: simple('surround', surround),
    play_status: playback,
    cd_play_status: playback,
    status: playback,
    track: simple('track', (text) => (/^0+$/.test(text) ? null : whole(1, 999)(text))),
    rnd: simple('random', onOff),
    rpt: simple('repeat', oneOf({ track: 'track', disc: 'disc', off: 'off' })),
    track_name: simple('title', freeText),
    disc_name: simple('album', freeText),
    cd_name: simple('album', freeText),
    disc_type: simple('discType', freeText),
    time: simple('time', freeText),
    fm: presetOn('fm'),
    dab: presetOn('dab'),
    fm_rds: simple('radioText', freeText),
    dab_station: simple('station', freeText),
    dimmer: simple('dimmer', whole(-10, 10)),
    display: { type: 'display', read: (text, { columns }) => ({ display: linesOf(text, columns) }) },
    display_size: { type: 'displaySize', read: displaySize },
    display_update: updates,
    update_mode: updates,
    product_type: simple('model', freeText),
    model: simple('model', freeText),
    product_version: simple('version', freeText),
    version: simple('version', freeText),
    tc_version: simple('usbVersion', freeText),
  }),
  ...BANDS.map((band) => [`preset_${band}`, presetOn(band)] as const),
  ...Object.entries(CHANNELS).map(([channel, word]) => [trimKey(word), trimOf(channel)] as const),
]);

/** For keys that hold a number. */
function numberedReader(key: string): Reader | undefined {
  const [, line] = /^display([1-4])$/.exec(key) ?? [];
  if (line) return { type: 'displayLine', read: (text) => ({ line: Number(line), text: text.trimEnd() }) };
  const [, band, number] = /^(fm|dab|iradio)_(?:all)?preset_(\d\d?)$/.exec(key) ?? [];
  if (band) return { type: 'presetName', read: (text) => ({ band, number: Number(number), name: freeText(text) }) };
  return undefined;
}

function readZones({ read }: Reader, text: string, limits: Limits): AsciiFrame['zones'] {
  const zones = text.split(',').map((part) => read(part, limits));
  if (zones.length !== limits.zones || !zones.every((values) => values !== undefined)) return undefined;
  return Object.fromEntries(zones.map((values, index) => [index + 1, values]));
}

export function decode(key: string, text: string, dialect: Dialect | undefined, limits: Limits): AsciiFrame {
  const reader = READERS.get(key) ?? numberedReader(key);
  const form = dialect && { dialect };
  if (reader?.zoned && limits.zones > 1) {
    const zones = readZones(reader, text, limits);
    if (zones) return { type: reader.type, ...form, zones };
  } else if (reader) {
    const values = reader.read(text, limits);
    if (values) return { type: reader.type, ...form, values };
  }
  return { type: 'unknown', ...form, values: { key, text } };
}
