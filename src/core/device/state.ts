import type { Clock } from '../clock';
import { copyOf, FRESH_MS, isSame, type Scope, type State, UNIT, type Values } from '../driver/state';
import type { VolumeScale } from '../model/model';
import { toPercent } from '../model/scale';

export interface Change extends Scope {
  property: string;
  value: unknown;
  previous?: unknown;
  initial: boolean;
  /** Something that happened, such as a key press. It is not kept. */
  event?: boolean;
}

export type Snapshot = Values & { zones: Record<string, Values>; tuners?: Record<string, Values> };

export interface StateObserver {
  scaleOf(zone: string): VolumeScale | undefined;
  /** Every report, also one that repeats what is known. */
  reported(scope: Scope, values: Values): void;
  /** A value that was reported on this link is about to give way to another. */
  replacing(scope: Scope, property: string): void;
  doubted(scope: Scope, property: string): void;
  changed(changes: Change[]): void;
}

interface Entry {
  value: unknown;
  /** The number of the report that last gave it. */
  report: number;
  /** When the unit gave it. -Infinity if it was inferred, or a command has touched it since. */
  givenAt: number;
}

type Table = Map<string, Entry>;

/** Every value of a device, and the report that gave it. */
export class StateStore implements State {
  private readonly unit: Table = new Map();
  private readonly zones = new Map<string, Table>();
  private readonly tuners = new Map<string, Table>();
  private reports = 0;
  private staleUpTo = 0;

  constructor(
    private readonly observer: StateObserver,
    private readonly clock: Clock,
  ) {}

  set(scope: Scope, values: Values, givenAt = this.clock.now()): void {
    const table = this.tableFor(scope);
    this.reports++;
    const changes: Change[] = [];
    for (const property in values) {
      const value = values[property];
      if (value === undefined || Number.isNaN(value)) continue;
      if (property === 'volumeNative' && scope.zone !== undefined) {
        const scale = this.observer.scaleOf(scope.zone);
        const percent = scale && typeof value === 'number' ? toPercent(scale, value) : null;
        this.store(table, scope, 'volume', percent, givenAt, changes);
      }
      // Arithmetic in a codec can give -0.
      this.store(table, scope, property, value === 0 ? 0 : value, givenAt, changes);
    }
    this.observer.reported(scope, values);
    if (changes.length > 0) this.observer.changed(changes);
  }

  infer(scope: Scope, values: Values): void {
    this.set(scope, values, -Infinity);
  }

  event(scope: Scope, property: string, value: unknown): void {
    this.observer.changed([{ ...scope, property, value, initial: false, event: true }]);
  }

  forget(scope: Scope, property: string): void {
    const table = this.find(scope);
    const entry = table?.get(property);
    if (!entry) return;
    table?.delete(property);
    if (entry.value === null) return;
    this.observer.changed([{ ...scope, property, value: null, previous: entry.value, initial: false }]);
  }

  last(scope: Scope, property: string): unknown {
    return this.find(scope)?.get(property)?.value;
  }

  onLink(scope: Scope, property: string): unknown {
    return this.since(this.staleUpTo, scope, property);
  }

  fresh(scope: Scope, property: string): unknown {
    return this.ageOf(scope, property) <= FRESH_MS ? this.onLink(scope, property) : undefined;
  }

  /** Milliseconds since the unit gave the value. */
  ageOf(scope: Scope, property: string): number {
    return this.clock.now() - (this.find(scope)?.get(property)?.givenAt ?? -Infinity);
  }

  /** Ends the freshness of one value, or of all in the scope. */
  expire(scope: Scope, property?: string): void {
    const table = this.find(scope);
    for (const entry of property === undefined ? (table?.values() ?? []) : [table?.get(property)]) {
      if (entry) entry.givenAt = -Infinity;
    }
  }

  mark(): number {
    return this.reports;
  }

  since(mark: number, scope: Scope, property: string): unknown {
    const entry = this.find(scope)?.get(property);
    return entry && entry.report > mark ? entry.value : undefined;
  }

  doubt(scope: Scope, property: string): void {
    const entry = this.find(scope)?.get(property);
    if (entry) entry.report = 0;
    this.observer.doubted(scope, property);
  }

  markStale(): void {
    this.staleUpTo = this.reports;
  }

  /** Drops the other zones, telling listeners that their values no longer apply. */
  keepZones(ids: readonly string[]): void {
    const kept = new Set(ids);
    for (const [zone, table] of this.zones) {
      if (kept.has(zone)) continue;
      this.zones.delete(zone);
      const lost = [...table].filter(([, { value }]) => value !== null);
      if (lost.length === 0) continue;
      this.observer.changed(
        lost.map(([property, { value }]) => ({ zone, property, value: null, previous: value, initial: false })),
      );
    }
  }

  values(scope: Scope): Values {
    const entries = [...(this.find(scope) ?? [])];
    return Object.fromEntries(entries.map(([property, { value }]) => [property, copyOf(value)]));
  }

  snapshot(zoneIds: readonly string[]): Snapshot {
    const zones = Object.fromEntries(zoneIds.map((zone) => [zone, this.values({ zone })]));
    const tuners = Object.fromEntries([...this.tuners.keys()].map((tuner) => [tuner, this.values({ tuner })]));
    return { ...this.values(UNIT), zones, ...(this.tuners.size > 0 && { tuners }) };
  }

  /** Every known value, as a first report. */
  all(): Change[] {
    const scopes: Scope[] = [
      UNIT,
      ...[...this.zones.keys()].map((zone) => ({ zone })),
      ...[...this.tuners.keys()].map((tuner) => ({ tuner })),
    ];
    return scopes.flatMap((scope) =>
      Object.entries(this.values(scope)).map(([property, value]) => ({ ...scope, property, value, initial: true })),
    );
  }

  private find({ zone, tuner }: Scope): Table | undefined {
    if (zone !== undefined) return this.zones.get(zone);
    return tuner === undefined ? this.unit : this.tuners.get(tuner);
  }

  private tableFor(scope: Scope): Table {
    let table = this.find(scope);
    if (!table) {
      table = new Map();
      if (scope.zone !== undefined) this.zones.set(scope.zone, table);
      else if (scope.tuner !== undefined) this.tuners.set(scope.tuner, table);
    }
    return table;
  }

  private store(table: Table, scope: Scope, property: string, value: unknown, givenAt: number, changes: Change[]) {
    const entry = table.get(property);
    if (entry ? !isSame(entry.value, value) : value !== null) {
      // Field by field: a spread here took a third of all decoding time.
      const change: Change = { property, value, initial: !entry };
      if (scope.zone !== undefined) change.zone = scope.zone;
      if (scope.tuner !== undefined) change.tuner = scope.tuner;
      if (entry) {
        change.previous = entry.value;
        if (entry.report > this.staleUpTo) this.observer.replacing(scope, property);
        entry.value = value;
      } else table.set(property, { value, report: this.reports, givenAt });
      changes.push(change);
    }
    if (!entry) return;
    entry.report = this.reports;
    entry.givenAt = givenAt;
  }
}
