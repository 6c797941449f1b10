import { clamp, type Clock, type Timer } from '../../../../src/core/kit';
import { directionOf } from './machine';

type Band = 'fm' | 'am' | 'sirius';

export interface Broadcast {
  band: Band;
  /** In units of 10 kHz on FM and 1 kHz on AM. On Sirius, the channel. */
  dial: number;
  name?: string;
  text?: string;
}

const BANDS: Readonly<Record<Band, { min: number; max: number; step: number }>> = {
  fm: { min: 8750, max: 10800, step: 10 },
  am: { min: 520, max: 1710, step: 10 },
  sirius: { min: 1, max: 223, step: 1 },
};

const ON_AIR: readonly Broadcast[] = [
  { band: 'fm', dial: 8810, name: 'CLASSICS', text: 'Bach: Cello Suite No. 1 in G major' },
  { band: 'fm', dial: 9010, name: 'NEWS', text: 'Headlines every hour' },
  { band: 'fm', dial: 9470, name: 'RAGTIME', text: 'Joplin: Maple Leaf Rag' },
  { band: 'fm', dial: 10110, name: 'OPERA', text: 'Mozart: The Magic Flute' },
  { band: 'fm', dial: 10630, name: 'PIANO', text: 'Chopin: Nocturnes' },
  { band: 'am', dial: 810, name: 'TALK' },
  { band: 'am', dial: 1260, name: 'SPORT' },
  { band: 'sirius', dial: 12, name: 'SYMPHONY', text: 'Dvorak: Symphony No. 9' },
  { band: 'sirius', dial: 34, name: 'BAROQUE', text: 'Vivaldi: Spring' },
  { band: 'sirius', dial: 56, name: 'CHAMBER', text: 'Haydn: Quartets' },
  { band: 'sirius', dial: 118, name: 'WEATHER', text: 'Fair and mild' },
];

const PRESETS = 30;
/** How long a number that could have a further digit is waited on. */
const ENTRY_MS = 800;

interface Entry {
  purpose: 'recall' | 'store' | 'tune';
  digits: string;
}

/** A tuner's dial, presets and number entry. */
export class Radio {
  band: Band;
  dial = 0;
  preset: number | undefined;
  presetMode = true;
  entry: Entry | undefined;
  /** The symbols that keys switch on and off. */
  readonly options = new Set<string>();

  private readonly stored = new Map<number, Broadcast>();
  private readonly lastDial = new Map<Band, number>();
  private timer: Timer | undefined;

  /** `changed` is for changes that come with time, and not at a key. */
  constructor(
    private readonly clock: Clock,
    private readonly changed: () => void,
    readonly decimals: 1 | 2,
    isSirius = false,
  ) {
    this.band = isSirius ? 'sirius' : 'fm';
    const stations = ON_AIR.filter(({ band }) => (band === 'sirius') === isSirius);
    for (let number = 1; number <= PRESETS; number++) {
      const station = stations[(number - 1) % stations.length];
      if (station) this.stored.set(number, station);
    }
    this.recall(1);
  }

  get broadcast(): Broadcast | undefined {
    return ON_AIR.find(({ band, dial }) => band === this.band && dial === this.dial);
  }

  get frequency(): string {
    return this.band === 'fm' ? (this.dial / 100).toFixed(this.decimals) : String(this.dial);
  }

  /** What the display shows in place of the station while a number is being keyed in. */
  get prompt(): string | undefined {
    return this.entry && `${this.entry.purpose === 'store' ? 'MEM' : 'NO'} ${this.entry.digits}-`;
  }

  get lit(): (string | false)[] {
    const isTuned = this.broadcast !== undefined;
    const isFm = isTuned && this.band === 'fm';
    return [
      ...[this.band, this.presetMode && 'preset', this.entry?.purpose === 'store' && 'memory', isTuned && 'tuned'],
      ...[isFm && 'rds', isFm && !this.options.has('mono') && 'stereo', ...this.options],
    ];
  }

  press(command: string, value?: string | number): void {
    if (command === 'digit') return this.digit(String(value));
    this.finishEntry();
    const direction = directionOf(command);
    switch (command) {
      case 'tuneUp':
      case 'tuneDown':
        return this.presetMode && this.band !== 'sirius' ? this.stepPreset(direction) : this.stepDial(direction);
      case 'presetUp':
      case 'presetDown':
      case 'presetScan':
        return this.stepPreset(direction);
      case 'frequencyUp':
      case 'frequencyDown':
        return this.stepDial(direction);
      case 'categoryUp':
      case 'categoryDown':
      case 'autoTuning':
        return this.seek(direction);
      case 'band':
      case 'bandToggle':
        return this.selectBand((value ?? (this.band === 'fm' ? 'am' : 'fm')) as Band);
      case 'presetMode':
      case 'tuningMode':
      case 'tunePresetToggle':
        this.presetMode = command === 'tunePresetToggle' ? !this.presetMode : command === 'presetMode';
        return;
      case 'memory':
      case 'frequencyDirect':
        return this.awaitDigit({ purpose: command === 'memory' ? 'store' : 'tune', digits: '' }, 4 * ENTRY_MS);
      default:
        return this.toggleOption(command);
    }
  }

  private digit(digit: string): void {
    if (!this.entry && !this.presetMode) return;
    const entry: Entry = { purpose: this.entry?.purpose ?? 'recall', digits: (this.entry?.digits ?? '') + digit };
    this.awaitDigit(entry, ENTRY_MS);
    const isWhole =
      entry.purpose === 'tune'
        ? this.dialOf(`${entry.digits}0`) > BANDS[this.band].max
        : entry.digits.length === 2 || Number(entry.digits) * 10 > PRESETS;
    if (isWhole) this.finishEntry();
  }

  private dialOf(digits: string): number {
    return Number(digits) * (this.band === 'fm' && this.decimals === 1 ? 10 : 1);
  }

  private awaitDigit(entry: Entry, ms: number): void {
    this.entry = entry;
    this.timer?.cancel();
    this.timer = this.clock.after(ms, () => {
      this.finishEntry();
      this.changed();
    });
  }

  private finishEntry(): void {
    const { entry, band } = this;
    this.entry = undefined;
    this.timer?.cancel();
    if (!entry) return;
    const number = Number(entry.digits);
    const dial = this.dialOf(entry.digits);
    if (entry.purpose === 'recall') this.recall(number);
    else if (entry.purpose === 'tune') {
      if (dial >= BANDS[band].min && dial <= BANDS[band].max) this.tune(band, dial);
    } else if (this.stored.has(number)) {
      this.stored.set(number, { band, dial: this.dial });
      this.preset = number;
    }
  }

  private tune(band: Band, dial: number): void {
    this.lastDial.set(band, dial);
    this.band = band;
    this.dial = dial;
    this.preset = undefined;
  }

  private recall(number: number): void {
    const station = this.stored.get(number);
    if (!station) return;
    this.tune(station.band, station.dial);
    this.preset = number;
  }

  private selectBand(band: Band): void {
    if (band !== this.band && this.band !== 'sirius') this.tune(band, this.lastDial.get(band) ?? BANDS[band].min);
  }

  private stepPreset(direction: number): void {
    this.recall((((this.preset ?? (direction > 0 ? 0 : 1)) - 1 + direction + PRESETS) % PRESETS) + 1);
  }

  private stepDial(direction: number): void {
    const { min, max, step } = BANDS[this.band];
    this.tune(this.band, clamp(this.dial + direction * step, min, max));
  }

  private seek(direction: number): void {
    const stations = ON_AIR.filter(({ band }) => band === this.band);
    if (direction < 0) stations.reverse();
    const next = stations.find(({ dial }) => direction * (dial - this.dial) > 0) ?? stations[0];
    if (next) this.tune(next.band, next.dial);
  }

  private toggleOption(command: string): void {
    const symbols: Record<string, string> = { attenuationToggle: 'local', bandwidthToggle: 'narrow' };
    const symbol = symbols[command] ?? command.replace(/^rds|Toggle$/, '').toLowerCase();
    if (!this.options.delete(symbol)) this.options.add(symbol);
  }
}
