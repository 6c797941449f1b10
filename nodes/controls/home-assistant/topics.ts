import { createHash } from 'node:crypto';
import { badConfig, type Control, CONTROLS, isBlank, rejectUnsetVariable, type Scope, show } from '../../../src/core';
import type { SavedNode } from '../../../src/red/device-node';
import { topicLevel, topicOf } from '../../../src/red/topics';

/** Where one device lives on the broker. It throws for a wrong setting. */
export class Topics {
  /** From the config node's id, so that renaming the device or swapping its model keeps the entities. */
  readonly uniqueId: string;
  readonly root: string;
  readonly availability: string;
  readonly discovery: string;
  readonly birth: string;

  constructor(saved: SavedNode, deviceName: string) {
    const base = prefixIn(saved, 'baseTopic', 'hifi');
    const prefix = prefixIn(saved, 'discoveryPrefix', 'homeassistant');
    this.uniqueId = `${slug(base)}_${slug(String(saved.device))}`;
    this.root = `${base}/${topicLevel(deviceName)}`;
    this.availability = `${this.root}/availability`;
    this.discovery = `${prefix}/device/${this.uniqueId}/config`;
    this.birth = `${prefix}/status`;
  }

  state(scope: Scope, property: string): string {
    return topicOf(this.root, scope, property);
  }

  command(zone: string, control: Control): string {
    return `${this.state({ zone }, control)}/set`;
  }

  /** Undefined for a topic that is no command of this device. */
  parseCommand(topic: string): { level: string; name: string; control: Control | undefined } | undefined {
    if (!topic.startsWith(`${this.root}/`)) return undefined;
    const [level = '', name = '', ...rest] = topic.slice(this.root.length + 1).split('/');
    if (rest.join('/') !== 'set') return undefined;
    return { level, name, control: CONTROLS.find((control) => control === name) };
  }
}

function prefixIn(saved: SavedNode, field: string, fallback: string): string {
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
  return plain === name && !name.includes('_')
    ? name
    : `${plain}_${createHash('sha256').update(name).digest('hex').slice(0, 6)}`;
}
