/** The sources that can be chosen. The unit reports each with another code than the one that selects it. */
export const SOURCES = [
  { id: 'wifi', label: 'Wi-Fi', select: 0 },
  { id: 'usb', label: 'USB', select: 4 },
  { id: 'linein', label: 'Line in', select: 5 },
  { id: 'bluetooth', label: 'Bluetooth', select: 6 },
  { id: 'optical', label: 'Optical', select: 8 },
] as const;

const REPORTED_INPUTS: Readonly<Record<number, string>> = {
  11: 'usb',
  40: 'linein',
  41: 'bluetooth',
  43: 'optical',
  45: 'coaxial',
  49: 'hdmi',
};

const REPORTED_SERVICES: Readonly<Record<number, string>> = {
  0: 'idle',
  1: 'airplay',
  2: 'dlna',
  31: 'spotify',
  32: 'tidal',
  50: 'mirror',
  99: 'multiroom',
};

/** Sockets that carry sound and nothing about it. */
export const TRACKLESS_SOURCES: readonly unknown[] = ['linein', 'optical', 'coaxial', 'hdmi'];

/** In the order of their codes, from 0. */
export const PLAY_MODES = ['repeatAll', 'repeatOne', 'shuffleRepeat', 'shuffle', 'inOrder'] as const;
export type PlayMode = (typeof PLAY_MODES)[number];

export const MAX_VOLUME = 100;
export const PRESET_COUNT = 10;
/** Bass and treble on the wire. */
export const FLAT_TONE = 5;

export const threeDigits = (number: number) => String(number).padStart(3, '0');

export interface Origin {
  source: string;
  /** What is playing over the network. Null on the other sources. */
  service: string | null;
}

export function originOf(code: number): Origin {
  const input = REPORTED_INPUTS[code];
  if (input) return { source: input, service: null };
  if (code >= 10 && code <= 19) return { source: 'wifi', service: 'playlist' };
  if (code >= 20 && code <= 29) return { source: 'wifi', service: 'http' };
  const service = REPORTED_SERVICES[code];
  return service ? { source: 'wifi', service } : { source: threeDigits(code), service: null };
}

/** Every code past the known ones plays without a loop. */
export function playModeOf(code: number): PlayMode {
  return PLAY_MODES[code] ?? 'inOrder';
}
