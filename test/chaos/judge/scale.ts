// The judge does its own sums, so that a fault in the product's cannot hide.
const EPSILON = 1e-6;

const stepsIn = ({ min, max, step }) => Math.round((max - min) / step);

export const levelOf = (scale, percent) =>
  scale.min + Math.round((percent / 100) * stepsIn(scale) + EPSILON) * scale.step;

/** A ceiling is rounded down to a step. */
export const topOf = (scale, percent) =>
  scale.min + Math.floor((percent / 100) * stepsIn(scale) + EPSILON) * scale.step;

/** The size of a change in the unit's own numbers: at least one step. */
export const sizeOf = (scale, percent) =>
  Math.max(1, Math.round((Math.abs(percent) / 100) * stepsIn(scale) + EPSILON)) * scale.step;

/** The most that one key moves. A zone whose level is never reported has no scale. */
export const keyOf = (scale) => scale?.keyStep ?? scale?.step ?? 1;

/** A unit with half decibels on its scale may have only whole ones, and a driver may try a level to find that out. */
export const roundingOf = (scale) => (scale?.unit === 'dB' && scale.step < 1 ? 1 : 0);

/** How far the unit's own rounding may take it from what it was sent. */
export const slackOf = (scale) => Math.max(scale?.slack ?? 0, roundingOf(scale)) + EPSILON;
