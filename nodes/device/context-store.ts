import type { Node } from 'node-red';
import { type MemoryStore, messageOf } from '../../src/core';

const KEY = 'memory';

/** The node's context, which outlasts a deploy, and a restart where the default store is on disk. */
export function contextStore(node: Node): MemoryStore {
  const warn = (error: unknown) => {
    if (error) node.warn(`Limits and saved scenes could not be kept in context: ${messageOf(error)}`);
  };
  return {
    load: (use) =>
      node.context().get(KEY, (error, stored) => {
        warn(error);
        use(stored);
      }),
    save: (memory) => node.context().set(KEY, memory, warn),
  };
}
