import { type Change, type Device, keyword, type Timer, unwrap } from '../../../src/core';
import { Announcer } from './announcer';
import { type Component, discovery } from './discovery';
import { type Announced, parseEarlierRecord } from './record';
import { type Publish, RetainedMessages } from './retained';
import { type Room, roomsOf } from './rooms';
import { presetStatesOf, showsPresence, statesOf, UNKNOWN } from './states';
import type { Topics } from './topics';

/** Changes of the zones come in bursts, and so do the retained messages of a new connection. */
const SETTLE_MS = 250;
/** The time that Home Assistant gets to take in a list's new options, before it is given the list's state again. */
const OPTIONS_MS = 2000;

/** Keeps the broker's retained picture of a device true. */
export class Publisher {
  readonly topics: Topics;
  /** Empty until the unit's zones and names are known. */
  rooms = new Map<string, Room>();
  private components: Component[] | undefined;
  private readonly retained: RetainedMessages;
  private readonly announcer: Announcer;
  /** The topics that have been taken back, until the broker is known to have that. */
  private readonly withdrawn = new Set<string>();
  private readonly mergedRuns = new Set<string>();
  private readonly timers = new Map<string, Timer>();

  /** `isTaken` says whether a topic that was once ours belongs to another node now. */
  constructor(
    readonly device: Device,
    private readonly record: Announced,
    private readonly publish: Publish,
    private readonly isTaken: (topic: string) => boolean,
  ) {
    this.topics = record.place;
    this.retained = new RetainedMessages(device.clock, publish, () => this.publishAll());
    this.announcer = new Announcer(device.clock, record, publish, (mayBeNews) => {
      if (!mayBeNews) return;
      this.updateSoon();
      this.timers.get('options')?.cancel();
      this.timers.delete('options');
      this.once('options', OPTIONS_MS, () => this.repeatLists());
    });
  }

  start(): void {
    this.device.on('change', this.onChange).on('zones', this.onZones);
    this.update();
  }

  stop(): void {
    this.device.off('change', this.onChange).off('zones', this.onZones);
    this.retained.stop();
    this.announcer.stop();
    for (const timer of this.timers.values()) timer.cancel();
  }

  /** A broker may have come back empty. */
  connected(): void {
    this.once('connected', SETTLE_MS, () => this.publishAll());
  }

  publishAll(): void {
    this.announcer.resend();
    this.update(true);
  }

  /** Any message from the broker. */
  heard(topic: string, payload: unknown, isRetained: boolean): void {
    const { topics } = this;
    const isRight = this.retained.heard(topic, payload);
    if (topic === topics.birth && keyword(unwrap(payload)) === 'online') {
      // A retained birth message says nothing of whether Home Assistant is running now.
      if (isRetained) this.announcer.resend();
      else this.announcer.homeAssistantStarted();
      this.update(true);
    } else if (topic === topics.discovery) {
      this.announcer.heard(payload);
      if (unwrap(payload) === '') this.forgetAbsentPlayers();
    } else if (topic === topics.record) {
      if (isRight) this.confirmWithdrawals();
      else this.mergeEarlierRecord(payload);
    }
  }

  private readonly onChange = (changes: Change[]): void => {
    const { device, topics } = this;
    for (const change of changes) {
      for (const [topic, payload] of statesOf(topics, this.roomOf(change), change)) {
        if (change.event) this.publish({ topic, payload, retain: false });
        else if (this.components || change.property === 'connection') this.retain(topic, payload);
      }
    }
    if (changes.some(({ property }) => property === 'preset' || property === 'source')) {
      for (const state of presetStatesOf(device, topics, this.rooms.values())) this.retain(...state);
    }
    this.retain(topics.availability, this.availability);
  };

  private readonly onZones = (): void => {
    // At once, as a new player's values follow, and need its topic.
    if (this.components) this.rooms = roomsOf(this.device, this.record.players);
    this.updateSoon();
  };

  /** A silent unit stays available, or it could not be switched on. */
  private get availability(): string {
    return this.components && ['online', 'silent'].includes(this.device.status) ? 'online' : 'offline';
  }

  private roomOf({ zone }: Change): Room | undefined {
    return zone === undefined ? undefined : this.rooms.get(zone);
  }

  private retain(topic: string, payload: string): void {
    if (!this.retained.has(topic)) this.updateSoon();
    this.record.topics.add(topic);
    this.withdrawn.delete(topic);
    this.retained.set(topic, payload);
  }

  private updateSoon(): void {
    this.once('update', SETTLE_MS, () => this.update());
  }

  /** Publishes what differs from the truth, or everything. The record goes last, so that its echo stands for all. */
  private update(everything = false): void {
    const { device, topics, record } = this;
    if (device.namesKnown) this.rooms = roomsOf(device, record.players);
    const config = device.namesKnown ? discovery(device, topics, [...this.rooms.values()]) : undefined;
    this.components = config && Object.values(config.components);
    const truth = this.truth();

    const outdated = [...record.topics].filter((topic) => !truth.has(topic));
    for (const topic of outdated) this.withdraw(topic);
    if (config) this.announcer.set(config);
    for (const [topic, payload] of truth) {
      record.topics.add(topic);
      this.withdrawn.delete(topic);
      this.retained.set(topic, payload, everything);
    }
    // The count tells this record from the broker's copy of an earlier one, which would confirm nothing.
    const stored = { ...record.toJSON(), withdrawn: outdated.length };
    this.retained.set(topics.record, JSON.stringify(stored), everything || outdated.length > 0);
  }

  /** Every retained state, by topic. */
  private truth(): Map<string, string> {
    const { device, topics, components } = this;
    const truth = new Map<string, string>();
    // Until the unit has given its zones, nothing from an earlier run is known to hold, or to have gone.
    for (const topic of components ? [] : this.record.topics) {
      if (topics.includes(topic)) truth.set(topic, showsPresence(topic) ? 'offline' : UNKNOWN);
    }
    for (const { state_topic: topic } of components ?? []) if (typeof topic === 'string') truth.set(topic, UNKNOWN);
    const values = device.state.all().filter(({ property }) => components || property === 'connection');
    const states = values.flatMap((value) => statesOf(topics, this.roomOf(value), value));
    for (const state of [...states, ...presetStatesOf(device, topics, this.rooms.values())]) truth.set(...state);
    for (const { level, isPresent } of device.model.namedZones ? this.rooms.values() : []) {
      truth.set(topics.state(level, 'availability'), isPresent ? 'online' : 'offline');
    }
    return truth.set(topics.availability, this.availability);
  }

  private withdraw(topic: string): void {
    if (!this.topics.includes(topic) && this.isTaken(topic)) return void this.record.topics.delete(topic);
    this.withdrawn.add(topic);
    this.retained.forget(topic);
    this.publish({ topic, payload: showsPresence(topic) ? 'offline' : '', retain: true });
  }

  private confirmWithdrawals(): void {
    if (this.withdrawn.size > 0) this.updateSoon();
    for (const topic of this.withdrawn) this.record.topics.delete(topic);
    this.withdrawn.clear();
  }

  private mergeEarlierRecord(payload: unknown): void {
    const earlier = parseEarlierRecord(unwrap(payload), this.topics.base, this.record.run);
    // Once, or two hosts that were given the same device would answer each other without end.
    if (!earlier || this.mergedRuns.has(earlier.run)) return;
    this.mergedRuns.add(earlier.run);
    this.record.merge(earlier);
    this.updateSoon();
  }

  /** Deleting the device in Home Assistant is how its owner gets rid of players that have gone for good. */
  private forgetAbsentPlayers(): void {
    for (const { spec, isPresent } of this.rooms.values()) if (!isPresent) this.record.players.delete(spec.id);
    this.updateSoon();
  }

  /** Home Assistant ignores a state outside the options or range that it has, and does not look at it again. */
  private repeatLists(): void {
    for (const { platform, state_topic: topic } of this.components ?? []) {
      if (typeof topic === 'string' && (platform === 'select' || platform === 'number')) this.retained.repeat(topic);
    }
  }

  /** Runs a task after a wait, unless it is waiting already. */
  private once(name: string, ms: number, task: () => void): void {
    if (this.timers.has(name)) return;
    const run = () => {
      this.timers.delete(name);
      task();
    };
    this.timers.set(name, this.device.clock.after(ms, run));
  }
}
