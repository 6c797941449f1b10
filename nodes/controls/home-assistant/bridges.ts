import { randomUUID } from 'node:crypto';
import { badConfig, type Device, unwrap } from '../../../src/core';
import { Publisher } from './publisher';
import { Announced, parseEarlierRecord } from './record';
import type { Publish } from './retained';
import { showsPresence } from './states';
import { RECORD_LEVEL, Topics } from './topics';

/** What a Home Assistant node does on the broker, whether or not it has a device. */
export interface Bridge {
  start(): void;
  /** Node-RED has made a new connection to a broker. */
  connected(): void;
  heard(topic: string, payload: unknown, isRetained: boolean): void;
}

/** The Home Assistant nodes of one Node-RED: who has which topics now, and what each announced before the last deploy. */
export class Bridges {
  private readonly run = randomUUID();
  private readonly publishers = new Map<string, Publisher>();
  private readonly records = new Map<string, Announced>();

  publisherOf(node: string): Publisher | undefined {
    return this.publishers.get(node);
  }

  /** It throws for a wrong setting. */
  open(node: string, saved: Record<string, unknown>, device: Device, publish: Publish): Publisher {
    const topics = new Topics(saved, device.settings.name);
    // Two devices under one name would obey each other's commands.
    if ([...this.publishers.values()].some((other) => other.topics.root === topics.root && other.device !== device)) {
      throw badConfig(
        `Another device already has the topics under ${topics.root}. Change this device's "name", or the "baseTopic".`,
      );
    }
    const publisher = new Publisher(device, this.recordFor(node, topics), publish, (topic) =>
      this.isTaken(topic, node),
    );
    this.publishers.set(node, publisher);
    return publisher;
  }

  close(node: string): void {
    this.publishers.get(node)?.stop();
    this.publishers.delete(node);
  }

  /** For a node whose device is missing, disabled or wrongly set. It may come back, so its entities stay. */
  withoutDevice(node: string, publish: Publish): Bridge {
    const sayOffline = () => this.sayOffline(node, publish);
    const heard = (topic: string, payload: unknown) => {
      const at = topic.lastIndexOf(`/${RECORD_LEVEL}/`);
      const earlier = at < 0 ? undefined : parseEarlierRecord(unwrap(payload), topic.slice(0, at), this.run);
      if (earlier?.node === node) this.sayOffline(node, publish, earlier.topics);
    };
    return { start: sayOffline, connected: sayOffline, heard };
  }

  sayOffline(node: string, publish: Publish, topics: Iterable<string> = this.records.get(node)?.topics ?? []): void {
    const own = this.publishers.get(node)?.topics;
    for (const topic of topics) {
      if (!showsPresence(topic) || (!own?.includes(topic) && this.isTaken(topic, node))) continue;
      publish({ topic, payload: 'offline', retain: true });
    }
  }

  private isTaken(topic: string, node: string): boolean {
    return [...this.publishers].some(([other, { topics }]) => other !== node && topics.includes(topic));
  }

  /** A node takes over from its last deploy, and from a deleted node that had its device. */
  private recordFor(node: string, topics: Topics): Announced {
    const record = new Announced(this.run, node, topics);
    const own = this.records.get(node);
    const isSamePlace = ({ place }: Announced) => place.discovery === topics.discovery;
    const last = own && isSamePlace(own) ? own : [...this.records.values()].findLast(isSamePlace);
    if (last) record.merge(last.toJSON());
    // With another device, base topic or prefix, all that the node had is to be taken back.
    if (own && own !== last) {
      for (const topic of [own.place.discovery, own.place.record, ...own.topics]) record.topics.add(topic);
      for (const topic of [topics.discovery, topics.record]) record.topics.delete(topic);
    }
    this.records.delete(node);
    this.records.set(node, record);
    return record;
  }
}
