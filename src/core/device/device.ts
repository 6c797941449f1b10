import { EventEmitter } from 'node:events';
import { type Clock, systemClock } from '../clock';
import type { Caller, Command, Result } from '../connection/command';
import { Connection, type Traffic } from '../connection/connection';
import { UNREADABLE_NOTICE } from '../connection/unreadable';
import type { CommandCall, Driver, DriverContext } from '../driver/driver';
import type { Family } from '../driver/family';
import { OptionalQueries } from '../driver/optional-queries';
import { isSame, UNIT } from '../driver/state';
import { closed, rejecting } from '../errors';
import type { ConnectionStatus } from '../messages';
import { hasOwnNames, type Model, titleOf, type ZoneSpec } from '../model/model';
import type { Settings } from '../model/settings';
import { SimulatedUnit } from '../simulation/simulated-unit';
import { transportFactory } from '../transport/factory';
import { SimulatedTransport } from '../transport/simulated';
import type { Transport } from '../transport/transport';
import type { Configuration } from './catalogue';
import { Commanded } from './commanded';
import { CoreQueries } from './core-queries';
import { Lease } from './lease';
import { MemoryKeeper, type MemoryStore } from './memory';
import { NameGate } from './name-gate';
import { Reactions, type Sighting } from './reactions';
import { type Change, type Snapshot, StateStore } from './state';
import { Zone } from './zone';
import { Zones } from './zones';

export interface DeviceEvents {
  /** The values that one report changed. */
  change: [changes: Change[]];
  /** The connection's status or problem has changed. */
  status: [];
  /** The zones, or their names or sources, have changed or become known. */
  zones: [];
  cameOn: [zone: Zone, sighting: Sighting];
  /** The whole state has been read. */
  refreshed: [];
  traffic: [traffic: Traffic];
  notice: [text: string];
  fault: [error: unknown];
}

export interface DeviceOptions {
  clock?: Clock;
  /** Replaces the transport that the settings name. */
  createTransport?: () => Transport;
  /** Where limits and saved scenes outlast this device. */
  memory?: MemoryStore;
  /** For the simulator, out of the model's `quirks`. */
  quirks?: readonly string[];
}

/** One unit on one connection: its driver, its queue and what is known of it. `perform` sends commands through it. */
export class Device extends EventEmitter<DeviceEvents> {
  readonly family: Family;
  readonly model: Model;
  readonly settings: Settings;
  readonly clock: Clock;
  readonly state: StateStore;
  readonly zones: Zones;
  readonly simulated: SimulatedUnit | undefined;
  /** Something for the owner to put right, from the driver. */
  notice: string | undefined;

  private readonly connection: Connection;
  private readonly driver: Driver;
  private readonly commanded: Commanded;
  private readonly memory: MemoryKeeper;
  private readonly gate: NameGate;
  private readonly optional = new OptionalQueries();
  private readonly knownZones = new Map<string, Zone>();
  private closing: Promise<void> | undefined;

  constructor(
    { family, entry, model, settings }: Configuration,
    { clock = systemClock, createTransport, quirks, memory }: DeviceOptions = {},
  ) {
    super();
    this.setMaxListeners(0);
    this.family = family;
    this.model = model;
    this.settings = settings;
    this.clock = clock;
    this.zones = new Zones(model, settings);
    this.zones.namesKnown = !hasOwnNames(model);
    this.commanded = new Commanded(clock);
    const reactions = new Reactions(this, () => this.connection, {
      changed: (changes) => this.emit('change', changes),
      cameOn: (zone, sighting) => {
        this.optional.reset();
        this.emit('cameOn', zone, sighting);
      },
      mayHaveRestarted: () => this.mayHaveRestarted(),
    });
    this.state = new StateStore(reactions, clock);
    this.memory = new MemoryKeeper(memory, this);
    const simulated = settings.transport === 'simulator' && !createTransport;
    const unit = (this.simulated = simulated
      ? new SimulatedUnit(entry, model, settings.options, clock, quirks)
      : undefined);
    const transports =
      createTransport ?? (unit ? () => new SimulatedTransport(unit, clock) : transportFactory(settings, clock));
    const driver = () => this.driver;
    const queries = new CoreQueries(driver, this.state, () => this.allZones);
    this.connection = new Connection(model, settings, driver, queries, transports, clock, {
      status: () => this.statusChanged(),
      interrupted: () => this.interrupted(),
      lost: (reason) => {
        // Another unit may be on the next link.
        this.notice = undefined;
        this.gate.failAll(reason);
      },
      refreshed: () => this.refreshed(),
      notice: (text) => this.setNotice(text),
      // Only for the log: it is no reason for a command to fail, and must not hide the driver's notice.
      unreadable: () => this.emit('notice', UNREADABLE_NOTICE),
      traffic: (traffic) => this.emit('traffic', traffic),
      fault: (error) => this.emit('fault', error),
      inStandby: () => this.inStandby('last'),
    });
    this.gate = new NameGate(clock, model, this.connection);
    this.driver = entry.createDriver(this.driverContext());
    this.state.set(UNIT, { connection: this.connection.status });
  }

  get title(): string {
    return titleOf(this.model);
  }

  get isClosed(): boolean {
    return this.closing !== undefined;
  }

  get status(): ConnectionStatus {
    return this.connection.status;
  }

  /** The likely cause and the fix, while something is wrong with the connection. */
  get problem(): string | undefined {
    return this.connection.problem;
  }

  /** False until a unit that has zones or names of its own has given them. */
  get namesKnown(): boolean {
    return this.gate.isOpen;
  }

  get hasLink(): boolean {
    return this.connection.line !== undefined;
  }

  /** The round trip that the link has shown. */
  get delayMs(): number {
    return this.connection.line?.delayMs ?? 0;
  }

  /** What to check when nothing comes, or only bytes that cannot be read. */
  whyUnanswered(garbage?: boolean): string {
    return this.connection.whyUnanswered(garbage);
  }

  /** Frees the port while other settings are tried on it. */
  lendPort<T>(work: () => Promise<T>): Promise<T> {
    return this.connection.lendPort(work);
  }

  /** Reads the whole state again, in the background. */
  refresh(): Promise<void> {
    return this.connection.refresh();
  }

  /** Waits a while for the names that the unit gives its zones and sources. */
  whenNamesKnown(): Promise<void> {
    return this.gate.learned();
  }

  /** Of several tuners, the one that the zone is hearing. */
  tunerOf(zone: string): string | undefined {
    return this.driver.tunerOf?.(zone);
  }

  /** Whether a change of this property is a flow's doing. */
  isCommanded(zone: string | undefined, property: string): boolean {
    return this.commanded.has(zone, property);
  }

  dropClosedCallers(): void {
    this.connection.queue.dropClosedCallers();
  }

  remember(): void {
    this.memory.save();
  }

  start(): void {
    this.memory.load();
    this.connection.start();
  }

  close(): Promise<void> {
    this.gate.failAll(closed());
    return (this.closing ??= this.connection.close().then(() => this.simulated?.dispose()));
  }

  snapshot(): Snapshot {
    return this.state.snapshot(this.zones.ids);
  }

  zone(id: string): Zone {
    let zone = this.knownZones.get(id);
    if (!zone) this.knownZones.set(id, (zone = new Zone(this.zones.get(id), this)));
    return zone;
  }

  get allZones(): Zone[] {
    return this.zones.all.map(({ id }) => this.zone(id));
  }

  /** Whether a zone is off and none is on: by default as reported on this link. */
  inStandby(reading: 'onLink' | 'last' = 'onLink'): boolean {
    const powers = this.zones.all.map(({ id }) => this.state[reading]({ zone: id }, 'power'));
    return powers.includes(false) && !powers.includes(true);
  }

  /** Runs `start` now, or once the unit has given the names that it needs. */
  admit(caller: Caller, start: () => Promise<Result>): Promise<Result> {
    return rejecting(() => this.gate.pass(caller, start));
  }

  /** Lets the driver check a family's command before it is queued, and say what it changes. */
  inspect(call: Omit<CommandCall, 'ceiling'>): ReturnType<NonNullable<Driver['affects']>> {
    this.driver.validate?.(call);
    return this.driver.affects?.(call);
  }

  /** Queues a command. The driver and the line are lent to it for its turn. */
  submit(command: Command, run: (lease: Lease) => Promise<Result>): Promise<Result> {
    const affects = command.affects ?? (command.property === undefined ? [] : [command.property]);
    return this.connection.queue.submit(command, (line, endTurn, mergedSteps) => {
      const endCommanded = this.commanded.begin(command.affectsAllZones ? undefined : command.zone, affects);
      return run(new Lease(this.connection, this.driver, line, endTurn, mergedSteps)).finally(endCommanded);
    });
  }

  /** Keeps other callers' commands for a zone waiting, until the result is called. */
  reserve(zone: string, caller: Caller): () => void {
    return this.connection.queue.reserve(zone, caller);
  }

  get isIdle(): boolean {
    return this.connection.queue.isIdle;
  }

  private driverContext(): DriverContext {
    const { model, settings, state, connection } = this;
    return {
      model,
      settings,
      state,
      optional: this.optional,
      clock: connection.timers,
      zones: () => this.zones.all,
      inStandby: () => this.inStandby(),
      ceilingOf: (zone) => this.zone(zone).ceiling,
      setZones: (zones) => this.setZones(zones),
      background: (key, query) => connection.query(key, query, 'background'),
      urgent: (key, query) => connection.query(key, query, 'urgent'),
      refresh: () => void connection.refresh(),
      writeNow: (bytes) => connection.line?.writeNow(bytes),
      notice: (text) => this.setNotice(text),
    };
  }

  private setNotice(text: string): void {
    if (text === this.notice) return;
    this.notice = text;
    this.emit('notice', text);
  }

  private setZones(zones: readonly ZoneSpec[]): void {
    if (isSame(zones, this.zones.all)) return;
    this.zones.all = zones;
    for (const [id, zone] of this.knownZones) {
      const spec = this.zones.byId(id);
      if (spec) zone.spec = spec;
      else {
        this.memory.keep(zone);
        this.knownZones.delete(id);
      }
    }
    this.state.keepZones(this.zones.ids);
    this.memory.handOut();
    // After the rest of this answer has been read.
    if (!this.namesKnown) this.connection.timers.after(0, () => this.gate.retry());
    this.emit('zones');
  }

  private statusChanged(): void {
    // A probe that went to a unit which was not there says nothing about its display.
    if (this.status === 'online') for (const { level } of this.knownZones.values()) level.probeFailed = false;
    this.state.set(UNIT, { connection: this.connection.status });
    this.emit('status');
  }

  private refreshed(): void {
    if (this.connection.status !== 'online') return this.gate.failAll(this.gate.notRead());
    this.emit('refreshed');
    if (this.namesKnown) return;
    this.zones.namesKnown = true;
    this.gate.open();
    this.emit('zones');
  }

  private interrupted(): void {
    this.state.markStale();
    this.optional.reset();
    for (const zone of this.knownZones.values()) zone.interrupted();
  }

  private mayHaveRestarted(): void {
    this.optional.reset();
    this.driver.onRestart?.();
    // After the rest of this answer has been read.
    this.connection.timers.after(0, () => void this.refresh());
  }
}
