import type { Node, NodeAPI } from 'node-red';
import { startCommandNode } from '../../src/red/command-node';
import type { SavedNode } from '../../src/red/device-node';

export function registerLode(RED: NodeAPI): void {
  RED.nodes.registerType('hifi-lode', function (this: Node, saved: SavedNode) {
    startCommandNode(RED, this, saved, 'lode');
  });
}
