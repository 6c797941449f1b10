import type { Clock, Timer } from '../../../src/core';
import type { Discovery } from './discovery';
import type { Announced, EntityKey } from './record';
import { isCopyOf, type Publish } from './retained';

/** Home Assistant drops the rest of a message when it meets a component that it is still setting up. */
const GAP_MS = 2000;
/** Home Assistant clears the message when a device is deleted. Where we cannot see that, we repeat it this often. */
const REPEAT_MS = 20_000;
const STAND_IN = 'gone_';

/** Sends a device's discovery message, and removes the entities that the device no longer has. */
export class Announcer {
  private config: Discovery | undefined;
  private sent = '';
  /** The last discovery message, without the entries that only remove a component. */
  private lasting = '';
  private sentAt = -Infinity;
  private next: Timer | undefined;
  private repeat: Timer | undefined;
  /** The last message came soon after another, so it is sent once more even if the broker has it. */
  private mayBeCutShort = false;
  private sweep: 'none' | 'running entities' | 'orphans too' = 'none';

  constructor(
    private readonly clock: Clock,
    private readonly record: Announced,
    private readonly publish: Publish,
    private readonly onSent: (mayBeNews: boolean) => void,
  ) {}

  /** Sends the message if it has news for Home Assistant. */
  set(config: Discovery): void {
    this.config = config;
    if (JSON.stringify(this.compose(config)) !== this.lasting) this.resend();
  }

  resend(): void {
    if (this.sweep === 'none') this.sweep = 'running entities';
    this.schedule();
  }

  homeAssistantStarted(): void {
    this.sweep = 'orphans too';
    this.schedule();
  }

  /** The discovery topic, as it comes back from the broker. */
  heard(payload: unknown): void {
    if (!isCopyOf(this.sent, payload)) this.repeatIn(GAP_MS);
    else if (this.mayBeCutShort) this.repeatIn(REPEAT_MS);
    else this.repeat?.cancel();
  }

  stop(): void {
    this.next?.cancel();
    this.repeat?.cancel();
  }

  private repeatIn(ms: number): void {
    this.repeat?.cancel();
    this.repeat = this.clock.after(ms, () => this.schedule());
  }

  private schedule(): void {
    if (this.next || !this.config) return;
    const wait = this.sentAt + GAP_MS - this.clock.now();
    if (wait <= 0) return this.send(this.config);
    this.next = this.clock.after(wait, () => {
      this.next = undefined;
      this.schedule();
    });
  }

  private send(config: Discovery): void {
    const passing = this.sweep === 'none' ? {} : this.passingComponents(config);
    const payload = JSON.stringify(this.compose(config, passing));
    const isNew = payload !== this.sent;
    const mayBeNews = isNew || this.sweep !== 'none' || this.mayBeCutShort;
    for (const [key, { platform }] of Object.entries(config.components)) {
      // Moved to the end: of two platforms that a key has had, the later one is the one to remove.
      this.record.entities.delete(`${platform}.${key}`);
      this.record.entities.add(`${platform}.${key}`);
    }
    this.lasting = JSON.stringify(this.compose(config));
    this.sweep = 'none';
    this.mayBeCutShort = isNew && this.clock.now() - this.sentAt < REPEAT_MS;
    [this.sent, this.sentAt] = [payload, this.clock.now()];
    this.repeatIn(REPEAT_MS);
    this.publish({ topic: this.record.place.discovery, payload, retain: true });
    if (Object.keys(passing).length > 0) this.schedule();
    this.onSent(mayBeNews);
  }

  /** A component that is only left out stays in Home Assistant. One with nothing but its platform is removed. */
  private compose(config: Discovery, passing: object = {}): object {
    const removals = Object.fromEntries(this.goneFrom(config).map(({ key, platform }) => [key, { platform }]));
    return { ...config, components: { ...removals, ...config.components, ...passing } };
  }

  /** The components that need a message of their own, before the lasting one. */
  private passingComponents(config: Discovery): Record<string, object> {
    const gone = this.goneFrom(config);
    const passing: Record<string, object> = {};
    for (const { key, platform } of gone) {
      // The key has moved to another platform, and a message can hold it only once.
      if (key in config.components) passing[key] = { platform };
    }
    if (this.sweep !== 'orphans too') return passing;

    // Home Assistant removes only what it has discovered since its start. An entity that went while it was down is
    // still in its registry, so a stand-in takes over that unique id, and the next message removes the stand-in.
    for (const { key, platform } of gone) this.record.entities.delete(`${platform}.${key}`);
    for (const { key, platform } of gone) {
      if (key.startsWith(STAND_IN)) continue;
      const standIn = `${STAND_IN}${platform}_${key}`;
      passing[key] = { platform };
      passing[standIn] = this.standInFor({ key, platform });
      this.record.entities.add(`${platform}.${standIn}`);
    }
    return passing;
  }

  /** Nothing is ever published on its topic, so it is never available. */
  private standInFor({ key, platform }: EntityKey): object {
    const { place } = this.record;
    const topic = `${place.record}/gone`;
    return {
      platform,
      name: 'Removed',
      unique_id: `${place.uniqueId}_${key}`,
      availability: [{ topic }],
      [platform.endsWith('sensor') ? 'state_topic' : 'command_topic']: topic,
      ...(platform === 'select' && { options: ['Removed'] }),
    };
  }

  private goneFrom({ components }: Discovery): EntityKey[] {
    return this.record.entityKeys.filter(({ key, platform }) => components[key]?.platform !== platform);
  }
}
