import { type Clock, twoDigits } from '../../../src/core/kit';
import { type Band, BANDS, PRESET_COUNT, type Station } from '../codec/codes';

const STATIONS: Record<Band, readonly number[]> = {
  fm: [88.1, 89.3, 90.7, 91.5, 93.3, 94.9, 96.3, 97.7, 98.5, 99.9, 101.1, 102.7, 104.3, 105.9, 107.1],
  am: [640, 820, 1010, 1260, 1530],
};
const SECOND_DIGIT_MS = 1500;

const isOnBand = ({ band, frequency }: Station) => frequency >= BANDS[band].min && frequency <= BANDS[band].max;

export class SimulatedTuner {
  private band: Band = 'fm';
  private readonly dials: Record<Band, number> = { fm: 101.1, am: 1010 };
  private readonly presets: Station[] = (['fm', 'am'] as const).flatMap((band) =>
    STATIONS[band].map((frequency) => ({ band, frequency })),
  );
  private lastUsed = 0;
  private firstDigit: { digit: number; at: number } | undefined;

  constructor(private readonly clock: Clock) {}

  get frequencyReply(): string {
    return this.band === 'fm' ? `FM${this.dials.fm.toFixed(1)}` : `AM${this.dials.am}`;
  }

  get presetReply(): string {
    return `PRE${twoDigits(this.preset)}`;
  }

  tune(station: Station): boolean {
    if (!isOnBand(station)) return false;
    this.band = station.band;
    this.dials[station.band] = station.frequency;
    return true;
  }

  switchTo(band: Band): void {
    this.band = band;
  }

  seek(direction: 1 | -1): void {
    const stations = direction > 0 ? STATIONS[this.band] : STATIONS[this.band].toReversed();
    const now = this.dials[this.band];
    this.dials[this.band] = stations.find((frequency) => direction * (frequency - now) > 0) ?? stations[0] ?? now;
  }

  store(preset: number, { band, frequency }: Station): boolean {
    if (!isOnBand({ band, frequency })) return false;
    this.presets[preset - 1] = { band, frequency };
    this.lastUsed = preset;
    return true;
  }

  press(key: string): void {
    if (key === 'scrollUp' || key === 'scrollDown') return this.seek(key === 'scrollUp' ? 1 : -1);
    if (!key.startsWith('digit')) return;
    const digit = Number(key.slice(-1));
    const { firstDigit } = this;
    const now = this.clock.now();
    const pair = firstDigit && now - firstDigit.at < SECOND_DIGIT_MS ? firstDigit.digit * 10 + digit : Infinity;
    const preset = pair <= PRESET_COUNT ? pair : digit;
    this.firstDigit = pair <= PRESET_COUNT ? undefined : { digit, at: now };
    const station = this.presets[preset - 1];
    if (station && this.tune(station)) this.lastUsed = preset;
  }

  /** Of two presets with this station, the one that was used last. 0 is none. */
  private get preset(): number {
    const isTuned = (station?: Station) => station?.band === this.band && station.frequency === this.dials[this.band];
    return isTuned(this.presets[this.lastUsed - 1]) ? this.lastUsed : this.presets.findIndex(isTuned) + 1;
  }
}
