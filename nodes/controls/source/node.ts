import type { Node, NodeAPI } from 'node-red';
import { startActionNode } from '../../../src/red/action-node';
import type { SavedNode } from '../../../src/red/device-node';
import { sourceText } from '../value-text';

export function registerSource(RED: NodeAPI): void {
  RED.nodes.registerType('hifi-source', function (this: Node, saved: SavedNode) {
    startActionNode(RED, this, saved, { operation: 'source', valueText: sourceText });
  });
}
