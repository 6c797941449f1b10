import { twoDigits } from '../../../../src/core/kit';
import type { ChannelId, SourceId, SurroundId } from '../codec/codes';
import type { CommandId } from '../commands';
import type { Unit } from './unit';

type Commands = readonly CommandId[];
/** What several models have in common. */
type Series = Omit<Unit, 'id' | 'name'>;

const POWER: Commands = ['powerOn', 'powerOff', 'powerToggle', 'getPower'];
const BASICS: Commands = [...POWER, 'getModel', 'getVersion'];
const SOURCE: Commands = ['source', 'getSource'];
const VOLUME: Commands = ['volumeUp', 'volumeDown', 'volume', 'getVolume', 'muteOn', 'muteOff', 'muteToggle'];
const VOLUME_LIMITS: Commands = ['getVolumeMax', 'getVolumeMin'];
// prettier-ignore
const TONE: Commands = [
  'bassUp', 'bassDown', 'bass', 'getBass', 'trebleUp', 'trebleDown', 'treble', 'getTreble',
  'balanceLeft', 'balanceRight', 'balance', 'getBalance',
];
const TONE_BYPASS: Commands = ['toneBypass', 'getToneBypass', 'getToneMax'];
// prettier-ignore
const SPEAKERS: Commands = [
  'speakerAOn', 'speakerAOff', 'speakerAToggle', 'speakerBOn', 'speakerBOff', 'speakerBToggle', 'getSpeakers',
];
const PC_USB: Commands = ['pcUsbClass', 'getPcUsbClass'];
const TRANSPORT: Commands = ['play', 'pause', 'stop', 'next', 'previous'];
const SEARCH: Commands = ['forward', 'rewind'];
const PLAY_MODES: Commands = ['random', 'repeat'];
const PRESETS: Commands = ['preset', 'getPreset'];
const MENU: Commands = ['menu', 'exit', 'enter', 'cursorUp', 'cursorDown', 'cursorLeft', 'cursorRight'];
const DIMMER: Commands = ['dimmer', 'getDimmer'];
const DISPLAY: Commands = ['displayUpdate', 'getDisplay', 'getDisplayLine', 'getDisplaySize', 'getDisplayUpdate'];
const AMPLIFIER: Commands = [...BASICS, ...SOURCE, ...VOLUME, ...TONE, ...TONE_BYPASS, ...TRANSPORT, ...DISPLAY];

const BASE_SOURCES: readonly SourceId[] = ['cd', 'coax1', 'coax2', 'opt1', 'opt2', 'tuner', 'phono'];
const THIRD_DIGITAL: readonly SourceId[] = ['coax3', 'opt3'];
const V02_ONLY = 'Only V02 units have one: those with a mini USB socket there cannot be controlled.';
const SEVEN_LEVELS = { min: 0, max: 6 };
const FIVE_LEVELS = { min: 0, max: 4 };

/** A series with more commands or sources. */
function plus(series: Series, commands: Commands, sources: readonly SourceId[] = []): Series {
  return { ...series, commands: [...series.commands, ...commands], sources: [...(series.sources ?? []), ...sources] };
}

const RA_12: Series = {
  dialects: [1],
  // prettier-ignore
  commands: [
    ...AMPLIFIER, ...VOLUME_LIMITS, ...SEARCH, ...PLAY_MODES, ...MENU,
    'digit', 'rotelCd', 'dimmer', 'dimmerNext', 'getSampleRate', 'getPlayback', 'getUsbVersion',
  ],
  sources: [...BASE_SOURCES, 'aux1', 'aux2', 'usb'],
  players: ['usb'],
  topVolume: 96,
  topBalance: 15,
  dimmer: SEVEN_LEVELS,
};

const RC_1570 = plus(RA_12, [...PC_USB, 'getMute'], ['pcusb', 'balxlr']);

const A_SERIES: Series = {
  dialects: [2],
  commands: [...AMPLIFIER, ...DIMMER, 'dimmerNext', 'getMute'],
  topVolume: 96,
  topBalance: 15,
  dimmer: SEVEN_LEVELS,
};

const A12 = plus(
  A_SERIES,
  [...SPEAKERS, ...PC_USB, 'getSampleRate'],
  [...BASE_SOURCES, 'aux1', 'aux2', 'usb', 'pcusb', 'bluetooth'],
);

const RC_1572: Series = {
  ...plus(
    A_SERIES,
    [...VOLUME_LIMITS, ...PC_USB, ...MENU, 'getSampleRate', 'getPowerMode', 'factoryReset'],
    [...BASE_SOURCES, 'aux', 'usb', 'pcusb', 'bluetooth', 'balxlr'],
  ),
  dialects: [2, 1],
  tcpPort: 9590,
  words: { 2: { volume: (level) => `vol_${level === 0 ? 'min' : twoDigits(level)}!` } },
};

const RC_1590 = plus(RC_1572, ['powerMode', 'rotelCd'], THIRD_DIGITAL);

const RA_6000: Series = {
  ...plus(A_SERIES, ['getPcUsbClass', 'getSampleRate'], [...(RC_1572.sources ?? []), ...THIRD_DIGITAL]),
  tcpPort: 9590,
};

const X430: Series = {
  dialects: [2],
  tcpPort: 9596,
  commands: [...AMPLIFIER, ...SPEAKERS, 'getMute', 'getPcUsbClass', 'getSampleRate'],
  sources: [...BASE_SOURCES, ...THIRD_DIGITAL, 'aux', 'pcusb', 'bluetooth', 'balxlr', 'arc'],
  topVolume: 96,
  topBalance: 15,
  words: { 2: { speakerAOn: null, speakerAOff: null, speakerBOn: null, speakerBOff: null } },
};

const MICHI: Series = {
  dialects: [2],
  commands: [...AMPLIFIER, ...DIMMER, 'dimmerNext', 'getMute', 'getSampleRate'],
  sources: [...BASE_SOURCES, ...THIRD_DIGITAL, 'bluetooth', 'pcusb'],
  topVolume: 96,
  topBalance: 10,
  dimmer: FIVE_LEVELS,
};

const MICHI_X: Series = { ...plus(MICHI, [], ['balxlr']), tcpPort: 9590, unanswered: ['displayUpdate'] };

const MICHI_P5: Series = { ...plus(MICHI, [], ['aux1', 'aux2', 'balxlr1', 'balxlr2']), tcpPort: 9596 };
const MICHI_POWER: Series = { dialects: [2], commands: [...BASICS, ...DIMMER, 'displayUpdate'], dimmer: FIVE_LEVELS };

const C8: Series = {
  dialects: [2],
  tcpPort: 9596,
  zones: 4,
  // prettier-ignore
  commands: [
    ...BASICS, ...SOURCE, ...VOLUME, ...TONE, ...DIMMER,
    'dimmerNext', 'displayUpdate', 'getMute', 'getSampleRate',
  ],
  sources: ['inputa', 'inputb', 'inputc', 'inputd'],
  topVolume: 96,
  topBalance: 10,
  dimmer: FIVE_LEVELS,
  words: { 2: { getSource: 'input?' } },
};

const STEREO_MODES: readonly SurroundId[] = ['stereo', 'dolby3Stereo', 'stereo5', 'stereo7', 'bypass'];
// prettier-ignore
const FLOOR: readonly ChannelId[] = ['subwoofer', 'center', 'surroundLeft', 'surroundRight', 'centerBackLeft', 'centerBackRight'];

const RSP_1576: Series = {
  dialects: [1],
  tcpPort: 9596,
  // prettier-ignore
  commands: [
    ...POWER, ...SOURCE, ...VOLUME, ...TRANSPORT, ...MENU,
    'getMute', 'surround', 'surroundNext', 'getSurround', 'trimUp', 'trimDown', 'dimmer', 'factoryReset',
  ],
  // prettier-ignore
  sources: [
    'cd', 'tuner', 'phono', 'usb', 'pcusb', 'bluetooth', 'balxlr', 'multi',
    'video1', 'video2', 'video3', 'video4', 'video5', 'video6', 'video7',
  ],
  topVolume: 96,
  dimmer: { min: -10, max: 10 },
  surroundModes: [...STEREO_MODES, 'stereo9', 'stereo11', 'atmos', 'neuralX'],
  channels: [...FLOOR, 'ceilingFrontLeft', 'ceilingFrontRight', 'ceilingRearLeft', 'ceilingRearRight'],
  words: { 1: { volume: (level) => `volume_${twoDigits(level)}!` } },
};

const RAP_1580 = plus(RSP_1576, [], ['video8']);

const STREAMER: Series = {
  dialects: [1],
  commands: [...BASICS, ...SOURCE, ...TRANSPORT, ...PRESETS, ...DISPLAY, 'getPlayback'],
  sources: ['fm', 'dab', 'iradio', 'network', 'aux1coax', 'aux1opt', 'usb'],
  players: ['network', 'usb'],
};

const RDG_1520: Series = {
  ...plus(STREAMER, [...SEARCH, ...PLAY_MODES, ...MENU, 'enterLong', 'digit', 'plusTen', 'memory', 'getPresetName']),
  displayLines: 4,
};

const TUNER: Series = {
  dialects: [1],
  commands: [...BASICS, ...SOURCE, ...PRESETS, ...DIMMER, ...DISPLAY],
  sources: ['fm', 'dab'],
  dimmer: SEVEN_LEVELS,
};

const RT_11 = plus(TUNER, [...MENU, 'digit', 'memory', 'monoToggle', 'dimmerNext']);

const CD_PLAYER: Series = {
  dialects: [2],
  baudRate: 57600,
  // prettier-ignore
  commands: [
    ...BASICS, ...TRANSPORT, ...SEARCH, ...PLAY_MODES, ...DIMMER, ...DISPLAY,
    'eject', 'time', 'digit', 'getPlayback', 'getTrack', 'getRandom', 'getRepeat',
  ],
  dimmer: SEVEN_LEVELS,
  words: { 1: { getPlayback: 'get_cd_play_status!' } },
};

const DT_6000: Series = {
  ...plus(CD_PLAYER, [...SOURCE, 'dimmerNext', 'getSampleRate'], ['cd', 'coax', 'opt', 'pcusb']),
  players: ['cd'],
};

const Q5: Series = {
  ...DT_6000,
  commands: DT_6000.commands.filter((id) => id !== 'eject'),
  baudRate: 115200,
  tcpPort: 9596,
  dimmer: FIVE_LEVELS,
};

const MKII = { editions: ['MKII'] };
const TRIBUTE_AND_MKII = { editions: ['Tribute', 'MKII'] };
const SERIES_2 = { editions: ['Series 2'] };

export const UNITS: readonly Unit[] = [
  { id: 'rotel-ra-11', name: 'RA-11', ...RA_12, basis: 'vendor', cableNote: V02_ONLY },
  { id: 'rotel-ra-12', name: 'RA-12', ...RA_12, basis: 'vendor', cableNote: V02_ONLY },
  { id: 'rotel-ra-1570', name: 'RA-1570', ...plus(RC_1570, SPEAKERS) },
  { id: 'rotel-rc-1570', name: 'RC-1570', ...RC_1570 },
  { id: 'rotel-ra-1572', name: 'RA-1572', ...MKII, ...plus(RC_1572, SPEAKERS) },
  { id: 'rotel-rc-1572', name: 'RC-1572', ...MKII, ...RC_1572 },
  { id: 'rotel-ra-1592', name: 'RA-1592', ...MKII, ...plus(RC_1590, SPEAKERS) },
  { id: 'rotel-rc-1590', name: 'RC-1590', ...MKII, ...RC_1590 },
  { id: 'rotel-ra-6000', name: 'RA-6000', ...RA_6000 },
  { id: 'rotel-x430', name: 'X430', ...X430 },
  {
    id: 'rotel-a11',
    name: 'A11',
    ...TRIBUTE_AND_MKII,
    ...plus(A_SERIES, SPEAKERS, ['cd', 'aux1', 'tuner', 'phono', 'bluetooth']),
  },
  { id: 'rotel-a12', name: 'A12', ...MKII, ...A12 },
  { id: 'rotel-a14', name: 'A14', ...MKII, ...A12, tcpPort: 9590 },
  {
    id: 'rotel-rcx-1500',
    name: 'RCX-1500',
    ...plus(RDG_1520, [...VOLUME, ...VOLUME_LIMITS, 'eject', 'scan', 'time', 'getCdPlayback'], ['cd', 'aux2']),
    players: ['cd', 'network', 'usb'],
    topVolume: 86,
  },
  { id: 'rotel-rdg-1520', name: 'RDG-1520', ...RDG_1520 },
  { id: 'rotel-rt-09', name: 'RT-09', ...plus(STREAMER, ['dimmer']), dimmer: SEVEN_LEVELS },
  {
    id: 'rotel-rdd-1580',
    name: 'RDD-1580',
    dialects: [1],
    // prettier-ignore
    commands: [
      ...BASICS, ...SOURCE, ...PLAY_MODES, ...PC_USB,
      'play', 'pause', 'next', 'previous', 'getPlayback', 'getSampleRate',
    ],
    sources: ['coax1', 'coax2', 'opt1', 'opt2', 'usb', 'pcusb'],
    players: ['usb'],
  },
  { id: 'rotel-rsp-1576', name: 'RSP-1576', ...MKII, ...RSP_1576 },
  {
    id: 'rotel-rsp-1582',
    name: 'RSP-1582',
    ...RAP_1580,
    surroundModes: [...STEREO_MODES, 'pl2Cinema', 'pl2Music', 'pl2Game', 'pl2z', 'neo6Cinema', 'neo6Music'],
    channels: FLOOR,
    mayUseDecibels: true,
  },
  { id: 'rotel-rap-1580', name: 'RAP-1580', ...MKII, ...RAP_1580 },
  { id: 'rotel-rt-11', name: 'RT-11', ...RT_11, cableNote: V02_ONLY },
  { id: 'rotel-t11', name: 'T11', ...RT_11 },
  { id: 'rotel-rt-1570', name: 'RT-1570', ...plus(TUNER, [], ['iradio', 'network']) },
  { id: 'rotel-t14', name: 'T14', ...plus(TUNER, [...TRANSPORT, 'dimmerNext'], ['playfi']), dialects: [2] },
  {
    id: 'rotel-rcd-1570',
    name: 'RCD-1570',
    ...CD_PLAYER,
    dialects: [1],
    baudRate: 115200,
    commands: [...BASICS, ...TRANSPORT, ...DIMMER, ...DISPLAY, 'getPlayback'],
  },
  { id: 'rotel-rcd-1572', name: 'RCD-1572', ...MKII, ...plus(CD_PLAYER, [...MENU, 'program']), dialects: [2, 1] },
  { id: 'rotel-cd11', name: 'CD11', ...TRIBUTE_AND_MKII, ...CD_PLAYER },
  { id: 'rotel-cd14', name: 'CD14', ...MKII, ...CD_PLAYER },
  { id: 'rotel-dt-6000', name: 'DT-6000', ...DT_6000 },
  { id: 'rotel-q5', name: 'Q5', ...Q5 },
  { id: 'rotel-michi-x3', name: 'Michi X3', ...SERIES_2, ...plus(MICHI_X, [], ['aux']) },
  { id: 'rotel-michi-x5', name: 'Michi X5', ...SERIES_2, ...plus(MICHI_X, [], ['aux1', 'aux2']) },
  { id: 'rotel-michi-p5', name: 'Michi P5', ...SERIES_2, ...MICHI_P5 },
  { id: 'rotel-michi-m8', name: 'Michi M8', ...MICHI_POWER },
  { id: 'rotel-michi-s5', name: 'Michi S5', ...MICHI_POWER },
  { id: 'rotel-c8', name: 'C8', ...C8 },
  { id: 'rotel-c8-plus', name: 'C8+', ...C8 },
];
