import type { Keys, KeyTable } from './model';

/** The keys of 0 to 9, in that order. */
const digits = (...keys: number[]): Keys => Object.fromEntries(keys.map((key, digit) => [`digit:${digit}`, key]));

const POWER: Keys = { powerToggle: 0x0a, powerOff: 0x4a, powerOn: 0x4b };
const TONE: Keys = { trebleUp: 0x0d, trebleDown: 0x0e, bassUp: 0x0f, bassDown: 0x10 };
const TRIMS: Keys = { centerTrim: 0x4c, subwooferTrim: 0x4d, surroundTrim: 0x4e, dynamicRange: 0x16 };

/** What every processor and receiver has. */
const AMPLIFIER: Keys = {
  ...POWER,
  volumeUp: 0x0b,
  volumeDown: 0x0c,
  muteToggle: 0x1e,
  'source:cd': 0x02,
  'source:tuner': 0x03,
  'source:tape': 0x04,
  'source:video1': 0x05,
  'source:video2': 0x06,
  'source:video3': 0x07,
  'source:video4': 0x08,
  ...TONE,
  recordSelect: 0x17,
  zoneSelect: 0x23,
  displayRefresh: 0xff,
};

const MENU: Keys = { menu: 0x18, enter: 0x19, cursorRight: 0x1a, cursorLeft: 0x1b, cursorUp: 0x1c, cursorDown: 0x1d };

export const PROCESSOR: Keys = {
  ...AMPLIFIER,
  'source:video5': 0x09,
  'source:multi': 0x15,
  'surround:stereo': 0x11,
  'surround:dolby3Stereo': 0x12,
  'surround:proLogic': 0x5f,
  'surround:music1': 0x57,
  'surround:music2': 0x58,
  'surround:music3': 0x59,
  'surround:music4': 0x5a,
  'surround:stereo5': 0x5b,
  'surround:stereo7': 0x5c,
  'surround:pl2Cinema': 0x5d,
  'surround:pl2Music': 0x5e,
  'surround:pl2Game': 0x74,
  'surround:neo6Music': 0x60,
  'surround:neo6Cinema': 0x61,
  // The vendor's table has two rows of this name. This one is the front panel's key.
  proLogic: 0x13,
  dspModeNext: 0x14,
  proLogicToggle: 0x53,
  neo6Toggle: 0x54,
  panoramaToggle: 0x62,
  dimensionUp: 0x63,
  dimensionDown: 0x64,
  centerWidthUp: 0x65,
  centerWidthDown: 0x66,
  dolbyExToggle: 0x68,
  surroundNext: 0x22,
  toneSelect: 0x67,
  ...MENU,
  ...TRIMS,
  digitalInputSelect: 0x1f,
  cinemaEqToggle: 0x4f,
  displayToggle: 0x52,
};

const BASIC_TUNER: Keys = {
  tuneUp: 0x28,
  tuneDown: 0x29,
  memory: 0x27,
  bandToggle: 0x24,
  tunePresetToggle: 0x20,
  frequencyDirect: 0x25,
  presetScan: 0x21,
  tunerDisplay: 0x44,
  monoToggle: 0x26,
  ...digits(0x33, 0x2a, 0x2b, 0x2c, 0x2d, 0x2e, 0x2f, 0x30, 0x31, 0x32),
};

/** A receiver's tuner. */
export const TUNER: Keys = {
  ...BASIC_TUNER,
  'band:fm': 0x55,
  'band:am': 0x56,
  tuningMode: 0x69,
  presetMode: 0x6a,
  rdsPty: 0x45,
  rdsTp: 0x46,
  rdsTa: 0x47,
};

export const LATER_TUNER: Keys = { ...TUNER, presetUp: 0x6f, presetDown: 0x70, frequencyUp: 0x72, frequencyDown: 0x73 };
export const PARTY: Keys = { partyToggle: 0x6e, allZonesOff: 0x71 };

/** The RSP-1572 and RSX-1562 have these in place of `TAPE_AND_TONE`. */
export const USB_AND_ROOM_EQ: Keys = { 'source:video6': 0x94, 'source:usb': 0x8e, roomEqToggle: 0x67 };
export const TAPE_AND_TONE: readonly string[] = ['source:tape', 'toneSelect', ...Object.keys(TONE)];

/** What a zone's own table has besides its sources. The volume keys are not those of type 10. */
export const ZONE: Keys = { ...POWER, volumeUp: 0x00, volumeDown: 0x01, muteToggle: 0x1e, muteOn: 0x6c, muteOff: 0x6d };
export const FOLLOW_MAIN = 0x6b;

/** The type 10 commands that zones 2 to 4 repeat with the same keys, where the model has them. */
export const ZONE_TUNER_COMMANDS: readonly string[] = [
  ...['tuneUp', 'tuneDown', 'presetUp', 'presetDown', 'frequencyUp', 'frequencyDown', 'band', 'bandToggle'],
  ...['tunePresetToggle', 'tuningMode', 'presetMode', 'presetScan', 'monoToggle', 'digit'],
];

export const RSP_976: Keys = {
  ...AMPLIFIER,
  muteToggle: 0x18,
  'source:video5': 0x09,
  'source:multi': 0x15,
  'surround:stereo': 0x11,
  'surround:dolby3Stereo': 0x12,
  'surround:proLogic': 0x13,
  dspModeNext: 0x14,
  ...TRIMS,
};

const STEREO_RECEIVER: Keys = { ...AMPLIFIER, 'source:phono': 0x35, speakerAToggle: 0x50, speakerBToggle: 0x51 };

export const RX_1050: Keys = {
  ...STEREO_RECEIVER,
  ...BASIC_TUNER,
  label: 0x18,
  characterEnter: 0x19,
  characterNext: 0x1a,
  characterPrevious: 0x1b,
  displayToggle: 0x1f,
};

export const RX_1052: Keys = { ...STEREO_RECEIVER, ...TUNER, ...MENU, toneSelect: 0x67, displayToggle: 0x52 };

export const RC_1082: Keys = {
  powerToggle: 0x00,
  powerOff: 0x01,
  powerOn: 0x02,
  volumeUp: 0x13,
  volumeDown: 0x14,
  muteToggle: 0x15,
  'source:phono': 0x03,
  'source:cd': 0x04,
  'source:tuner': 0x05,
  'source:aux1': 0x06,
  'source:aux2': 0x07,
  'source:aux3': 0x08,
  'source:tape1': 0x09,
  'source:tape2': 0x0a,
  'recordSource:phono': 0x0b,
  'recordSource:cd': 0x0c,
  'recordSource:tuner': 0x0d,
  'recordSource:aux1': 0x0e,
  'recordSource:aux2': 0x0f,
  'recordSource:aux3': 0x10,
  'recordSource:tape1': 0x11,
  'recordSource:off': 0x12,
  recordSelect: 0x1a,
};

export const RCD_1520: Keys = {
  powerToggle: 0x02,
  powerOn: 0x00,
  powerOff: 0x01,
  play: 0x04,
  stop: 0x06,
  pause: 0x05,
  next: 0x09,
  previous: 0x08,
  forward: 0x0b,
  rewind: 0x0a,
  eject: 0x03,
  ...digits(0x0c, 0x0d, 0x0e, 0x0f, 0x10, 0x11, 0x12, 0x13, 0x14, 0x15),
  plusTen: 0x16,
  random: 0x25,
  repeat: 0x26,
  repeatAB: 0x27,
  time: 0x36,
  program: 0x24,
  scan: 0x38,
  review: 0x37,
  clear: 0x17,
  dimmerNext: 0x32,
};

export const RT_955: Keys = {
  tuneUp: 0xf1,
  tuneDown: 0xf0,
  memory: 0x0b,
  bandToggle: 0x0c,
  autoTuning: 0x0a,
  tunePresetToggle: 0x09,
  frequencyDirect: 0x17,
  presetScan: 0x08,
  tunerDisplay: 0x15,
  rdsPty: 0x10,
  rdsTp: 0x12,
  rdsTa: 0x11,
  rdsAf: 0x16,
  monoToggle: 0x1a,
  attenuationToggle: 0x14,
  bandwidthToggle: 0x19,
  ...digits(0x0d, 0x03, 0x02, 0x01, 0x00, 0x0e, 0x07, 0x06, 0x05, 0x04),
  label: 0x0f,
  displayRefresh: 0xff,
};

export const RT_1080: Keys = {
  tuneUp: 0x19,
  tuneDown: 0x18,
  memory: 0x0d,
  bandToggle: 0x0b,
  autoTuning: 0x08,
  tunePresetToggle: 0x09,
  frequencyDirect: 0x27,
  presetScan: 0x0a,
  tunerDisplay: 0x10,
  rdsPty: 0x14,
  rdsTp: 0x13,
  rdsTa: 0x17,
  rdsAf: 0x12,
  monoToggle: 0x11,
  attenuationToggle: 0x15,
  bandwidthToggle: 0x16,
  antennaToggle: 0x1a,
  ...digits(0x07, 0x0f, 0x00, 0x01, 0x02, 0x03, 0x0e, 0x04, 0x05, 0x06),
  dimmerNext: 0x26,
  displayRefresh: 0xff,
};

/** What all four tuners of the RT-1084 have. */
const MODULE: Keys = {
  powerToggle: 0x00,
  powerOn: 0x01,
  powerOff: 0x02,
  tuneUp: 0x08,
  tuneDown: 0x09,
  presetUp: 0x19,
  presetDown: 0x1a,
  frequencyUp: 0x32,
  frequencyDown: 0x33,
  memory: 0x18,
  frequencyDirect: 0x06,
  tunerDisplay: 0x29,
  ...digits(0x17, 0x0e, 0x0f, 0x10, 0x11, 0x12, 0x13, 0x14, 0x15, 0x16),
  menu: 0x2a,
  cursorLeft: 0x36,
  cursorRight: 0x37,
  enter: 0x38,
  displayToggle: 0x2d,
  dimmerNext: 0x2e,
};

const HD_RADIO: Keys = {
  ...MODULE,
  bandToggle: 0x0a,
  'band:fm': 0x0b,
  'band:am': 0x0c,
  autoTuning: 0x05,
  tunePresetToggle: 0x07,
  tuningMode: 0x30,
  presetMode: 0x31,
  presetScan: 0x04,
  rdsPty: 0x28,
  rdsTp: 0x26,
  rdsTa: 0x27,
  rdsAf: 0x25,
  monoToggle: 0x03,
  digitalAnalogToggle: 0x22,
};

const SIRIUS: Keys = {
  ...MODULE,
  categoryUp: 0x23,
  categoryDown: 0x24,
  presetList: 0x39,
  channelList: 0x3a,
  categoryList: 0x3b,
  siriusId: 0x1b,
};

export const RT_1084: Keys = {
  ...HD_RADIO,
  ...SIRIUS,
  'source:hdradio': 0x20,
  'source:sirius1': 0x1d,
  'source:sirius2': 0x1e,
  'source:sirius3': 0x1f,
  sourceToggle: 0x21,
  displayRefresh: 0xff,
};

/** In the order of the number that their feedback carries. */
export const RT_1084_MODULES: Readonly<Record<string, KeyTable>> = {
  hdradio: { type: 0x14, keys: HD_RADIO },
  sirius1: { type: 0x15, keys: SIRIUS },
  sirius2: { type: 0x16, keys: SIRIUS },
  sirius3: { type: 0x17, keys: SIRIUS },
};
