import type { FlagNames, Layout } from './model';

const twoLines = (names: FlagNames): Layout => ({ style: 'twoLines', chars: 42, flags: 5, names });
const oneLine = (names: FlagNames): Layout => ({ style: 'oneItem', chars: 13, flags: 8, names });

export const TWO_LINES_TWO_ZONES = twoLines({ 4: { 7: 'zone2' } });
export const TWO_LINES_FOUR_ZONES = twoLines({ 3: { 2: 'zone2' }, 4: { 1: 'zone4', 2: 'zone3' } });
export const ONE_LINE_TWO_ZONES = oneLine({ 3: { 1: 'multiInput' }, 5: { 0: 'zone2' } });

const ONE_LINE_ZONES: FlagNames = { 1: { 7: 'zone2' }, 2: { 7: 'zone3' }, 6: { 2: 'zone4' } };
export const RSX_1058 = oneLine({ ...ONE_LINE_ZONES, 3: { 1: 'multiInput' } });
export const RSX_1550 = oneLine({ ...ONE_LINE_ZONES, 4: { 7: 'multiInput' } });

export const RSX_1067 = twoLines({
  1: { 0: 'inputA', 1: 'input5', 2: 'input4', 3: 'input3', 4: 'input2', 5: 'input1', 6: 'coaxial', 7: 'optical' },
  2: { 2: 'dsp', 3: 'ex', 4: 'thx', 5: 'dts', 6: 'proLogic', 7: 'dolbyDigital' },
  3: { 0: 'displayMode0', 1: 'displayOff', 3: 'standbyLed', 4: 'tuned', 5: 'stereo', 6: 'rds', 7: 'preset' },
  4: { 0: 'surroundBack', 3: 'arrowLeft', 4: 'arrowRight', 5: 'channels71', 6: 'channels51', 7: 'zone2' },
  5: {
    0: 'centerBackLeft',
    1: 'centerBackRight',
    2: 'subwoofer',
    3: 'surroundRight',
    4: 'surroundLeft',
    5: 'frontRight',
    6: 'center',
    7: 'frontLeft',
  },
});

export const RSP_976: Layout = {
  style: 'oneItem',
  chars: 13,
  flags: 5,
  flagsAt: 'apart',
  names: {
    1: { 0: 'standbyLed', 7: 'dynamicRange' },
    2: { 0: 'channels51', 1: 'dsp', 2: 'dolby3Stereo', 3: 'proLogic', 4: 'dolbyDigital', 5: 'dts' },
    3: { 2: 'input4', 3: 'input3', 4: 'input2', 5: 'input1', 6: 'coaxial', 7: 'optical' },
    4: { 0: 'osd', 1: 'preset', 2: 'memory', 3: 'auto', 4: 'tuned', 5: 'stereo' },
    5: { 3: 'tunerDisplay' },
  },
};

export const RX_1050: Layout = {
  style: 'oneItem',
  chars: 11,
  bareLevel: true,
  flags: 2,
  flagsAt: 'first',
  names: {
    1: { 0: 'speakerB', 1: 'speakerA', 2: 'displayMode0', 3: 'displayOff', 4: 'standbyLed' },
    2: { 0: 'am', 1: 'preset', 2: 'memory', 3: 'auto', 4: 'tuned', 5: 'stereo', 6: 'fm' },
  },
};

export const RX_1052: Layout = {
  style: 'oneItem',
  chars: 11,
  flags: 5,
  flagsAt: 'first',
  names: { 1: { 1: 'anyZone', 2: 'speakerB', 3: 'speakerA' } },
};

export const RC_1082: Layout = { style: 'labels', chars: 42, flags: 0, names: {} };

/** Its one byte before the text is the brightness. */
export const RCD_1520: Layout = { style: 'player', chars: 40, flags: 1, flagsAt: 'first', names: {} };

export const RT_955: Layout = {
  style: 'tuner',
  chars: 11,
  flags: 5,
  flagsAt: 'first',
  names: {
    1: { 4: 'preset', 5: 'memory', 6: 'auto', 7: 'local' },
    2: { 0: 'narrow', 1: 'tuned', 2: 'stereo', 3: 'af', 4: 'ta', 5: 'tp', 6: 'eon', 7: 'rt' },
    3: { 0: 'rds', 1: 'rbds', 2: 'antennaA', 3: 'antennaB', 4: 'antenna', 5: 'fm', 6: 'mw', 7: 'lw' },
    4: { 0: 'am', 1: 'signal9', 2: 'signal8', 3: 'signal7', 4: 'signal6', 5: 'signal5', 6: 'signal4', 7: 'signal3' },
    5: { 4: 'signal2', 5: 'signal1', 6: 'signal0', 7: 'standbyLed' },
  },
};

/** Five characters in the corner, then two lines of 22. The low bits of flag 4 are the text mode and the module. */
export const RT_1084: Layout = {
  style: 'modules',
  chars: 49,
  flags: 4,
  flagsAt: 'first',
  names: {
    1: { 0: 'dab', 1: 'rds', 2: 'signal3', 3: 'signal2', 4: 'signal1', 5: 'signal0', 6: 'antenna' },
    2: { 0: 'tuned', 1: 'stereo', 2: 'af', 3: 'pty', 4: 'memory', 5: 'auto', 6: 'preset' },
    3: { 0: 'mhz', 1: 'decimalPoint', 2: 'colon', 3: 'am', 4: 'fm', 5: 'hdRadio', 6: 'sirius' },
    4: { 4: 'displayOff', 5: 'standbyLed', 6: 'khz' },
  },
};

const namesByLayout = new WeakMap<Layout, readonly string[]>();

/** Every symbol that a layout has a name for. */
export function flagNamesOf(layout: Layout): readonly string[] {
  let names = namesByLayout.get(layout);
  if (!names) namesByLayout.set(layout, (names = Object.values(layout.names).flatMap((bits) => Object.values(bits))));
  return names;
}
