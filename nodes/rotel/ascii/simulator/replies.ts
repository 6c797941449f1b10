import { twoDigits, type Values } from '../../../../src/core/kit';
import {
  type ChannelId,
  CHANNELS,
  sourceWord,
  SURROUND_MODES,
  type SurroundId,
  TOP_TONE,
  trimKey,
} from '../codec/codes';
import type { Call } from '../codec/encode';
import type { Dialect, ReportType } from '../codec/frames';
import { sided } from '../codec/words';
import { ALBUM, COLUMNS, type Machine } from './machine';

type Writer = (machine: Machine, dialect: Dialect, call: Partial<Call>) => string;

const PLAYBACK_WORDS: Values = { playing: 'play', paused: 'pause', stopped: 'stop' };
const DIGITAL_SOURCE = /coax|opt|usb|bluetooth|input[cd]/;

const onOff = (on: unknown) => (on ? 'on' : 'off');
const plain = (key: string, value: unknown, dialect: Dialect) => `${key}=${String(value)}${dialect === 1 ? '!' : '$'}`;
const counted = (key: string, text: string, digits = 2) =>
  `${key}=${String(Buffer.byteLength(text)).padStart(digits, '0')},${text}`;

/** `keys` are those of dialects 1 and 2, where they differ. */
function of(keys: string | readonly [string, string], write: (main: Values, machine: Machine) => unknown): Writer {
  return (machine, dialect) =>
    plain(typeof keys === 'string' ? keys : keys[dialect === 1 ? 0 : 1], write(machine.main, machine), dialect);
}

function ofZones(key: string, write: (zone: Values) => string): Writer {
  return (machine, dialect) => plain(key, machine.zones.map(write).join(','), dialect);
}

const volume: Writer = (machine, dialect) => {
  const level = machine.main.volumeNative;
  const namesEnds = dialect === 1 && machine.unit.commands.includes('getVolumeMax');
  if (namesEnds && (level === 0 || level === machine.unit.topVolume)) return plain('volume', level ? 'max' : 'min', 1);
  return plain('volume', machine.zones.map((zone) => twoDigits(Number(zone.volumeNative))).join(','), dialect);
};

const source: Writer = ({ zones, main }, dialect, { id }) => {
  if (zones.length > 1) return plain('input', zones.map((zone) => String(zone.source).slice(-1)).join(','), dialect);
  return plain('source', id === 'rotelCd' ? 'analog_cd' : sourceWord(main.source), dialect);
};

const trim: Writer = ({ trims }, dialect, { value }) => {
  const level = trims[String(value)] ?? 0;
  const text = `${level === 0 ? '0' : level > 0 ? '+' : '-'}${Math.abs(level).toFixed(1).padStart(4, '0')}db`;
  return plain(trimKey(CHANNELS[value as ChannelId]), text, dialect);
};

const preset: Writer = ({ band: playing, presets }, dialect, { band = 'fm' }) => {
  if (dialect === 1) return plain(`preset_${playing ?? 'fm'}`, twoDigits(presets[playing ?? ''] ?? 0), 1);
  return plain(band, twoDigits(band === playing ? (presets[band] ?? 0) : 0), 2);
};

const WRITERS: Partial<Record<ReportType, Writer>> = {
  power: of('power', ({ power }) => (power ? 'on' : 'standby')),
  powerMode: of('power_mode', ({ powerMode }) => powerMode),
  volume,
  volumeMax: of('volume_max', (_, { unit }) => unit.topVolume),
  volumeMin: of('volume_min', () => 0),
  mute: ofZones('mute', ({ mute }) => onOff(mute)),
  source,
  sampleRate: ofZones('freq', (zone) => (DIGITAL_SOURCE.test(String(zone.source)) ? '44.1' : 'off')),
  pcUsbClass: of('pcusb_class', ({ pcUsbClass }) => pcUsbClass),
  toneBypass: ({ main }, dialect) =>
    dialect === 1 ? plain('tone', onOff(!main.toneBypass), 1) : plain('bypass', onOff(main.toneBypass), 2),
  toneMax: of('tone_max', () => TOP_TONE),
  bass: ofZones('bass', ({ bass }) => sided(Number(bass), '-', '+')),
  treble: ofZones('treble', ({ treble }) => sided(Number(treble), '-', '+')),
  balance: ofZones('balance', ({ balance }) => sided(Number(balance), 'L', 'R')),
  speakers: of('speaker', ({ speakerA, speakerB }) => (speakerA ? (speakerB ? 'a_b' : 'a') : speakerB ? 'b' : 'off')),
  surround: of('dsp_mode', ({ surround }) => SURROUND_MODES[surround as SurroundId].report),
  trim,
  playback: of(['play_status', 'status'], ({ playback }) => PLAYBACK_WORDS[String(playback)]),
  track: of('track', ({ track }) => String(track).padStart(3, '0')),
  random: of('rnd', ({ random }) => onOff(random)),
  repeat: of('rpt', ({ repeat }) => repeat),
  title: ({ title }) => `track_name=${title}$$`,
  album: () => `disc_name=${ALBUM}$$`,
  preset,
  presetName: (machine, _, { band = 'fm', value = 1 }) =>
    counted(`${band}_preset_${twoDigits(value)}`, machine.stationName(band, Number(value))),
  radioText: (machine) => `fm_rds=${machine.stationName('fm')}$$`,
  station: (machine) => `dab_station=${machine.stationName('dab')}$$`,
  dimmer: ({ main }, dialect, { id }) =>
    dialect === 1 && id === 'dimmerNext' ? `dimmer_${String(main.dimmer)}!` : plain('dimmer', main.dimmer, dialect),
  display: (machine) => counted('display', machine.display().join(''), 3),
  displayLine: (machine, _, { value = 1 }) => counted(`display${value}`, machine.display()[Number(value) - 1] ?? ''),
  displaySize: of('display_size', (_, machine) => `${COLUMNS},${twoDigits(machine.display().length)}`),
  displayUpdate: of(['display_update', 'update_mode'], ({ displayUpdate }) => displayUpdate),
  model: ({ unit }, dialect) =>
    dialect === 1 ? counted('product_type', unit.name) : plain('model', unit.name.replace('Michi ', ''), 2),
  version: (_, dialect) => (dialect === 1 ? counted('product_version', 'V1.0.0') : plain('version', '3.00', 2)),
  usbVersion: () => counted('tc_version', 'V100'),
};

/** A report as the unit would send it now. */
export function writeReport(report: ReportType, machine: Machine, dialect: Dialect, call: Partial<Call> = {}): string {
  return WRITERS[report]?.(machine, dialect, call) ?? '';
}
