export interface Input {
  id: string;
  label: string;
  /** Chooses it through the network module, which reports it with another code. */
  select?: number;
  /** Chooses it through the amplifier board. */
  word?: string;
  /** Its bit in `plm_support`. */
  bit?: number;
}

export const INPUTS: readonly Input[] = [
  { id: 'wifi', label: 'Wi-Fi', select: 0, word: 'NET' },
  { id: 'usb', label: 'USB', select: 4, bit: 3 },
  { id: 'linein', label: 'Line in', select: 5, word: 'LINE-IN', bit: 1 },
  { id: 'bluetooth', label: 'Bluetooth', select: 6, word: 'BT', bit: 2 },
  { id: 'optical', label: 'Optical', select: 8, word: 'OPT', bit: 4 },
  { id: 'usbdac', label: 'USB DAC', word: 'USBDAC', bit: 15 },
  { id: 'coaxial', label: 'Coaxial', word: 'COAX', bit: 6 },
  { id: 'hdmi', label: 'HDMI', word: 'HDMI' },
  { id: 'linein2', label: 'Line in 2', word: 'LINE-IN2', bit: 8 },
  { id: 'optical2', label: 'Optical 2', word: 'OPT2' },
  { id: 'coaxial2', label: 'Coaxial 2', word: 'COAX2' },
];

/** All that an SA50 or an older board can be switched to. */
export const MODULE_INPUTS = INPUTS.filter(({ select }) => select !== undefined);

export const REPORTED_INPUTS: ReadonlyMap<number, string> = new Map([
  [11, 'usb'],
  [40, 'linein'],
  [41, 'bluetooth'],
  [43, 'optical'],
  [44, 'rca'],
  [45, 'coaxial'],
  [46, 'fm'],
  [47, 'linein2'],
  [48, 'xlr'],
  [49, 'hdmi'],
  [51, 'usbdac'],
  [54, 'phono'],
  [56, 'optical2'],
  [57, 'coaxial2'],
  // ARC, which the board's word HDMI chooses.
  [58, 'hdmi'],
]);

const REPORTED_SERVICES: Readonly<Record<number, string>> = {
  [-1]: 'idle',
  0: 'idle',
  1: 'airplay',
  2: 'dlna',
  3: 'qplay',
  30: 'alarm',
  31: 'spotify',
  32: 'tidal',
  36: 'qobuz',
  50: 'mirror',
  99: 'multiroom',
};

/** A Bluetooth receiver apart from the network module, which learns nothing of the track. */
const EXTERNAL_BLUETOOTH = 53;
const TRACKLESS_SOURCES = new Set<unknown>(
  [...REPORTED_INPUTS.values()].filter((id) => id !== 'usb' && id !== 'bluetooth'),
);

export const isTrackless = (source: unknown, service: unknown) =>
  TRACKLESS_SOURCES.has(source) || service === 'external';

/** In the order of their codes, from 0. */
export const PLAY_MODES = ['repeatAll', 'repeatOne', 'shuffleRepeat', 'shuffle', 'inOrder'] as const;
export type PlayMode = (typeof PLAY_MODES)[number];

export const MAX_VOLUME = 100;
export const PRESET_COUNT = 10;
/** Bass and treble in the `EQ` messages, which count in steps of 2 dB. */
export const FLAT_TONE = 5;
export const SA50_TONE_RANGE = { min: -5, max: 4 };
export const DB_PER_TONE_STEP = 2;

export const BOARD_PREFIX = 'MCU+PAS+RAKOIT:';

/** The amplifier board's numbers, by the name of their property. Tone is in dB. */
export const BOARD_SETTINGS = {
  bass: { word: 'BAS', min: -10, max: 10 },
  middle: { word: 'MID', min: -10, max: 10 },
  treble: { word: 'TRE', min: -10, max: 10 },
  balance: { word: 'BAL', min: -100, max: 100 },
  maxVolume: { word: 'MXV', min: 30, max: 100 },
} as const;
export type BoardSetting = keyof typeof BOARD_SETTINGS;

export const threeDigits = (number: number) => String(number).padStart(3, '0');

export interface Origin {
  source: string;
  /** What is playing over the network, or `external` for such a Bluetooth receiver. Otherwise null. */
  service: string | null;
}

export function originOf(code: number): Origin {
  const input = REPORTED_INPUTS.get(code);
  if (input) return { source: input, service: null };
  if (code === EXTERNAL_BLUETOOTH) return { source: 'bluetooth', service: 'external' };
  if (code >= 10 && code <= 19) return { source: 'wifi', service: 'playlist' };
  if (code >= 20 && code <= 29) return { source: 'wifi', service: 'http' };
  const service = REPORTED_SERVICES[code];
  return service ? { source: 'wifi', service } : { source: threeDigits(code), service: null };
}

/** Every code past the known ones plays without a loop. */
export function playModeOf(code: number): PlayMode {
  return PLAY_MODES[code] ?? 'inOrder';
}
