/** Other readings of the K8's document, and set-ups of its speaker menu. */
export const K8_QUIRKS = [
  /** Zone 2 is linked to zone 1, and reports zone 1's level. */
  'linked',
  /** Zone 2 is linked, but goes on reporting a level of its own. `panel` sets that one. */
  'linked-own-level',
  /** Zone 2 is linked and reports its own level, and only levels reach zone 1: its keys do nothing. */
  'linked-without-keys',
  /** Zone 3 has a fixed level. */
  'fixed',
  /** It has 80 steps, to which it rounds a percentage. */
  'rounds',
  /** For 5 s after power on it says "busy" to everything. */
  'busy',
  /** The same, but it answers status requests meanwhile. */
  'busy-with-status',
  /** A status has no address byte. */
  'no-address',
  /** A status has no address byte, but its checksum counts one. */
  'address-only-in-sum',
] as const;
