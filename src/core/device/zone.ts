import type { Clock } from '../clock';
import type { Scope } from '../driver/state';
import type { Access, ZoneSpec } from '../model/model';
import type { Scene } from '../model/scene';
import type { Settings, ZoneSettings } from '../model/settings';
import { LevelTracker, type Move } from './level-tracker';
import type { StateStore } from './state';
import type { Zones } from './zones';

/** Two zones whose levels change within this time have moved together. */
export const SAME_REPORT_MS = 100;

/** A report of power on that comes later than this after our command is not its result. */
const WAKING_MS = 35_000;

/** What a zone needs of its device. */
export interface ZoneHost {
  readonly state: StateStore;
  readonly clock: Clock;
  readonly zones: Zones;
  readonly settings: Settings;
  readonly allZones: Zone[];
  readonly delayMs: number;
  /** A limit or a saved scene has changed. */
  remember(): void;
}

/** A change of level over time. */
export interface Motion {
  /** `isStop` if it was asked to stop, and not overtaken by something else. */
  end(isStop?: boolean): void;
}

export interface SavedScene {
  /** On the device's clock. */
  at: number;
  scene: Scene;
  /** The parts that could not be learned, or cannot be set again, each with its last known value. */
  gaps: Record<string, unknown>;
  /** It was in standby, which a zone with no switch of its own cannot keep in `scene`. */
  wasOff?: boolean;
  /** The properties for which a command has gone out since. */
  touched: string[];
}

/** What is known of one zone, and how it came to be known. */
export class Zone {
  readonly id: string;
  readonly scope: Scope;
  readonly level: LevelTracker;
  motion: Motion | undefined;
  saved: SavedScene | undefined;
  /** The zone has not yet been found at or under its limit. */
  isOverLimit = false;
  /** A command for this zone has been seen to move the first one. */
  movesFirst = false;
  /** How many messages have set or lifted its limit. */
  limitsAsked = 0;
  /** How many unfinished commands and scenes give a level. They win over the start level. */
  levelsWanted = 0;
  /** What has happened to the level since the zone was last switched. */
  readonly sincePower = { wasSet: false, wasTurned: false, steppedAt: -Infinity };
  /** The end of a scene that is putting this zone in order, for which a shared power switch must wait. */
  settling: Promise<unknown> | undefined;
  /** Ends when a scene has switched this zone on, or failed. Zones that share its switch wait for that. */
  switchingOn: Promise<unknown> | undefined;
  /** By property: the latest command that still waits for its report. */
  readonly unreported = new Map<string, Promise<unknown>>();

  private readonly levelEnded = () => this.levelsWanted--;
  private movesAlone = false;
  /** The one other zone whose unanswered commands might move this one. */
  private borrower: Zone | undefined;
  private wakingUntil = -Infinity;
  private levelChangedAt = -Infinity;

  constructor(
    public spec: ZoneSpec,
    private readonly host: ZoneHost,
  ) {
    this.id = spec.id;
    this.scope = { zone: spec.id };
    this.level = new LevelTracker({
      now: () => host.clock.now(),
      delayMs: () => host.delayMs,
      scale: () => this.spec.volume,
      isPolled: () => !this.access('volume').push,
    });
  }

  /** The zone at the start of a sentence. */
  get title(): string {
    return this.host.zones.title(this.spec);
  }

  get isFirst(): boolean {
    return this.host.zones.all[0]?.id === this.id;
  }

  /** Whether a command of ours is switching it on. */
  get isBeingWoken(): boolean {
    return this.host.clock.now() < this.wakingUntil;
  }

  set isBeingWoken(isWoken: boolean) {
    this.wakingUntil = isWoken ? this.host.clock.now() + WAKING_MS : -Infinity;
  }

  get inStandby(): boolean {
    return this.onLink('power') === false;
  }

  /** The first zone, for as long as this one's volume may move it. */
  get linkedTo(): Zone | undefined {
    return this.spec.mayBeLinked && !this.movesAlone ? this.host.allZones[0] : undefined;
  }

  /** In percent. A ceiling that should have come from a variable and did not lets nothing up. */
  get ceiling(): number {
    const { maxVolume, ceilingProblem } = this.host.settings;
    return ceilingProblem === undefined ? Math.min(maxVolume, this.settings.maxVolume ?? 100, this.limit ?? 100) : 0;
  }

  get settings(): ZoneSettings {
    return this.host.zones.settingsOf(this.id);
  }

  /** A further ceiling that a flow has set, in percent. */
  get limit(): number | undefined {
    return (this.last('limit') as number | null) ?? undefined;
  }

  set limit(percent: number | undefined) {
    this.host.state.infer(this.scope, { limit: percent ?? null });
    this.host.remember();
  }

  /** Counts a command as one that gives a level, until it has ended. */
  wantsLevel<T>(result: Promise<T>): Promise<T> {
    this.levelsWanted++;
    result.then(this.levelEnded, this.levelEnded);
    return result;
  }

  /** A unit starts up with its first zone even if another is playing. A further zone only needs any zone to be on. */
  isAwake(reading: 'onLink' | 'fresh'): boolean {
    return (this.isFirst ? [this] : this.host.allZones).some((zone) => zone[reading]('power') === true);
  }

  access(property: string): Access {
    return this.spec.properties[property] ?? {};
  }

  /** For showing. */
  last(property: string): unknown {
    return this.host.state.last(this.scope, storedAs(property));
  }

  /** The best that there is, where no query can make a value fresh. */
  onLink(property: string): unknown {
    return this.host.state.onLink(this.scope, storedAs(property)) ?? undefined;
  }

  /** The only ground for skipping a command, or for confirming one that was not sent. */
  fresh(property: string): unknown {
    if (property === 'volume') return this.level.fresh;
    if (this.unreported.has(property) || this.access(property).inferred) return undefined;
    return this.host.state.fresh(this.scope, property) ?? undefined;
  }

  /** A command for the property is going out. Power and a source may change all else, and a level may end mute. */
  commanding(property: string): void {
    const changesAll = property === 'power' || property === 'source';
    this.host.state.expire(this.scope, changesAll ? undefined : property === 'volume' ? 'mute' : property);
    if (changesAll) this.level.expire();
    if (property === 'power') Object.assign(this.sincePower, { wasSet: false, steppedAt: -Infinity });
    if (!this.saved || this.saved.touched.includes(property)) return;
    this.saved.touched.push(property);
    this.host.remember();
  }

  /** A level or a volume key is going out. */
  moving(move: Move): void {
    this.commanding('volume');
    if (move.direction === undefined) this.sincePower.wasSet = true;
    else this.sincePower.steppedAt = this.host.clock.now();
    this.level.sending(move);
    const first = this.linkedTo;
    if (!first) return;
    first.borrower = !first.level.isAwaiting || first.borrower === this ? this : undefined;
    first.level.sending({ ...move, isBorrowed: true });
  }

  /** Counts the property as unsettled until the command has its result. */
  awaitReport(property: string, result: Promise<unknown>): void {
    const forget = () => this.unreported.get(property) === ended && this.unreported.delete(property);
    const ended: Promise<unknown> = result.then(forget, forget);
    this.unreported.set(property, ended);
  }

  levelReported(level: unknown): void {
    if (typeof level !== 'number') return this.level.doubt();
    const hasMoved = level !== (this.level.reported ?? level);
    const { isAwaiting, isBorrowed } = this.level;
    const wasTurned = this.level.report(level);
    this.sincePower.wasTurned ||= wasTurned;
    if (wasTurned) this.motion?.end();
    if (!hasMoved) return;
    if (isBorrowed && this.borrower) this.borrower.movesFirst = true;
    // A command for a linked zone has taken over, and a fade here would jump back from where that left the level.
    if (isBorrowed) this.motion?.end();
    this.levelChangedAt = this.host.clock.now();
    // A linked zone may show a level of its own, so only the answer to our command is proof.
    if (isAwaiting && !wasTurned) this.learnLink();
    // The owner may have linked a zone since it was seen to move alone.
    if (wasTurned && this.isFirst) for (const zone of this.host.allZones) zone.movesAlone &&= !zone.level.isAwaiting;
  }

  /** Nothing that was learned on the last link can be relied on. */
  interrupted(): void {
    this.level.forget();
    this.level.trustKeysAgain();
    this.movesAlone = this.movesFirst = false;
  }

  private learnLink(): void {
    const first = this.linkedTo;
    if (first?.level.reported === undefined || this.levelChangedAt - first.levelChangedAt < SAME_REPORT_MS) return;
    this.movesAlone = true;
    first.level.dropBorrowed();
  }
}

/** A level is kept in the unit's own numbers. */
export function storedAs(property: string): string {
  return property === 'volume' ? 'volumeNative' : property;
}
