import { badValue, show } from '../errors';
import type { VolumeScale } from '../model/model';
import { fromPercent, nearestLevel, stepsOf, toPercent } from '../model/scale';
import { fieldAdvice } from './payload';
import { compact, holdsSeveralNumbers, isRecord, keyword, parseDecimal, rejectOtherKeys } from './values';

export const VOLUME_UNITS = ['percent', 'native', 'dB'] as const;
export type VolumeUnit = (typeof VOLUME_UNITS)[number];

export interface Amount {
  value: number;
  unit: VolumeUnit;
}

/** What a message asks for, before any model's scale is applied. */
export type VolumeRequest =
  | { kind: 'get' }
  | { kind: 'stop' }
  | { kind: 'ramp'; direction: 1 | -1; percentPerSecond: number }
  | { kind: 'limit'; percent: number | undefined }
  | { kind: 'key'; direction: 1 | -1 }
  | { kind: 'change'; amount: Amount }
  | { kind: 'level'; amount: Amount; fadeMs: number };

const DEFAULT_RAMP_RATE = 5;
const MAX_FADE_SECONDS = 86_400;
const FORMS =
  'Send a level like 40 or "40%", up, down, "up 3", { "step": -5 }, { "level": 30, "fade": 5 }, { "ramp": "up" }, stop, { "limit": 30 } or get.';

export function parseVolume(input: unknown, unit: VolumeUnit): VolumeRequest {
  if (typeof input === 'number') return { kind: 'level', amount: parseAmount(input, unit), fadeMs: 0 };
  if (isRecord(input)) return parseObject(input, unit);
  const word = keyword(input);
  if (word === 'get' || word === 'stop') return { kind: word };
  if (word === 'up' || word === 'down') return { kind: 'key', direction: word === 'up' ? 1 : -1 };

  const text = typeof input === 'string' ? compact(input) : '';
  const [, way, size] = /^(up|down)(?:by)?([\d.].*)$/i.exec(text) ?? [];
  if (way) return { kind: 'change', amount: parseAmount(`${/up/i.test(way) ? '+' : '-'}${size}`, unit, input) };

  const amount = parseAmount(input, unit);
  if (text.startsWith('+') || (text.startsWith('-') && amount.unit !== 'dB')) return { kind: 'change', amount };
  if (text.startsWith('-') && !/db$/i.test(text)) {
    throw badValue(
      `In dB, ${show(input)} could be a level or a change. Write "${amount.value} dB" for the level, or { "step": ${amount.value} } for the change.`,
    );
  }
  return { kind: 'level', amount, fadeMs: 0 };
}

function parseObject(input: Record<string, unknown>, unit: VolumeUnit): VolumeRequest {
  if ('ramp' in input) return parseRamp(input);
  if ('limit' in input) return parseLimit(input);
  if ('step' in input) {
    rejectOtherKeys(input, ['step']);
    return { kind: 'change', amount: parseAmount(input.step, unit) };
  }
  if (!('level' in input)) throw badValue(`${show(input)} is not a volume. ${fieldAdvice(input, 'volume') ?? FORMS}`);
  rejectOtherKeys(input, ['level', 'fade']);
  const seconds = input.fade === undefined ? 0 : parseDecimal(input.fade);
  if (seconds === undefined || seconds < 0 || seconds > MAX_FADE_SECONDS) {
    throw badValue(`"fade" must be a number of seconds from 0 to ${MAX_FADE_SECONDS}, not ${show(input.fade)}.`);
  }
  // "+5" is a change everywhere else, and as a level in dB it would be deafening.
  if (typeof input.level === 'string' && compact(input.level).startsWith('+')) {
    throw badValue(
      `"level" is ${show(input.level)}. Write a level without a plus sign, or { "step": 5 } for a change.`,
    );
  }
  return { kind: 'level', amount: parseAmount(input.level, unit), fadeMs: seconds * 1000 };
}

function parseRamp(input: Record<string, unknown>): VolumeRequest {
  rejectOtherKeys(input, ['ramp', 'rate']);
  const way = keyword(input.ramp);
  if (way !== 'up' && way !== 'down') throw badValue(`"ramp" must be up or down, not ${show(input.ramp)}.`);
  const rate = input.rate === undefined ? DEFAULT_RAMP_RATE : parseDecimal(input.rate);
  if (rate === undefined || rate < 0.1 || rate > 100) {
    throw badValue(`"rate" must be from 0.1 to 100 percent a second, not ${show(input.rate)}.`);
  }
  return { kind: 'ramp', direction: way === 'up' ? 1 : -1, percentPerSecond: rate };
}

/** Only null lifts a limit: a value that is missing or blank is more likely a mistake. */
function parseLimit(input: Record<string, unknown>): VolumeRequest {
  rejectOtherKeys(input, ['limit']);
  const { limit } = input;
  if (limit === null) return { kind: 'limit', percent: undefined };
  const percent = parseDecimal(typeof limit === 'string' ? limit.replace(/%\s*$/, '') : limit);
  if (percent !== undefined && percent >= 0 && percent <= 100) return { kind: 'limit', percent };
  throw badValue(`"limit" must be a percentage from 0 to 100, or null to lift it, not ${show(limit)}.`);
}

/** `whole` is what the user sent, if `input` is only a part of it. */
function parseAmount(input: unknown, unit: VolumeUnit, whole = input): Amount {
  const named = typeof input === 'string' ? /^(.*)(%|percent|db)$/i.exec(compact(input)) : null;
  const value = parseDecimal(named ? named[1] : input);
  if (value !== undefined) return { value, unit: !named ? unit : keyword(named[2]) === 'db' ? 'dB' : 'percent' };
  if (typeof whole === 'string' && holdsSeveralNumbers(whole)) {
    throw badValue(`${show(whole)} is not a volume, as it holds more than one value. Send one number at a time.`);
  }
  throw badValue(`${whole === undefined ? 'An empty value' : show(whole)} is not a volume. ${FORMS}`);
}

/** "+3 dB" is a change and "-3 dB" is a level, which a flow that sends both may not expect. */
export function isPlusInDecibels(input: unknown): boolean {
  return keyword(input).endsWith('db') && /^\+[\d.,]+db$/i.test(compact(input as string));
}

/** 0 is silence on one kind of scale and full volume on the other, so neither stands in for the other. */
export function checkUnit(scale: VolumeScale, unit: VolumeUnit, owner: string): void {
  if (unit === 'percent' || unit === scale.unit) return;
  const own = scale.unit === 'dB' ? 'is in dB' : 'is not in dB';
  throw badValue(
    `${owner} has a volume scale that ${own} (${scale.min} to ${scale.max}). Use the unit percent or ${scale.unit}, not ${unit}.`,
  );
}

export function levelOf({ value, unit }: Amount, scale: VolumeScale, owner: string): number {
  checkUnit(scale, unit, owner);
  const [min, max] = unit === 'percent' ? [0, 100] : [scale.min, scale.max];
  const suffix = { percent: ' %', native: '', dB: ' dB' }[unit];
  if (value < min || value > max)
    throw badValue(`The level ${value}${suffix} is off the scale. Use ${min} to ${max}${suffix}.`);
  return unit === 'percent' ? fromPercent(scale, value) : nearestLevel(scale, value);
}

/** A change in the unit's own numbers. */
export function changeOf({ value, unit }: Amount, scale: VolumeScale, owner: string): number {
  checkUnit(scale, unit, owner);
  const span = unit === 'percent' ? 100 : scale.max - scale.min;
  if (Math.abs(value) > span)
    throw badValue(`A change of ${value} is more than the whole scale. Use ${-span} to ${span}.`);
  return stepsOf(scale, value, unit === 'percent') * scale.step;
}

export function inUnit(level: unknown, scale: VolumeScale | undefined, unit: VolumeUnit): number | null {
  if (typeof level !== 'number' || !scale) return null;
  return unit === 'percent' ? toPercent(scale, level) : level;
}
