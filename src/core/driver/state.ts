/** A zone, one of several tuners, or with neither the whole unit. */
export interface Scope {
  zone?: string;
  tuner?: string;
}

export const UNIT: Scope = {};

/** A unit can change without telling us, so its word is relied on for only this long. */
export const FRESH_MS = 2000;

export type Values = Record<string, unknown>;

/** What the unit has told us, as a driver writes and reads it. A value that is not known is absent. */
export interface State {
  /**
   * Takes a report. Undefined values are skipped, and null is for a value that has stopped applying.
   * Give a level as `volumeNative`; `volume` follows from it.
   */
  set(scope: Scope, values: Values): void;
  /** Like `set`, for what only follows from a key or from what a display leaves out. Such a value is never fresh. */
  infer(scope: Scope, values: Values): void;
  /** Passes on something that happened, every time. */
  event(scope: Scope, property: string, value: unknown): void;
  /** The value is no longer known. Listeners hear null, and the state leaves it out. */
  forget(scope: Scope, property: string): void;
  /** The value may have changed unseen. It is still shown, but is asked for before anything is decided by it. */
  doubt(scope: Scope, property: string): void;
  /** The last value, however old. */
  last(scope: Scope, property: string): unknown;
  /** The last value, if it was reported on this link and is not in doubt. */
  onLink(scope: Scope, property: string): unknown;
  /** The value, if the unit gave it within `FRESH_MS` and no command has touched it since. Act on this one. */
  fresh(scope: Scope, property: string): unknown;
  /** A mark for `since`. */
  mark(): number;
  /** The value, if it was reported after the mark was taken. */
  since(mark: number, scope: Scope, property: string): unknown;
}

/** Equality of plain data. Node's own deep comparison is several times slower, and this runs for every report. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (Array.isArray(a) || Array.isArray(b)) {
    return (
      Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((item, index) => isSame(item, b[index]))
    );
  }
  const names = Object.keys(a);
  return (
    names.length === Object.keys(b).length && names.every((name) => isSame((a as Values)[name], (b as Values)[name]))
  );
}

export function copyOf<T>(value: T): T {
  return typeof value === 'object' && value !== null ? structuredClone(value) : value;
}
