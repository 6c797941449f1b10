import type { VolumeScale } from './model';

// Keeps 0.29 * 100 from rounding down to 28.
const EPSILON = 1e-9;

const tidy = (value: number) => Math.round(value * 1e6) / 1e6 + 0;
type Range = Pick<VolumeScale, 'min' | 'max' | 'step'>;

const stepsIn = (scale: Range) => Math.round((scale.max - scale.min) / scale.step);
const levelAt = (scale: Range, steps: number) => tidy(scale.min + steps * scale.step);

export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

/** The nearest step on the scale. */
export function nearestLevel(scale: Range, level: number): number {
  return levelAt(scale, clamp(Math.round((level - scale.min) / scale.step + EPSILON), 0, stepsIn(scale)));
}

export function fromPercent(scale: VolumeScale, percent: number): number {
  return nearestLevel(scale, scale.min + (percent / 100) * (scale.max - scale.min));
}

/** The percentage with the fewest decimals that leads back to the same step. */
export function toPercent(scale: VolumeScale, level: number): number {
  const nearest = nearestLevel(scale, level);
  const exact = ((nearest - scale.min) / (scale.max - scale.min)) * 100;
  for (let factor = 1; factor < 1e4; factor *= 10) {
    const rounded = Math.round(exact * factor) / factor;
    if (fromPercent(scale, rounded) === nearest) return rounded;
  }
  return exact;
}

/** `maxVolume`, rounded down to a step. */
export function ceilingLevel(scale: VolumeScale, maxPercent: number): number {
  return levelAt(scale, Math.floor((maxPercent / 100) * stepsIn(scale) + EPSILON));
}

/** A change in whole steps. One that is not zero is at least one step, or a small one would never move. */
export function stepsOf(scale: VolumeScale, change: number, isPercent: boolean): number {
  const size = Math.abs(isPercent ? (change / 100) * stepsIn(scale) : change / scale.step);
  return Math.sign(change) * Math.max(1, Math.round(size + EPSILON));
}

/** The most that one press of a volume key moves. */
export function keyStepOf(scale: VolumeScale): number {
  return scale.keyStep ?? scale.step;
}
