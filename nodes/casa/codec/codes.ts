export const TYPE = {
  result: 0,
  ping: 1,
  linkage: 2,
  key: 3,
  display: 4,
  hardware: 5,
  preamp: 6,
  eraseFlash: 7,
  writeFlash: 8,
  sourceConfig: 9,
  time: 10,
  alarm: 11,
} as const;

export const RESULT = {
  ok: 0,
  timeout: 1,
  checksum: 2,
  badCommand: 3,
  cannotDo: 4,
  notErased: 5,
  unknownId: 6,
} as const;

/** Set in a zone or source number, it turns the packet into a question. */
export const ENQUIRY = 0x80;

/** Each list is in the order of its numbers on the wire. */
export const ZONES = ['1', '2', '3', '4'] as const;
/** The names of the zones, and of each zone's subzones. Subzone A is the zone itself. */
export const LETTERS = ['A', 'B', 'C', 'D'] as const;
export type Letter = (typeof LETTERS)[number];

/** The controller's own inputs, which every zone shares. */
export const SHARED_SOURCES = ['tuner', 'cd', 'aux1', 'aux2'] as const;
export const SOURCES = [...SHARED_SOURCES, 'local'] as const;
export type Source = (typeof SOURCES)[number];

/** In the order of their bits in a preamplifier packet, and of their values after it. */
export const PREAMP_FIELDS = ['volume', 'source', 'balance', 'bass', 'treble', 'localVolume'] as const;
export type PreampField = (typeof PREAMP_FIELDS)[number];

export const TONE_LIMIT = 7;
/** The fixed levels of a local input. 0 is no fixed level. */
export const LOCAL_VOLUME = { min: 10, max: 80, step: 5 } as const;

export const DISPLAY_LENGTH = 8;
export const FLASHING = 0x80;

/** Numbered from 1. */
export const LINKS = ['display', 'keys', 'preamp'] as const;
export type Link = (typeof LINKS)[number];

export const ALARM_BITS = { onEnabled: 1, offEnabled: 2, showClock: 4 } as const;
export const ALARM_FIELDS = ['onTime', 'offTime', 'source', 'onEnabled', 'offEnabled', 'showClock'] as const;

/** Equipment from this id up belongs to one controller, and not to the network. */
export const FIRST_LOCAL_ID = 12;

export const numberOf = (list: readonly string[], name: string): number => list.indexOf(name);

/** A number that the list does not have is passed on as text. */
export const nameOf = (list: readonly string[], number: number): string => list[number] ?? String(number);

export const isSource = (name: unknown): name is Source => SOURCES.some((source) => source === name);
