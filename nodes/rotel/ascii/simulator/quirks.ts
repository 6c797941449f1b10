import type { Unit } from '../models/unit';

/** Other ways in which real units behave, or may. */
export type Quirk =
  /** It wants `amp:` before each word, and puts it before each reply. */
  | 'prefix'
  /** Its input `tuner` has a fixed level: there it ignores every volume word, the query included. */
  | 'fixedLevel'
  /** It takes only the other spelling of the words that have two. */
  | 'otherSpelling';

/** The models share one driver, so one of them carries the switches. */
export function quirksOf(unit: Unit): Quirk[] {
  return unit.id === 'rotel-a14' ? ['prefix', 'fixedLevel', 'otherSpelling'] : [];
}
