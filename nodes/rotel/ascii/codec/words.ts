import { twoDigits } from '../../../../src/core/kit';
import type { CommandId, Ranges, Value } from '../commands';
import { type ChannelId, CHANNELS, sourceWord, SURROUND_MODES, type SurroundId } from './codes';

/** A command as it goes on the wire, with its terminator. Null takes away a word that the dialect has. */
type Word = string | null | ((value: Value, call: { unit: Ranges; band: string }) => string);
export type Words = Readonly<Partial<Record<CommandId, Word>>>;

/** A level around a centre, like `-05`, `000` and `R12`. */
export function sided(value: Value, below: string, above: string): string {
  const level = Number(value);
  return level === 0 ? '000' : `${level < 0 ? below : above}${twoDigits(Math.abs(level))}`;
}

const BOTH: Words = {
  powerOn: 'power_on!',
  powerOff: 'power_off!',
  powerToggle: 'power_toggle!',
  muteOn: 'mute_on!',
  muteOff: 'mute_off!',
  muteToggle: 'mute!',
  pcUsbClass: (value) => `pcusb_class_${value}!`,
  bassUp: 'bass_up!',
  bassDown: 'bass_down!',
  bass: (value) => `bass_${sided(value, '-', '+')}!`,
  trebleUp: 'treble_up!',
  trebleDown: 'treble_down!',
  treble: (value) => `treble_${sided(value, '-', '+')}!`,
  speakerAToggle: 'speaker_a!',
  speakerBToggle: 'speaker_b!',
  play: 'play!',
  pause: 'pause!',
  stop: 'stop!',
  eject: 'eject!',
  time: 'time!',
  digit: (value) => `${value}!`,
  dimmerNext: 'dimmer!',
  dimmer: (value, { unit }) => `dimmer_${Number(value) > 0 && Number(unit.dimmer?.min) < 0 ? '+' : ''}${value}!`,
  factoryReset: 'factory_default_on!',
};

const FIRST: Words = {
  ...BOTH,
  powerMode: (value) => `power_mode_${value}!`,
  volumeUp: 'volume_up!',
  volumeDown: 'volume_down!',
  volume: (value, { unit }) => `volume_${value === 0 ? 'min' : value === unit.topVolume ? 'max' : value}!`,
  source: (value) => `${sourceWord(value)}!`,
  rotelCd: 'rcd!',
  toneBypass: (value) => (value ? 'tone_off!' : 'tone_on!'),
  balanceLeft: 'balance_left!',
  balanceRight: 'balance_right!',
  balance: (value) => `balance_${sided(value, 'L', 'R')}!`,
  surround: (value) => `${SURROUND_MODES[value as SurroundId].word}!`,
  surroundNext: 'surround_next!',
  trimUp: (value) => `${CHANNELS[value as ChannelId]}_up!`,
  trimDown: (value) => `${CHANNELS[value as ChannelId]}_down!`,
  next: 'track_fwd!',
  previous: 'track_back!',
  forward: 'fast_fwd!',
  rewind: 'fast_back!',
  random: 'random!',
  repeat: 'repeat!',
  program: 'program!',
  scan: 'scan!',
  preset: (value, { band }) => `call_${band}_preset_${twoDigits(value)}!`,
  memory: 'memory!',
  monoToggle: 'fm_mono!',
  menu: 'menu!',
  exit: 'exit!',
  enter: 'enter!',
  enterLong: 'enter_long!',
  plusTen: '10_plus!',
  cursorUp: 'up!',
  cursorDown: 'down!',
  cursorLeft: 'left!',
  cursorRight: 'right!',
  displayUpdate: (value) => `display_update_${value}!`,
  getPower: 'get_current_power!',
  getPowerMode: 'get_power_mode!',
  getVolume: 'get_volume!',
  getVolumeMax: 'get_volume_max!',
  getVolumeMin: 'get_volume_min!',
  getMute: 'get_mute_status!',
  getSource: 'get_current_source!',
  getSampleRate: 'get_current_freq!',
  getPcUsbClass: 'get_pcusb_class!',
  getToneBypass: 'get_tone!',
  getToneMax: 'get_tone_max!',
  getBass: 'get_bass!',
  getTreble: 'get_treble!',
  getBalance: 'get_balance!',
  getSpeakers: 'get_current_speaker!',
  getSurround: 'get_dsp_mode!',
  getPlayback: 'get_play_status!',
  getCdPlayback: 'get_cd_play_status!',
  getPreset: 'get_current_preset!',
  getPresetName: (value, { band }) => `get_${band}_preset_${twoDigits(value)}!`,
  getDimmer: 'get_current_dimmer!',
  getDisplay: 'get_display!',
  getDisplayLine: (value) => `get_display${value}!`,
  getDisplaySize: 'get_display_size!',
  getDisplayUpdate: 'get_display_update!',
  getModel: 'get_product_type!',
  getVersion: 'get_product_version!',
  getUsbVersion: 'get_tc_version!',
};

const SECOND: Words = {
  ...BOTH,
  volumeUp: 'vol_up!',
  volumeDown: 'vol_dwn!',
  volume: (value) => `vol_${twoDigits(value)}!`,
  source: (value) => (value === 'pcusb' ? 'pcusb!' : `${sourceWord(value)}!`),
  toneBypass: (value) => (value ? 'bypass_on!' : 'bypass_off!'),
  balanceLeft: 'balance_l!',
  balanceRight: 'balance_r!',
  balance: (value) => `balance_${sided(value, 'l', 'r')}!`,
  speakerAOn: 'speaker_a_on!',
  speakerAOff: 'speaker_a_off!',
  speakerBOn: 'speaker_b_on!',
  speakerBOff: 'speaker_b_off!',
  next: 'trkf!',
  previous: 'trkb!',
  forward: 'ff!',
  rewind: 'fb!',
  random: 'rnd!',
  repeat: 'rpt!',
  preset: (value, { band }) => `${band}_${twoDigits(value)}!`,
  displayUpdate: (value) => (value === 'auto' ? 'rs232_update_on!' : 'rs232_update_off!'),
  getPower: 'power?',
  getVolume: 'volume?',
  getMute: 'mute?',
  getSource: 'source?',
  getSampleRate: 'freq?',
  getPcUsbClass: 'pcusb?',
  getToneBypass: 'bypass?',
  getBass: 'bass?',
  getTreble: 'treble?',
  getBalance: 'balance?',
  getSpeakers: 'speaker?',
  getPlayback: 'status?',
  getTrack: 'track?',
  getRandom: 'rnd?',
  getRepeat: 'rpt?',
  getPreset: (_, { band }) => `${band}?`,
  getDimmer: 'dimmer?',
  getModel: 'model?',
  getVersion: 'version?',
};

/** Whether these are answered depends on the source, the disc or the signal. */
const UNPROMISED: readonly CommandId[] = ['play', 'pause', 'stop', 'next', 'previous', 'random', 'repeat', 'preset'];

export const DIALECTS = {
  1: { words: FIRST, unpromised: [...UNPROMISED, 'rotelCd', 'dimmer', 'surround', 'surroundNext'] },
  2: { words: SECOND, unpromised: UNPROMISED },
};

/** Rotel's lists disagree on these words. Each sets a definite value, so it is safe to send it in both spellings. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/vol_00!$/, 'vol_min!'],
  [/vol_min!$/, 'vol_00!'],
  [/volume_0(\d)!$/, 'volume_$1!'],
  [/balance_l(\d)/, 'balance_L$1'],
  [/balance_r(\d)/, 'balance_R$1'],
  [/pcusb!$/, 'pc_usb!'],
];

export function otherSpelling(word: string): string | undefined {
  const spelling = SPELLINGS.find(([form]) => form.test(word));
  return spelling && word.replace(...spelling);
}
