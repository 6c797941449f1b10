export const START = 0xfe;
export const ESCAPE = 0xfd;
/** The count covers the id, the type and the data. */
export const MIN_COUNT = 2;
export const MAX_COUNT = 0xff;
export const MAX_DATA = MAX_COUNT - MIN_COUNT;

export const TYPES = {
  remote: 0x10,
  release: 0x11,
  record: 0x15,
  zones: [0x14, 0x16, 0x17, 0x18],
  levels: [0x30, 0x32, 0x33, 0x34],
  display: 0x20,
  /** Radio text blocks on a tuner. Processors use the first for triggers, and the next two for an iPod's text. */
  firstText: 0x21,
  textEnd: 0x25,
} as const;
