import type { Node, NodeAPI } from 'node-red';
import type { Publish } from './retained';

// What the node has to know of Node-RED's runtime, as `mqtt in` and `mqtt out` do not tell it.

const CONNECTED = 'node-red:common.status.connected';

export interface RuntimeListener {
  /** An `mqtt out` node has connected. A broker that comes back empty sends nothing that would show it. */
  connected(): void;
  /** The node is about to stop, and `publish` still reaches the broker. */
  leaving(publish: Publish): void;
}

/** Gives the function with which a node listens, until it closes. */
export function watchRuntime(RED: NodeAPI): (node: Node, listener: RuntimeListener) => void {
  const listeners = new Map<Node, RuntimeListener>();

  const onStatus = ({ id, status }: { id: string; status?: { text?: string } }) => {
    if (status?.text !== CONNECTED || RED.nodes.getNode(id)?.type !== 'mqtt out') return;
    for (const listener of listeners.values()) listener.connected();
  };
  const onStopping = ({ type, diff }: { type: string; diff?: { removed: string[] } }) => {
    for (const [node, listener] of listeners) {
      if (type !== 'full' && !diff?.removed.some((id) => id === node.id || id === node.z)) continue;
      // `send` delivers later, when `mqtt out` may have closed too.
      const next = (node as Node & { wires: string[][] }).wires.flat().map((id) => RED.nodes.getNode(id));
      listener.leaving((publication) => next.forEach((each) => each?.receive({ ...publication })));
    }
  };

  return (node, listener) => {
    if (listeners.size === 0) RED.events.on('node-status', onStatus).on('flows:stopping', onStopping);
    listeners.set(node, listener);
    node.on('close', () => {
      listeners.delete(node);
      if (listeners.size === 0) RED.events.off('node-status', onStatus).off('flows:stopping', onStopping);
    });
  };
}
