import type { Values } from '../../../../../src/core/kit';
import { flagNamesOf } from '../../models/layouts';
import type { HexModel } from '../../models/model';
import { indicatorsOf, isDark, isStandby, mainOf, type Reading, textOf } from './reading';
import { bandOf, readStation, type Station } from './station';

const CORNER_WIDTH = 5;
const LINE_WIDTH = 22;
const LARGE_LINE_WIDTH = 13;
const TWO_LINES_BIT = 0x02;

/** The RT-955 and RT-1080. */
export function readTuner(model: HexModel, text: Buffer, flags: Buffer): Reading {
  const indicators = indicatorsOf(model.spec.layout, flags);
  const line = textOf(text).trimEnd();
  const reading: Reading = { lines: [line], indicators, main: mainOf(text, line), zones: {}, unit: {} };
  if (reading.main === 'standby') return reading;
  const band = bandOf(indicators);
  const { decimals, ...station } = readStation(line.trim().toUpperCase(), band) ?? { band, decimals: undefined };
  return { ...reading, station: { ...station, signal: signalOf(model, indicators) }, decimals };
}

/** The RT-1084, whose frames are each about one of its four tuners. */
export function readModules(model: HexModel, text: Buffer, flags: Buffer): Reading {
  const indicators = indicatorsOf(model.spec.layout, flags);
  const mode = flags.readUInt8(3);
  const hasTwoLines = (mode & TWO_LINES_BIT) !== 0;
  const corner = textOf(text, 0, CORNER_WIDTH).trim();
  const top = textOf(text, CORNER_WIDTH, CORNER_WIDTH + (hasTwoLines ? LINE_WIDTH : LARGE_LINE_WIDTH)).trimEnd();
  const bottom = hasTwoLines ? textOf(text, CORNER_WIDTH + LINE_WIDTH).trimEnd() : undefined;
  const lines = bottom === undefined ? [top] : [top, bottom];

  const band = bandOf(indicators);
  const module = (mode >> 2) & 3;
  const isSirius = module > 0 || (indicators.includes('sirius') && band === undefined);
  const tuner = isSirius && module === 0 ? undefined : model.tuners?.[module]?.id;
  const main = isStandby(text.subarray(CORNER_WIDTH)) ? 'standby' : mainOf(text, corner + lines.join(''));
  const reading: Reading = { lines, indicators, main, dark: isDark(indicators), tuner, zones: {}, unit: {} };
  if (main !== 'lit') return reading;

  const item = top.trim().toUpperCase();
  const { decimals, ...station } = isSirius ? readChannel(corner, item) : readFrequency(corner, item, band);
  const radioText = bottom?.trim() || null;
  return { ...reading, station: { ...station, signal: signalOf(model, indicators), radioText }, decimals };
}

type Tuned = Values & Pick<Station, 'decimals'>;

function readFrequency(corner: string, item: string, band: string | undefined): Tuned {
  const inLine = readStation(item, band);
  const inCorner = readStation(corner, band);
  // The line may hold a station's name, so the corner is surer.
  if (inLine && (!inCorner || inCorner.frequency === inLine.frequency)) return { ...inLine };
  return inCorner ? { ...inCorner, preset: presetIn(item) } : { band };
}

function readChannel(corner: string, item: string): Tuned {
  return /^\d{1,3}$/.test(corner)
    ? { band: 'sirius', channel: Number(corner), preset: presetIn(item) }
    : { band: 'sirius' };
}

function presetIn(item: string): number | null {
  return Number(/(?:^| )(?:P|PRESET) ?(\d{1,2})$/.exec(item)?.[1]) || null;
}

/** The share of the signal bars that are lit, in percent. */
function signalOf(model: HexModel, indicators: readonly string[]): number {
  const bars = (names: readonly string[]) => names.filter((name) => name.startsWith('signal')).length;
  return Math.round((100 * bars(indicators)) / bars(flagNamesOf(model.spec.layout)));
}
