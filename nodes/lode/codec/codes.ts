export const PING = '#PING';

export const PLAY_MODES = {
  normal: 'NORMAL',
  repeatAll: 'REPEAT_ALL',
  shuffle: 'SHUFFLE',
  shuffleNoRepeat: 'SHUFFLE_NOREPEAT',
} as const;

export type PlayMode = keyof typeof PLAY_MODES;

export const TRANSPORT_STATES = { playing: 'PLAYING', paused: 'PAUSED_PLAYBACK', stopped: 'STOPPED' } as const;

export const ERRORS = { unsupportedCommand: 1, internalError: 2, unsupportedEncoding: 3 } as const;

/** The level that a player with a fixed output reports. */
export const FIXED_LEVEL = -1;
export const MAX_LEVEL = 100;
