/** Inputs, by id. `word` selects one, and is what the unit reports. */
export const SOURCES = {
  cd: { label: 'CD', word: 'cd' },
  coax1: { label: 'Coax 1', word: 'coax1' },
  coax2: { label: 'Coax 2', word: 'coax2' },
  coax3: { label: 'Coax 3', word: 'coax3' },
  opt1: { label: 'Optical 1', word: 'opt1' },
  opt2: { label: 'Optical 2', word: 'opt2' },
  opt3: { label: 'Optical 3', word: 'opt3' },
  aux: { label: 'Aux', word: 'aux' },
  aux1: { label: 'Aux 1', word: 'aux1' },
  aux2: { label: 'Aux 2', word: 'aux2' },
  aux1coax: { label: 'Aux 1 coax', word: 'aux1_coax' },
  aux1opt: { label: 'Aux 1 optical', word: 'aux1_opt' },
  tuner: { label: 'Tuner', word: 'tuner' },
  phono: { label: 'Phono', word: 'phono' },
  usb: { label: 'Front USB', word: 'usb' },
  pcusb: { label: 'PC-USB', word: 'pc_usb' },
  bluetooth: { label: 'Bluetooth', word: 'bluetooth' },
  balxlr: { label: 'XLR', word: 'bal_xlr' },
  balxlr1: { label: 'XLR 1', word: 'bal_xlr1' },
  balxlr2: { label: 'XLR 2', word: 'bal_xlr2' },
  video1: { label: 'Video 1', word: 'video1' },
  video2: { label: 'Video 2', word: 'video2' },
  video3: { label: 'Video 3', word: 'video3' },
  video4: { label: 'Video 4', word: 'video4' },
  video5: { label: 'Video 5', word: 'video5' },
  video6: { label: 'Video 6', word: 'video6' },
  video7: { label: 'Video 7', word: 'video7' },
  video8: { label: 'Video 8', word: 'video8' },
  multi: { label: 'Multi input', word: 'multi_input' },
  fm: { label: 'FM', word: 'fm' },
  dab: { label: 'DAB', word: 'dab' },
  iradio: { label: 'Internet radio', word: 'iradio' },
  network: { label: 'Network', word: 'network' },
  playfi: { label: 'Play-Fi', word: 'playfi' },
  inputa: { label: 'Input A', word: 'input_a' },
  inputb: { label: 'Input B', word: 'input_b' },
  inputc: { label: 'Input C', word: 'input_c' },
  inputd: { label: 'Input D', word: 'input_d' },
} as const;
export type SourceId = keyof typeof SOURCES;

/** The sources that have presets, each its own. */
export const BANDS: readonly string[] = ['fm', 'dab', 'iradio'];
export const PRESETS = { min: 1, max: 30 } as const;
export const TOP_TONE = 10;

/** A mode is selected by one word and reported by another. */
export const SURROUND_MODES = {
  stereo: { word: '2channel', report: 'stereo' },
  dolby3Stereo: { word: '3channel', report: 'dolby_3_stereo' },
  stereo5: { word: '5channel', report: '5_channel_stereo' },
  stereo7: { word: '7channel', report: '7_channel_stereo' },
  stereo9: { word: '9channel', report: '9_channel_stereo' },
  stereo11: { word: '11channel', report: '11_channel_stereo' },
  pl2Cinema: { word: 'prologic_movie', report: 'dolby_plii_movie' },
  pl2Music: { word: 'prologic_music', report: 'dolby_plii_music' },
  pl2Game: { word: 'prologic_game', report: 'dolby_plii_game' },
  pl2z: { word: 'prologic_iiz', report: 'dolby_pliiz' },
  neo6Cinema: { word: 'neo6_cinema', report: 'dts_neo:6_cinema' },
  neo6Music: { word: 'neo6_music', report: 'dts_neo:6_music' },
  atmos: { word: 'dolby_atmos', report: 'dolby_atmos_surround' },
  neuralX: { word: 'dts_neural', report: 'dts_neural:x' },
  bypass: { word: 'bypass', report: 'analog_bypass' },
} as const;
export type SurroundId = keyof typeof SURROUND_MODES;

/** A processor's channels that can be trimmed. */
export const CHANNELS = {
  subwoofer: { word: 'subwoofer', report: 'subwoofer_level' },
  center: { word: 'center', report: 'center_level' },
  surroundLeft: { word: 'surround_left', report: 'surround_left' },
  surroundRight: { word: 'surround_right', report: 'surround_right' },
  centerBackLeft: { word: 'center_back_left', report: 'center_back_left' },
  centerBackRight: { word: 'center_back_right', report: 'center_back_right' },
  ceilingFrontLeft: { word: 'ceiling_front_left', report: 'ceiling_front_left' },
  ceilingFrontRight: { word: 'ceiling_front_right', report: 'ceiling_front_right' },
  ceilingRearLeft: { word: 'ceiling_rear_left', report: 'ceiling_rear_left' },
  ceilingRearRight: { word: 'ceiling_rear_right', report: 'ceiling_rear_right' },
} as const;
export type ChannelId = keyof typeof CHANNELS;
