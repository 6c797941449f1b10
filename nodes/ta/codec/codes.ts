/** The first byte of everything, in both directions. */
export const START = 0x01;
/** Ends the body of every command. */
export const FLAG = 0x02;
export const MAX_BODY_LENGTH = 0xff;

export const ADDRESS = {
  /** Status requests go here on every model, and status telegrams come from here. */
  status: 0xc4,
  system: 0xc2,
  musicPlayer: 0x2e,
} as const;

/** By how much the acknowledgement falls short of the command's checksum. */
export const ACK_RESULTS = ['accepted', 'busy', 'refused'] as const;
export type AckResult = (typeof ACK_RESULTS)[number];

/** The code that asks for a status telegram is also the one that names it. */
export const STATUS_CODES = { status: 0x64, volumes: 0x43, format: 0x5b } as const;
export type StatusType = keyof typeof STATUS_CODES;

export const BIT = {
  on: 7,
  standby: 6,
  loudness: 0,
  flat: 1,
  k8: { headphones: 5, protection: 6, toneControl: 6, loudness: 7 },
  eSeries: { protection: 0, onDelay: 5, stereoMode: 2, multiRoom: 5 },
} as const;

export type SourceCodes = Readonly<Record<number, string>>;

export const K1AV_SOURCE_CODES: SourceCodes = { 2: 'tuner', 3: 'tape', 5: 'tv', 6: 'aux', 9: 'disc', 10: 'stb' };

/** A CD player and a Music Player share the input DISC/MP. `sourceCode` tells them apart. */
export const E_SERIES_SOURCE_CODES: SourceCodes = {
  1: 'disc',
  2: 'tuner',
  3: 'tape1',
  4: 'tape2',
  5: 'tv',
  6: 'aux1',
  7: 'aux2',
  8: 'aux3',
  9: 'dvd',
  10: 'stb',
  11: 'vcr',
  12: 'av1',
  13: 'av2',
  14: 'disc',
};
