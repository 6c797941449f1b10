export const START = 0xfe;
export const ESCAPE = 0xfd;
/** The count covers the id, the type and the data. */
export const MIN_COUNT = 2;
export const MAX_COUNT = 0xff;
export const MAX_DATA = MAX_COUNT - MIN_COUNT;

/**
 * The RSP-976's document contradicts itself, so both readings are taken. Its flag frame is printed with the RT-1080's
 * id and count, yet with 5 bytes of data. Its text is 13 bytes by the count, and 14 by the heading.
 */
export const PRINTED_FLAGS = { unitId: 0x21, size: 16 };
export const RSP_976_COUNTS: ReadonlyMap<number, number> = new Map([
  [0x12, 0x07],
  [0x0f, 0x10],
]);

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
