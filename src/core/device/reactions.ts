import type { Clock } from '../clock';
import type { Connection } from '../connection/connection';
import { type Scope, UNIT, type Values } from '../driver/state';
import { ifKnown } from '../input/values';
import type { Model, VolumeScale } from '../model/model';
import type { Change, StateObserver, StateStore } from './state';
import type { Zone } from './zone';
import type { Zones } from './zones';

export const TUNER_PROPERTIES = ['band', 'frequency', 'preset', 'radioText', 'signal'] as const;

/** After this long someone may have chosen the level at which a zone plays. */
const LATE_NOTICE_MS = 5000;

/** A unit whose answers disagree with its reports must not be read without pause. */
const RESTART_GAP_MS = 5000;

/** How we learned that a zone is on: as it happened, some time later, or on finding it so. */
export type Sighting = 'prompt' | 'late' | 'found';

export interface ReactionHost {
  readonly model: Model;
  readonly clock: Clock;
  readonly zones: Zones;
  readonly allZones: Zone[];
  readonly state: StateStore;
  zone(id: string): Zone;
  tunerOf(zone: string): string | undefined;
  isCommanded(zone: string | undefined, property: string): boolean;
}

export interface ReactionEvents {
  changed(changes: Change[]): void;
  cameOn(zone: Zone, sighting: Sighting): void;
  mayHaveRestarted(): void;
}

/** What follows from the values that a driver reports. */
export class Reactions implements StateObserver {
  private restartedAt = -Infinity;
  private sighting: Sighting | undefined;
  /** The link on which each zone last said that it was in standby. */
  private readonly standbySeenOn = new WeakMap<Zone, unknown>();

  constructor(
    private readonly host: ReactionHost,
    private readonly connection: () => Connection,
    private readonly events: ReactionEvents,
  ) {}

  scaleOf(zone: string): VolumeScale | undefined {
    return this.host.zones.byId(zone)?.volume;
  }

  reported({ zone, tuner }: Scope, values: Values): void {
    if (values.volumeNative !== undefined) this.zoneOf(zone)?.levelReported(values.volumeNative);
    if (values.power === false)
      ifKnown(this.zoneOf(zone), (off) => this.standbySeenOn.set(off, this.connection().line));
    if (this.host.model.tuners && (tuner !== undefined || (zone !== undefined && 'source' in values)))
      this.mirrorTuner();
    this.connection().line?.recheck();
  }

  doubted(scope: Scope, property: string): void {
    this.reported(scope, { [property]: null });
  }

  replacing(scope: Scope, stored: string): void {
    if (stored !== 'power' && stored !== 'volumeNative') return;
    const { host } = this;
    const property = stored === 'power' ? stored : 'volume';
    const wasAskedFor = this.connection().line?.isReadingAnswer;
    if (property === 'power') {
      const isLate = wasAskedFor && !this.isStarting(scope.zone) && host.state.ageOf(scope, stored) > LATE_NOTICE_MS;
      this.sighting = isLate ? 'late' : 'prompt';
    }
    // A change that we learn of only by asking, though this model reports such changes, may mean a restart.
    if (!wasAskedFor || !this.zoneOf(scope.zone)?.access(property).push) return;
    if ([property, 'power', 'source'].some((name) => host.isCommanded(undefined, name))) return;
    if (host.clock.now() - this.restartedAt < RESTART_GAP_MS) return;
    this.restartedAt = host.clock.now();
    this.events.mayHaveRestarted();
  }

  changed(changes: Change[]): void {
    const power = changes.find(({ property }) => property === 'power');
    const zone = this.zoneOf(power?.zone);
    if (zone && power?.value === true) this.cameOn(zone, power.previous === false, changes);
    else if (zone && power?.value === false) {
      zone.motion?.end();
      zone.sincePower.wasSet = zone.isBeingWoken = false;
      this.connection().endStartUp(zone.id);
    }
    if (power) this.sighting = undefined;
    this.events.changed(changes);
  }

  private cameOn(zone: Zone, wasOff: boolean, changes: Change[]): void {
    const { host } = this;
    const isCommanded = zone.isBeingWoken;
    if (!wasOff && !isCommanded) return;
    if (wasOff) {
      // A unit comes on at a level of its own.
      if (!changes.some(({ property }) => property === 'volumeNative')) host.state.doubt(zone.scope, 'volumeNative');
      const startsUp = zone.isFirst || !host.allZones.some((other) => other !== zone && other.onLink('power'));
      if (startsUp && !isCommanded) this.connection().awaitStartUp(zone.id, true);
    }
    // A step that went out before we noticed may have moved the level already.
    zone.sincePower.wasTurned = host.clock.now() - zone.sincePower.steppedAt < LATE_NOTICE_MS;
    // With its earlier power unknown, a zone that we switched on may have been playing already.
    // And one that was off before the unit fell silent, as some do while they start, has not been found at connection.
    const wasSeen = isCommanded || this.standbySeenOn.get(zone) === this.connection().line;
    this.events.cameOn(zone, this.sighting ?? (wasSeen ? 'late' : 'found'));
  }

  /** Whether we have switched the zone on, and it has not been awake for long. */
  private isStarting(id: string | undefined): boolean {
    const awakeMs = this.host.clock.now() - this.connection().startUpEnd;
    return Boolean(this.zoneOf(id)?.isBeingWoken) && (this.host.isCommanded(id, 'power') || awakeMs < LATE_NOTICE_MS);
  }

  /** The unit's tuner properties show the tuner that the first zone has. */
  private mirrorTuner(): void {
    const { zones, state } = this.host;
    const tuner = ifKnown(zones.all[0], ({ id }) => this.host.tunerOf(id));
    if (tuner === undefined) return;
    state.set(UNIT, Object.fromEntries(TUNER_PROPERTIES.map((name) => [name, state.last({ tuner }, name) ?? null])));
  }

  private zoneOf(id: string | undefined): Zone | undefined {
    return id !== undefined && this.host.zones.byId(id) ? this.host.zone(id) : undefined;
  }
}
