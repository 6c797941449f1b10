import type { Clock } from '../clock';
import type { Scope } from '../driver/state';
import type { Access, ZoneSpec } from '../model/model';
import type { Scene } from '../model/scene';
import type { Settings } from '../model/settings';
import { LevelTracker } from './level-tracker';
import type { StateStore } from './state';
import type { Zones } from './zones';

/** What a zone needs of its device. */
export interface ZoneHost {
  readonly state: StateStore;
  readonly clock: Clock;
  readonly zones: Zones;
  readonly settings: Settings;
}

/** A change of level over time. */
export interface Motion {
  report(level: number): void;
  end(): void;
}

/** What is known of one zone, and how it came to be known. */
export class Zone {
  readonly id: string;
  readonly scope: Scope;
  readonly level: LevelTracker;
  fade: Motion | undefined;
  saved: { at: number; scene: Scene } | undefined;
  /** By property: the latest command that still waits for its report. */
  readonly unreported = new Map<string, Promise<unknown>>();

  constructor(
    public spec: ZoneSpec,
    private readonly host: ZoneHost,
  ) {
    this.id = spec.id;
    this.scope = { zone: spec.id };
    this.level = new LevelTracker(host.clock);
  }

  /** The zone at the start of a sentence. */
  get title(): string {
    return this.host.zones.title(this.spec);
  }

  get inStandby(): boolean {
    return this.onLink('power') === false;
  }

  /** A unit starts up with its first zone even if another is playing. A further zone only needs any zone to be on. */
  get needsStartUp(): boolean {
    return this.isFirst ? this.onLink('power') !== true : !this.powers().includes(true);
  }

  /** In percent. */
  get ceiling(): number {
    return this.host.settings.maxVolume;
  }

  access(property: string): Access {
    return this.spec.properties[property] ?? {};
  }

  last(property: string): unknown {
    return this.host.state.last(this.scope, storedAs(property));
  }

  onLink(property: string): unknown {
    return this.host.state.onLink(this.scope, storedAs(property)) ?? undefined;
  }

  /** Counts the property as unsettled until the command has its result. */
  awaitReport(property: string, result: Promise<unknown>): void {
    const forget = () => this.unreported.get(property) === ended && this.unreported.delete(property);
    const ended: Promise<unknown> = result.then(forget, forget);
    this.unreported.set(property, ended);
  }

  levelReported(level: unknown): void {
    if (typeof level !== 'number') return this.level.forget();
    this.level.report(level);
    this.fade?.report(level);
  }

  /** Whether the unit is starting up, now that this zone has come on. */
  cameOn(withLevel: boolean): boolean {
    // A unit comes on at a level of its own.
    if (!withLevel) this.level.forget();
    return this.isFirst || this.powers().filter(Boolean).length === 1;
  }

  private get isFirst(): boolean {
    return this.host.zones.all[0]?.id === this.id;
  }

  private powers(): unknown[] {
    return this.host.zones.all.map(({ id }) => this.host.state.onLink({ zone: id }, 'power'));
  }
}

/** A level is kept in the unit's own numbers. */
export function storedAs(property: string): string {
  return property === 'volume' ? 'volumeNative' : property;
}
