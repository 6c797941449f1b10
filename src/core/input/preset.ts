import { badValue, show, unsupported } from '../errors';
import type { BandSpec, PresetRequest, PresetSpec } from '../model/model';
import { fieldAdvice } from './payload';
import {
  compact,
  isBlank,
  isRecord,
  keyword,
  parseDecimal,
  parseDirection,
  rejectOtherKeys,
  wholeNumberText,
} from './values';

const COMMON_BANDS = ['fm', 'am', 'mw', 'lw', 'dab'];

/** Reads what `hifi-preset` takes. `owner` names the zone in errors. */
export function parsePreset(input: unknown, spec: PresetSpec, owner: string): PresetRequest {
  const cannot = (what: string) => unsupported(`${owner} cannot ${what}. ${forms(spec)}`);
  const direction = parseDirection(input);
  if (direction !== undefined) {
    if (!spec.step) throw cannot('step through presets');
    return { kind: 'step', direction };
  }
  if (isRecord(input) && 'store' in input) {
    rejectOtherKeys(input, ['store']);
    if (!spec.store) throw cannot('store a preset');
    return { kind: 'store', ...parseNumber(input.store, spec) };
  }

  const station = isRecord(input) ? stationOfObject(input) : stationOfText(input, spec);
  if (station) {
    if (!spec.bands?.length) throw cannot('tune to a frequency');
    return parseStation(station.band, station.frequency, spec.bands);
  }
  const preset = isRecord(input) ? input.preset : input;
  if (!spec.numbers && splitName(preset)) throw cannot('recall a preset by its number');
  return { kind: 'recall', ...parseNumber(preset, spec) };
}

/** The node's own output is taken too, and then the preset wins. */
function stationOfObject(input: Record<string, unknown>) {
  const fields = ['preset', 'band', 'frequency'];
  const advice = !fields.some((field) => field in input) && fieldAdvice(input, 'preset');
  if (advice) throw badValue(`${show(input)} is not a preset. ${advice}`);
  rejectOtherKeys(input, fields);
  return isBlank(input.preset) ? { band: input.band, frequency: input.frequency } : undefined;
}

function stationOfText(input: unknown, spec: PresetSpec) {
  const parts = splitName(input);
  if (!parts) return undefined;
  const band = parts.letters.toLowerCase() || bandOfUnit(parts.digits, spec);
  if (!COMMON_BANDS.includes(band) && !spec.bands?.some(({ id }) => id === band)) return undefined;
  // Where a band is also a bank, "FM 2" is a preset and "FM 101" a frequency.
  const isBank =
    spec.banks?.includes(parts.letters) &&
    /^\d+$/.test(parts.digits) &&
    Number(parts.digits) <= (spec.numbers?.max ?? 0);
  return isBank ? undefined : { band, frequency: parts.digits };
}

/** "101.1 MHz" is FM. Of the bands in kHz it is the one that has the frequency, if only one has. */
function bandOfUnit(digits: string, { bands = [] }: PresetSpec): string {
  if (/mhz$/i.test(digits)) return 'fm';
  if (!/khz$/i.test(digits)) return '';
  const frequency = parseFloat(digits);
  const [band, another] = bands.filter(({ id, min, max }) => id !== 'fm' && frequency >= min && frequency <= max);
  if (another) throw badValue(`${digits} is on more than one band. Name it, like "${another.id} ${frequency}".`);
  return band?.id ?? 'am';
}

function splitName(input: unknown): { letters: string; digits: string } | undefined {
  if (typeof input !== 'string' && typeof input !== 'number') return undefined;
  const text = compact(String(input))
    .replace(/^preset[-_:#]?|^#/i, '')
    .replace(/^([\d.,]+(?:[mk]hz)?)(fm|am|mw|lw)$/i, '$2$1');
  const match = /^(?:([a-z]+)[-_]?)?(\d+(?:[.,]\d+)?(?:[mk]hz)?)$/i.exec(text);
  return match ? { letters: (match[1] ?? '').toUpperCase(), digits: match[2] ?? '' } : undefined;
}

function parseNumber(input: unknown, spec: PresetSpec): { number: number; bank?: string } {
  const parts = splitName(input);
  const number = Number(parts && wholeNumberText(parts.digits));
  // "P3" is short for preset 3, unless there is a bank P.
  const letters = parts?.letters === 'P' && !spec.banks?.includes('P') ? '' : parts?.letters;
  const bank = letters || spec.banks?.[0];
  const inRange = spec.numbers && number >= spec.numbers.min && number <= spec.numbers.max;
  if (!inRange || (bank !== undefined && !spec.banks?.includes(bank))) {
    throw badValue(`${input === undefined ? 'An empty value' : show(input)} is not a preset. ${forms(spec)}`);
  }
  return bank === undefined ? { number } : { number, bank };
}

function parseStation(bandName: unknown, input: unknown, bands: readonly BandSpec[]): PresetRequest {
  const band = bands.find(({ id }) => id === keyword(bandName));
  if (!band) throw badValue(`The band must be one of ${bands.map(({ id }) => id).join(', ')}, not ${show(bandName)}.`);
  const unit = band.id === 'fm' ? 'MHz' : 'kHz';
  const frequency =
    parseDecimal(typeof input === 'string' ? input.replace(new RegExp(`${unit}\\s*$`, 'i'), '') : input) ?? NaN;
  const steps = (frequency - band.min) / band.step;
  if (!(frequency >= band.min && frequency <= band.max) || Math.abs(steps - Math.round(steps)) > 1e-6) {
    const range = `${band.min} to ${band.max} ${unit}, in steps of ${band.step}`;
    throw badValue(`${show(input)} is not a frequency on ${band.id.toUpperCase()}. Use ${range}.`);
  }
  return { kind: 'tune', band: band.id, frequency };
}

function forms({ numbers, banks, step, store, bands }: PresetSpec): string {
  const [band] = bands ?? [];
  const list = [
    numbers && `a number from ${numbers.min} to ${numbers.max}${banks ? ` (after a bank: ${banks.join(', ')})` : ''}`,
    step && 'next, previous',
    band && `a frequency like "${band.id.toUpperCase()} ${band.min}"`,
    store && '{ "store": 1 }',
  ];
  return `Send ${list.filter(Boolean).join(', ')} or get.`;
}
