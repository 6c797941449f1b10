import type { Node, NodeAPI } from 'node-red';
import { startCommandNode } from '../../src/red/command-node';
import type { SavedNode } from '../../src/red/device-node';

export function registerSa50(RED: NodeAPI): void {
  RED.nodes.registerType('hifi-sa50', function (this: Node, saved: SavedNode) {
    startCommandNode(RED, this, saved, 'sa50');
  });
}
