import { isRecord } from '../../../src/core';
import type { Players } from './rooms';
import type { Topics } from './topics';

const PLATFORMS = ['sensor', 'binary_sensor', 'switch', 'number', 'select', 'button'];
/** Far more than any device has, so that a record cannot grow without end. */
const MAX_ITEMS = 10_000;

export interface EntityKey {
  platform: string;
  key: string;
}

/** A record as it is kept on the broker. */
export interface StoredRecord {
  /** Tells a record that outlasted a restart from the echo of our own. */
  run: string;
  node: string;
  entities: string[];
  topics: string[];
  players: { name: string; level: string; hasVolume: boolean }[];
}

/**
 * What a node has put on the broker, so that it can take back what no longer holds.
 * It outlasts a deploy in memory, and a restart as a retained message.
 */
export class Announced {
  /** As `platform.key`: those of the last discovery message, and earlier ones that Home Assistant may still have. */
  readonly entities = new Set<string>();
  readonly topics = new Set<string>();
  readonly players: Players = new Map();

  constructor(
    readonly run: string,
    readonly node: string,
    readonly place: Topics,
  ) {}

  get entityKeys(): EntityKey[] {
    return [...this.entities].map((entity) => {
      const [platform = '', key = ''] = entity.split('.');
      return { platform, key };
    });
  }

  toJSON(): StoredRecord {
    return {
      run: this.run,
      node: this.node,
      entities: [...this.entities].slice(-MAX_ITEMS),
      topics: [...this.topics].sort().slice(-MAX_ITEMS),
      players: [...this.players].map(([name, player]) => ({ name, ...player })),
    };
  }

  merge({ entities, topics, players }: StoredRecord): void {
    for (const entity of entities) this.entities.add(entity);
    for (const topic of topics) this.topics.add(topic);
    const levels = new Set([...this.players.values()].map(({ level }) => level));
    for (const { name, level, hasVolume } of players) {
      if (!this.players.has(name) && !levels.has(level)) this.players.set(name, { level, hasVolume });
    }
  }
}

/** The record of an earlier run. Anyone may have written it, so only topics under `base` and sound entries are kept. */
export function parseEarlierRecord(value: unknown, base: string, thisRun: string): StoredRecord | undefined {
  if (!isRecord(value)) return undefined;
  const { run, node } = value;
  if (typeof run !== 'string' || typeof node !== 'string' || run === thisRun) return undefined;
  const listOf = (list: unknown): unknown[] => (Array.isArray(list) ? list.slice(0, MAX_ITEMS) : []);
  const textsOf = (list: unknown) => listOf(list).filter((item) => typeof item === 'string');
  const entityForm = new RegExp(`^(${PLATFORMS.join('|')})\\.[\\w-]+$`);
  return {
    run,
    node,
    entities: textsOf(value.entities).filter((entity) => entityForm.test(entity)),
    // An empty message on a command topic would be a command.
    topics: textsOf(value.topics).filter((topic) => topic.startsWith(`${base}/`) && !/[+#\p{Cc}]|\/set$/u.test(topic)),
    players: listOf(value.players)
      .filter(isRecord)
      .flatMap(({ name, level, hasVolume }) =>
        typeof name === 'string' && typeof level === 'string' && /^[^/+#\p{Cc}]+$/u.test(level)
          ? [{ name, level, hasVolume: hasVolume === true }]
          : [],
      ),
  };
}
