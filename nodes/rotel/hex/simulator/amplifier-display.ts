import { twoDigits } from '../../../../src/core/kit';
import { TYPES } from '../codec/codes';
import { MAIN, RECORD } from '../models/model';
import { type Chassis, field, flagBytes } from './machine';
import type { Radio } from './radio';

export interface ZoneState {
  power: boolean;
  mute: boolean;
  level: number;
  top: number;
  source: string;
}

/** What the display shows for a moment. `of` is a zone's id or `record`. */
export interface Passing {
  of: string;
  item: 'source' | 'level' | 'station' | 'bass' | 'treble' | 'surround' | { caption: string };
}

export interface AmplifierState {
  main: ZoneState;
  zones: ReadonlyMap<string, ZoneState>;
  radio: Radio | undefined;
  recordSource: string;
  surround: string;
  bass: number;
  treble: number;
  speakers: Set<string>;
  displayOff: boolean;
  /** The lit half of a blink. */
  blinkOn: boolean;
  passing: Passing | undefined;
}

/** Each mode's text on a two-line display, where 19 is the symbol "II", and on a short one. */
export const MODE_TEXTS: Readonly<Record<string, readonly [long: string, short?: string]>> = {
  stereo: ['STEREO'],
  bypass: ['BYPASS'],
  dolby3Stereo: ['DOLBY 3 STEREO', '3 STEREO'],
  proLogic: ['DOLBY PRO LOGIC', 'PROLOGIC  EMU'],
  music1: ['MUSIC 1'],
  music2: ['MUSIC 2'],
  music3: ['MUSIC 3'],
  music4: ['MUSIC 4'],
  stereo5: ['5CH STEREO'],
  stereo7: ['7CH STEREO'],
  pl2Cinema: ['DOLBY PL\x19 C', 'PROLOGIC\x19 CIN'],
  pl2Music: ['DOLBY PL\x19 M', 'PROLOGIC\x19 MUS'],
  pl2Game: ['DOLBY PL\x19 G', 'PROLOGIC\x19 GAM'],
  neo6Music: ['DTS NEO:6 M', 'NEO 6 MUSIC'],
  neo6Cinema: ['DTS NEO:6 C', 'NEO 6 CINEMA'],
};

const LINE_WIDTH = 21;

export function sendDisplay(chassis: Chassis, state: AmplifierState): void {
  const { layout } = chassis.model.spec;
  const isDark = state.displayOff && !state.passing && state.main.power;
  const text = isDark ? field('', layout.chars) : textOf(chassis, state);
  const flags = flagBytes(layout, [
    ...litOf(state),
    (isDark || (!state.main.power && chassis.has('darkInStandby'))) && 'displayOff',
  ]);
  if (layout.flagsAt === 'apart') chassis.send(TYPES.display, flags);
  const before = layout.flagsAt === 'first' ? flags : [];
  const after = (layout.flagsAt ?? 'last') === 'last' ? flags : [];
  chassis.send(TYPES.display, [...before, ...text, ...after]);
}

function textOf(chassis: Chassis, state: AmplifierState): Buffer {
  const { layout } = chassis.model.spec;
  if (layout.style === 'oneItem') return field(oneItem(chassis, state), layout.chars);
  const lines = layout.style === 'labels' ? labelLines(state) : twoLines(state);
  return Buffer.concat(lines.map((line) => field(line, LINE_WIDTH)));
}

function litOf({ main, zones, radio, surround, speakers }: AmplifierState): (string | false)[] {
  const others = [...zones].filter(([id, { power }]) => id !== MAIN && power).map(([id]) => `zone${id}`);
  const always = ['standbyLed', ...others, others.length > 0 && 'anyZone', ...speakers];
  if (!main.power) return always;
  return [
    ...always,
    ...['frontLeft', 'frontRight', 'subwoofer', main.source === 'multi' && 'multiInput'],
    ...(surround === 'stereo' ? [] : ['center', 'surroundLeft', 'surroundRight']),
    surround.startsWith('music') ? 'dsp' : surround.startsWith('pl2') ? 'proLogic' : surround !== 'stereo' && surround,
    ...(main.source === 'tuner' && radio ? radio.lit : []),
  ];
}

function twoLines(state: AmplifierState): (string | undefined)[] {
  const { main, passing } = state;
  const aside = asideOf(state, LINE_WIDTH);
  if (!main.power) return [undefined, aside];
  const item = passing?.of === MAIN ? passing.item : undefined;
  const tone =
    item === 'bass' ? `LF ${signed(state.bass, ' ')}` : item === 'treble' && `HF ${signed(state.treble, ' ')}`;
  const level = main.mute ? (state.blinkOn ? 'MUTE ON' : '') : `VOL ${levelOf(main).padStart(3)}`;
  const mode = `${MODE_TEXTS[state.surround]?.[0] ?? ''}`.padEnd(16) + (main.source === 'cd' ? '44.1K' : '');
  const source = stationOf(state, main, 13) ?? labelOf(main.source).padStart(3);
  return [source.padEnd(14) + (tone || level), aside ?? (typeof item === 'object' ? item.caption : mode)];
}

function oneItem(chassis: Chassis, state: AmplifierState): string | undefined {
  const width = chassis.model.spec.layout.chars;
  const { main, passing } = state;
  const aside = asideOf(state, width);
  if (aside !== undefined || !main.power) return aside;
  const item = passing?.item;
  if (typeof item === 'object') return item.caption;
  if (item === 'bass') return `BASS ${signed(state.bass, '')}`;
  if (item === 'treble') return `TREBLE ${signed(state.treble, '')}`;
  if (item === 'surround') return MODE_TEXTS[state.surround]?.at(-1);
  const showsMute = main.mute && !chassis.has('sourcesOnly');
  if (showsMute && (item ?? 'level') === 'level') return state.blinkOn ? 'MUTE ON' : '';
  if (chassis.has('bareLevel') && !main.mute && (main.source !== 'tuner' || item === 'level')) {
    return labelOf(main.source).padEnd(width - 3) + levelOf(main).padStart(3);
  }
  if (item === 'level') return `VOLUME ${levelOf(main)}`;
  const both = [main.source, state.recordSource].map((id) => labelOf(id).replace(' ', '').padEnd(6)).join(' ');
  return stationOf(state, main, width) ?? (both.length <= width ? both : labelOf(main.source));
}

function labelLines({ main, recordSource, passing }: AmplifierState): (string | undefined)[] {
  if (!main.power) return [undefined, undefined];
  return [passing?.of === RECORD ? '' : `LISTEN  ${labelOf(main.source)}`, `RECORD  ${labelOf(recordSource)}`];
}

/** The line of another zone or of the record source, while it has the display. */
function asideOf(state: AmplifierState, width: number): string | undefined {
  const { of = MAIN, item } = state.passing ?? {};
  if (of === RECORD) return `REC ${labelOf(state.recordSource)}`;
  const zone = of === MAIN ? undefined : state.zones.get(of);
  if (!zone) return undefined;
  const shortName = `Z${of} `;
  const station = item === 'station' ? stationOf(state, undefined, width - shortName.length) : undefined;
  const level = zone.mute ? 'MUTE ON' : `VOL ${levelOf(zone)}`;
  const text = zone.power ? (station ?? (item === 'level' ? level : labelOf(zone.source))) : 'OFF';
  return firstToFit([`ZONE${of} ${text}`, shortName + text], width);
}

/** Undefined if the zone is on another source. */
function stationOf({ radio }: AmplifierState, zone: ZoneState | undefined, width: number): string | undefined {
  if (!radio || (zone && zone.source !== 'tuner')) return undefined;
  if (radio.prompt) return width > 12 ? `TUNER   ${radio.prompt.split(' ')[1]}` : radio.prompt;
  const { band, frequency, preset } = radio;
  const number = preset === undefined ? '' : ` ${preset}`;
  const forms = [
    `${band.toUpperCase()} ${frequency}${number.replace(' ', ' P')}`,
    `${frequency}${band === 'fm' ? 'M' : 'K'}${number}`,
    `${frequency.replace('.', '')}${number}`,
  ];
  return firstToFit(forms, width);
}

function firstToFit(forms: readonly string[], width: number): string | undefined {
  return forms.find((form) => form.length <= width) ?? forms.at(-1);
}

function labelOf(source: string): string {
  if (source === 'usb') return 'iPod/USB';
  return source === 'main' ? 'SOURCE' : source.toUpperCase().replace(/\d$/, ' $&');
}

function levelOf({ level, top }: ZoneState): string {
  return level === 0 ? 'MIN' : level === top ? 'MAX' : String(level);
}

function signed(value: number, gap: string): string {
  return `${value < 0 ? '-' : value > 0 ? '+' : ' '}${gap}${twoDigits(Math.abs(value))}`;
}
