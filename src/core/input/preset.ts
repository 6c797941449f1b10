import { badValue, show, unsupported } from '../errors';
import type { BandSpec, PresetRequest, PresetSpec } from '../model/model';
import { compact, isBlank, isRecord, keyword, parseDecimal, parseDirection, rejectOtherKeys } from './values';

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
  rejectOtherKeys(input, ['preset', 'band', 'frequency']);
  return isBlank(input.preset) ? { band: input.band, frequency: input.frequency } : undefined;
}

function stationOfText(input: unknown, spec: PresetSpec) {
  const parts = splitName(input);
  if (!parts) return undefined;
  const band = parts.letters.toLowerCase();
  if (!COMMON_BANDS.includes(band) && !spec.bands?.some(({ id }) => id === band)) return undefined;
  // Where a band is also a bank, "FM 2" is a preset and "FM 101" a frequency.
  const isBank =
    spec.banks?.includes(parts.letters) &&
    /^\d+$/.test(parts.digits) &&
    Number(parts.digits) <= (spec.numbers?.max ?? 0);
  return isBank ? undefined : { band, frequency: parts.digits };
}

function splitName(input: unknown): { letters: string; digits: string } | undefined {
  if (typeof input !== 'string' && typeof input !== 'number') return undefined;
  const match = /^(?:([a-z]+)[-_]?)?(\d+(?:[.,]\d+)?(?:[mk]hz)?)$/i.exec(compact(String(input)));
  return match ? { letters: (match[1] ?? '').toUpperCase(), digits: match[2] ?? '' } : undefined;
}

function parseNumber(input: unknown, spec: PresetSpec): { number: number; bank?: string } {
  const parts = splitName(input);
  const number = parts && /^\d+$/.test(parts.digits) ? Number(parts.digits) : NaN;
  const bank = parts?.letters || spec.banks?.[0];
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
