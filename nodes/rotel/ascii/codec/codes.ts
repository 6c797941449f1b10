/** The inputs' labels, by id. */
// prettier-ignore
export const SOURCES = {
  cd: 'CD', coax1: 'Coax 1', coax2: 'Coax 2', coax3: 'Coax 3',
  opt1: 'Optical 1', opt2: 'Optical 2', opt3: 'Optical 3',
  coax: 'Coax', opt: 'Optical', arc: 'HDMI ARC',
  aux: 'Aux', aux1: 'Aux 1', aux2: 'Aux 2', aux1coax: 'Aux 1 coax', aux1opt: 'Aux 1 optical',
  tuner: 'Tuner', phono: 'Phono',
  usb: 'Front USB', pcusb: 'PC-USB', bluetooth: 'Bluetooth',
  balxlr: 'XLR', balxlr1: 'XLR 1', balxlr2: 'XLR 2',
  video1: 'Video 1', video2: 'Video 2', video3: 'Video 3', video4: 'Video 4',
  video5: 'Video 5', video6: 'Video 6', video7: 'Video 7', video8: 'Video 8', multi: 'Multi input',
  fm: 'FM', dab: 'DAB', iradio: 'Internet radio', network: 'Network', playfi: 'Play-Fi',
  inputa: 'Input A', inputb: 'Input B', inputc: 'Input C', inputd: 'Input D',
} as const;
export type SourceId = keyof typeof SOURCES;

// prettier-ignore
const SOURCE_WORDS: Partial<Record<SourceId, string>> = {
  aux1coax: 'aux1_coax', aux1opt: 'aux1_opt', pcusb: 'pc_usb', multi: 'multi_input',
  balxlr: 'bal_xlr', balxlr1: 'bal_xlr1', balxlr2: 'bal_xlr2',
  inputa: 'input_a', inputb: 'input_b', inputc: 'input_c', inputd: 'input_d',
};
/** The word that selects an input, and that the unit reports. */
export const sourceWord = (id: unknown) => SOURCE_WORDS[id as SourceId] ?? String(id);

/** The sources that have presets, each its own. */
export const BANDS: readonly string[] = ['fm', 'dab', 'iradio'];
export const PRESETS = { min: 1, max: 30 } as const;
/** Some amplifiers want this before each word on their network port, and put it before each reply. */
export const NETWORK_PREFIX = 'amp:';
export const TOP_TONE = 10;

/** A mode is selected by one word and reported by another. */
export const SURROUND_MODES = {
  stereo: { label: 'Stereo', word: '2channel', report: 'stereo' },
  dolby3Stereo: { label: 'Dolby 3 Stereo', word: '3channel', report: 'dolby_3_stereo' },
  stereo5: { label: '5-channel stereo', word: '5channel', report: '5_channel_stereo' },
  stereo7: { label: '7-channel stereo', word: '7channel', report: '7_channel_stereo' },
  stereo9: { label: '9-channel stereo', word: '9channel', report: '9_channel_stereo' },
  stereo11: { label: '11-channel stereo', word: '11channel', report: '11_channel_stereo' },
  pl2Cinema: { label: 'Pro Logic II Cinema', word: 'prologic_movie', report: 'dolby_plii_movie' },
  pl2Music: { label: 'Pro Logic II Music', word: 'prologic_music', report: 'dolby_plii_music' },
  pl2Game: { label: 'Pro Logic II Game', word: 'prologic_game', report: 'dolby_plii_game' },
  pl2z: { label: 'Pro Logic IIz', word: 'prologic_iiz', report: 'dolby_pliiz' },
  neo6Cinema: { label: 'DTS Neo:6 Cinema', word: 'neo6_cinema', report: 'dts_neo:6_cinema' },
  neo6Music: { label: 'DTS Neo:6 Music', word: 'neo6_music', report: 'dts_neo:6_music' },
  atmos: { label: 'Dolby Atmos', word: 'dolby_atmos', report: 'dolby_atmos_surround' },
  neuralX: { label: 'DTS Neural:X', word: 'dts_neural', report: 'dts_neural:x' },
  bypass: { label: 'Analog bypass', word: 'bypass', report: 'analog_bypass' },
} as const;
export type SurroundId = keyof typeof SURROUND_MODES;

/** A processor's channels that can be trimmed, and their words. */
export const CHANNELS = {
  subwoofer: 'subwoofer',
  center: 'center',
  surroundLeft: 'surround_left',
  surroundRight: 'surround_right',
  centerBackLeft: 'center_back_left',
  centerBackRight: 'center_back_right',
  ceilingFrontLeft: 'ceiling_front_left',
  ceilingFrontRight: 'ceiling_front_right',
  ceilingRearLeft: 'ceiling_rear_left',
  ceilingRearRight: 'ceiling_rear_right',
} as const;
export type ChannelId = keyof typeof CHANNELS;
export const trimKey = (word: string) => (word.includes('_') ? word : `${word}_level`);
