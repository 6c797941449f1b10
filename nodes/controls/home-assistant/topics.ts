import { createHash } from 'node:crypto';
import { badConfig, isBlank, rejectUnsetVariable, show } from '../../../src/core';
import { topicLevel } from '../../../src/red/topics';

/** The level under the base topic where each node keeps its record of what it has announced. */
export const RECORD_LEVEL = '$announced';

/** Where one device lives on the broker. It throws for a wrong setting. */
export class Topics {
  /** From the config node's id, so that renaming the device or swapping its model keeps the entities. */
  readonly uniqueId: string;
  readonly base: string;
  readonly root: string;
  readonly availability: string;
  readonly discovery: string;
  readonly birth: string;
  readonly record: string;

  constructor(saved: Record<string, unknown>, deviceName: string) {
    const prefix = prefixIn(saved, 'discoveryPrefix', 'homeassistant');
    this.base = prefixIn(saved, 'baseTopic', 'hifi');
    this.uniqueId = `${slug(this.base)}_${slug(String(saved.device))}`;
    this.root = `${this.base}/${topicLevel(deviceName)}`;
    this.availability = `${this.root}/availability`;
    this.discovery = `${prefix}/device/${this.uniqueId}/config`;
    this.birth = `${prefix}/status`;
    this.record = `${this.base}/${RECORD_LEVEL}/${this.uniqueId}`;
  }

  /** `level` stands for a zone or a tuner. A property of the whole unit has none. */
  state(level: string | undefined, property: string): string {
    return level === undefined ? `${this.root}/${property}` : `${this.root}/${level}/${property}`;
  }

  command(level: string, control: string): string {
    return `${this.state(level, control)}/set`;
  }

  /** Undefined for a topic that is no command of this device. */
  parseCommand(topic: string): { level: string; control: string } | undefined {
    if (!topic.startsWith(`${this.root}/`)) return undefined;
    const [level = '', control = '', ...rest] = topic.slice(this.root.length + 1).split('/');
    return rest.join('/') === 'set' ? { level, control } : undefined;
  }

  includes(topic: string): boolean {
    return topic.startsWith(`${this.root}/`) || topic === this.discovery || topic === this.record;
  }
}

function prefixIn(saved: Record<string, unknown>, field: string, fallback: string): string {
  const value = saved[field];
  rejectUnsetVariable(field, value);
  if (isBlank(value)) return fallback;
  const prefix = typeof value === 'string' ? value.trim().replace(/\/+$/, '') : '';
  if (/^[^+#\p{Cc}]+$/u.test(prefix)) return prefix;
  throw badConfig(
    `The node's setting "${field}" is ${show(value)}. It must be a topic like ${fallback}, with no + or #.`,
  );
}

/** Discovery ids take only letters, digits, `_` and `-`. A hash keeps names apart that would lose their difference. */
export function slug(name: string): string {
  const plain = name.replace(/[^A-Za-z0-9-]+/g, '_');
  return plain === name && !name.includes('_') ? name : `${plain}_${shortHash(name)}`;
}

export function shortHash(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 6);
}
