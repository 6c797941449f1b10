import type { Node } from 'node-red';

/** A message sent while the flows are being built would be lost, as the node that it is for may not exist yet. */
export function whenFlowsRun(node: Node, start: () => void): void {
  const pending = setImmediate(start);
  node.on('close', () => clearImmediate(pending));
}
