export const KEY_NAMES =
  `zoneOff allOff tuner cd aux1 aux2 local stop previous next rewind forward favouriteStation random
  volumeDown volumeUp mute casa refreshDisplay localPresent onOff`.split(/\s+/);

/**
 * The bytes of the vendor's 336 key rows, by subzone: the key codes, and each row's first byte in zones A to D.
 * The vendor misprints one as 04: the last of subzone D in zone A.
 */
export const KEY_ROWS = {
  A: {
    codes: '00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F 10 11 12 13 15',
    firstBytes: [
      '54 44 34 24 14 04 F4 E4 D4 C4 B4 A4 94 84 74 64 44 34 24 14 F4',
      '44 34 24 14 04 F4 E4 D4 C4 B4 A4 94 84 74 64 54 34 24 14 04 E4',
      '34 24 14 04 F4 E4 D4 C4 B4 A4 94 84 74 64 54 44 24 14 04 F4 D4',
      '24 14 04 F4 E4 D4 C4 B4 A4 94 84 74 64 54 44 34 14 04 F4 E4 C4',
    ],
  },
  B: {
    codes: '20 21 22 23 24 25 26 27 28 29 2A 2B 2C 2D 2E 2F 30 31 32 33 35',
    firstBytes: [
      '34 24 14 04 F4 E4 D4 C4 B4 A4 94 84 74 64 54 44 24 14 04 F4 D4',
      '24 14 04 F4 E4 D4 C4 B4 A4 94 84 74 64 54 44 34 14 04 F4 E4 C4',
      '14 04 F4 E4 D4 C4 B4 A4 94 84 74 64 54 44 34 24 04 F4 E4 D4 B4',
      '04 F4 E4 D4 C4 B4 A4 94 84 74 64 54 44 34 24 14 F4 E4 D4 C4 A4',
    ],
  },
  C: {
    codes: '40 41 42 43 44 45 46 47 48 49 4A 4B 4C 4D 4E 4F 50 51 52 53 55',
    firstBytes: [
      '14 04 F4 E4 D4 C4 B4 A4 94 84 74 64 54 44 34 24 04 F4 E4 D4 B4',
      '04 F4 E4 D4 C4 B4 A4 94 84 74 64 54 44 34 24 14 F4 E4 D4 C4 A4',
      'F4 E4 D4 C4 B4 A4 94 84 74 64 54 44 34 24 14 04 E4 D4 C4 B4 94',
      'E4 D4 C4 B4 A4 94 84 74 64 54 44 34 24 14 04 F4 D4 C4 B4 A4 84',
    ],
  },
  D: {
    codes: '60 61 62 63 64 65 66 67 68 69 6A 6B 6C 6D 6E 6F 70 71 72 73 75',
    firstBytes: [
      'F4 E4 D4 C4 B4 A4 94 84 74 64 54 44 34 24 14 04 E4 D4 C4 B4 94',
      'E4 D4 C4 B4 A4 94 84 74 64 54 44 34 24 14 04 F4 D4 C4 B4 A4 84',
      'D4 C4 B4 A4 94 84 74 64 54 44 34 24 14 04 F4 E4 C4 B4 A4 94 74',
      'C4 B4 A4 94 84 74 64 54 44 34 24 14 04 F4 E4 D4 B4 A4 94 84 64',
    ],
  },
};
