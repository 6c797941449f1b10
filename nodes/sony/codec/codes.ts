export const STX = 0x02;
export const ACK = 0xfd;
export const NACK = 0xfe;

/** A body is a product code, an opcode and up to 250 bytes of data. */
export const MIN_BODY = 2;
export const MAX_BODY = 252;
/** STX, the count and the checksum. */
export const ENVELOPE = 3;

/** The product code that starts a request. */
export const CATEGORY = { amplifier: 0xa0, tuner: 0xa1, sound: 0xa3 } as const;
/** A reply's product code is the request's with this bit set. */
export const REPLY_BIT = 0x08;

/** Opcodes from here up are answered with data, and those below with ACK or NACK. */
export const FIRST_QUERY = 0x80;
export const NO_EXECUTABLE = 0x0e;
export const NO_FUNCTION = 0x0f;

export const AMPLIFIER = {
  powerOff: 0x20,
  powerOn: 0x21,
  input: 0x42,
  trigger: 0x43,
  volume: 0x52,
  mute: 0x53,
  power: 0x60,
  forbidden: 0x7f,
  status: 0x82,
  volumeStatus: 0x92,
} as const;

export const SOUND = {
  previous: 0x08,
  next: 0x09,
  autoDecode: 0x10,
  stereo: 0x11,
  analogDirect: 0x12,
  multi1Direct: 0x13,
  multi2Direct: 0x14,
  select: 0x42,
  status: 0x82,
} as const;

export const TUNER = {
  up: 0x05,
  down: 0x06,
  scanUp: 0x07,
  scanDown: 0x08,
  scanStop: 0x09,
  presetUp: 0x0b,
  presetDown: 0x0c,
  digit0: 0x10,
  shiftA: 0x1a,
  direct: 0x1d,
  am: 0x1f,
  fm: 0x20,
  preset: 0x42,
  status: 0x82,
  presetData: 0xa3,
  presetName: 0xa4,
} as const;

/** A volume message's attribute says whether its word is a level or a count of steps. */
export const VOLUME = { level: 0x01, move: 0x02 } as const;
export const LEVEL = { perDb: 256, minusInfinity: -0x8000, invalid: 0x7fff } as const;

export const TRIGGER_CHANNELS = 8;
export const NO_VIDEO = 0xfe;

/** The index is the code. */
export const BANDS = ['fm', 'am', 'lw', 'mw', 'sw', 'tv'] as const;
/** UKV exists only as a bank of presets. */
export const BANK_BANDS = [...BANDS, 'ukv'] as const;
export const SHIFT_KEYS = ['A', 'B', 'C'] as const;

export interface Coded {
  code: number;
  id: string;
  label: string;
}

export const INPUTS: readonly Coded[] = [
  { code: 0x00, id: 'tuner', label: 'Tuner' },
  { code: 0x01, id: 'phono', label: 'Phono' },
  { code: 0x02, id: 'cd', label: 'CD' },
  { code: 0x03, id: 'dat', label: 'DAT' },
  { code: 0x04, id: 'md', label: 'MD' },
  { code: 0x05, id: 'tape1', label: 'Tape 1' },
  { code: 0x06, id: 'tape2', label: 'Tape 2' },
  { code: 0x07, id: 'digital1', label: 'Digital 1' },
  { code: 0x08, id: 'digital2', label: 'Digital 2' },
  { code: 0x09, id: 'digital3', label: 'Digital 3' },
  { code: 0x0a, id: 'aux1', label: 'Aux 1' },
  { code: 0x0b, id: 'aux2', label: 'Aux 2' },
  { code: 0x0c, id: 'mdwm', label: 'MD-WM' },
  { code: 0x0d, id: 'md2', label: 'MD 2' },
  { code: 0x0e, id: 'ms', label: 'MS' },
  { code: 0x0f, id: 'main', label: 'Source' },
  { code: 0x10, id: 'video1', label: 'Video 1' },
  { code: 0x11, id: 'video2', label: 'Video 2' },
  { code: 0x12, id: 'video3', label: 'Video 3' },
  { code: 0x13, id: 'video4', label: 'Video 4' },
  { code: 0x14, id: 'video5', label: 'Video 5' },
  { code: 0x15, id: 'ld', label: 'LD' },
  { code: 0x16, id: 'tv', label: 'TV' },
  { code: 0x17, id: 'dss', label: 'DSS' },
  { code: 0x18, id: 'vcd', label: 'VCD' },
  { code: 0x19, id: 'dvd', label: 'DVD' },
  { code: 0x20, id: 'multi', label: '5.1 input' },
];

/** Video 1 to DVD. The other inputs' codes are reserved where a picture is meant. */
export const VIDEO_INPUTS = INPUTS.filter(({ code }) => code >= 0x10 && code <= 0x19);

export const SOUND_FIELDS: readonly Coded[] = [
  { code: 0x00, id: 'stereo', label: '2-channel stereo' },
  { code: 0x01, id: 'autoDecode', label: 'Auto decode' },
  { code: 0x02, id: 'analogDirect', label: 'Analog direct' },
  { code: 0x03, id: 'normalSurround', label: 'Normal surround' },
  { code: 0x04, id: 'cinemaStudioExA', label: 'Cinema studio EX A' },
  { code: 0x05, id: 'cinemaStudioExB', label: 'Cinema studio EX B' },
  { code: 0x06, id: 'cinemaStudioExC', label: 'Cinema studio EX C' },
  { code: 0x07, id: 'semiCinemaStudioExA', label: 'Semi cinema studio EX A' },
  { code: 0x08, id: 'semiCinemaStudioExB', label: 'Semi cinema studio EX B' },
  { code: 0x09, id: 'semiCinemaStudioExC', label: 'Semi cinema studio EX C' },
  { code: 0x0a, id: 'nightTheater', label: 'Night theater' },
  { code: 0x0b, id: 'monoMovie', label: 'Mono movie' },
  { code: 0x0c, id: 'stereoMovie', label: 'Stereo movie' },
  { code: 0x0d, id: 'headphoneTheater', label: 'Headphone theater' },
  { code: 0x0e, id: 'virtualMultiDimension', label: 'Virtual multi dimension' },
  { code: 0x0f, id: 'virtualMultiRear', label: 'Virtual multi rear' },
  { code: 0x10, id: 'virtualSemiMultiDimension', label: 'Virtual semi multi dimension' },
  { code: 0x11, id: 'virtualEnhancedSurroundA', label: 'Virtual enhanced surround A' },
  { code: 0x12, id: 'virtualEnhancedSurroundB', label: 'Virtual enhanced surround B' },
  { code: 0x13, id: 'smallHall', label: 'Small hall' },
  { code: 0x14, id: 'largeHall', label: 'Large hall' },
  { code: 0x15, id: 'operaHouse', label: 'Opera house' },
  { code: 0x16, id: 'jazzClub', label: 'Jazz club' },
  { code: 0x17, id: 'discoClub', label: 'Disco / club' },
  { code: 0x18, id: 'church', label: 'Church' },
  { code: 0x19, id: 'liveHouse', label: 'Live house' },
  { code: 0x1a, id: 'arena', label: 'Arena' },
  { code: 0x1b, id: 'stadium', label: 'Stadium' },
  { code: 0x1c, id: 'game', label: 'Game' },
  { code: 0x1d, id: 'virtualMatrix', label: 'Virtual matrix' },
  { code: 0x1e, id: 'concertHallA', label: 'Concert hall A' },
  { code: 0x1f, id: 'concertHallB', label: 'Concert hall B' },
  { code: 0x7f, id: 'pcm96k', label: 'PCM 96 kHz' },
  { code: 0x80, id: 'headphoneStereo', label: 'Headphone stereo' },
  { code: 0x82, id: 'headphoneDirect', label: 'Headphone direct' },
  { code: 0x83, id: 'headphoneTheater1', label: 'Headphone theater 1' },
  { code: 0xff, id: 'headphoneSpecial', label: 'Headphone special' },
];

export function codeText(code: number): string {
  return `0x${code.toString(16).padStart(2, '0')}`;
}

/** Later receivers have codes that these tables lack, and those are passed on as text. */
export function idOf(table: readonly Coded[], code: number): string {
  return table.find((row) => row.code === code)?.id ?? codeText(code);
}

export function codeOf(table: readonly Coded[], id: string): number {
  const row = table.find((each) => each.id === id);
  if (!row) throw new Error(`There is no code for ${id}.`);
  return row.code;
}
