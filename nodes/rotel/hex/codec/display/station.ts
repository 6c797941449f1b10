export interface Station {
  band: string;
  frequency: number;
  /** Null where a frequency is shown without one. */
  preset: number | null;
  decimals?: number;
}

const STATION = /^(?:(FM|AM|MW|LW) *)?(\d{2,5})(?:\.(\d{1,2}))?(?![\d.-])(?: *([MK])(?:HZ|H|\b))?(.*)$/;
const PRESET = /^ *(?:P|PRESET|CH)? *(\d{1,2})$/;

/** Wide enough for every region's bands. */
const RANGES: Readonly<Record<string, readonly [number, number]>> = { fm: [76, 108], am: [500, 1750], lw: [140, 290] };

export function bandOf(indicators: readonly string[] = []): string | undefined {
  if (indicators.includes('fm')) return 'fm';
  if (indicators.includes('lw')) return 'lw';
  return indicators.includes('am') || indicators.includes('mw') ? 'am' : undefined;
}

/** A frequency at the start of a trimmed, upper-case item: `FM 90.10 P3`, `90.10MHZ 3`, `9010`, `810K`. */
export function readStation(item: string, litBand?: string): Station | undefined {
  const [, word, whole, fraction, unit, rest = ''] = STATION.exec(item) ?? [];
  if (whole === undefined) return undefined;
  const preset = PRESET.exec(rest)?.[1];
  // A station's name may begin with a number.
  if (rest !== '' && preset === undefined && word === undefined && unit === undefined) return undefined;

  const band = word === undefined ? impliedBand(whole, fraction, unit, litBand) : bandOf([word.toLowerCase()]);
  const [min, max] = RANGES[band ?? ''] ?? [];
  if (band === undefined || min === undefined || max === undefined) return undefined;
  // Such text is a station's name.
  if (litBand !== undefined && (band === 'fm') !== (litBand === 'fm')) return undefined;
  if (band !== 'fm' && fraction !== undefined) return undefined;
  const digits = Number(whole + (fraction ?? ''));
  // Some receivers light the decimal point apart from the text.
  const decimals = band === 'fm' ? (fraction?.length ?? (digits > max * 10 ? 2 : 1)) : undefined;
  const frequency = digits / 10 ** (decimals ?? 0);
  if (frequency < min || frequency > max) return undefined;
  return { band, frequency, preset: Number(preset) || null, decimals };
}

function impliedBand(whole: string, fraction?: string, unit?: string, litBand?: string): string | undefined {
  if (unit === 'K') return litBand === 'lw' ? 'lw' : 'am';
  return unit === 'M' || fraction !== undefined || Number(whole) >= 7600 ? 'fm' : litBand;
}
