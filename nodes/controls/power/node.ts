import type { Node, NodeAPI } from 'node-red';
import { startActionNode } from '../../../src/red/action-node';
import type { SavedNode } from '../../../src/red/device-node';
import { switchText } from '../value-text';

export function registerPower(RED: NodeAPI): void {
  RED.nodes.registerType('hifi-power', function (this: Node, saved: SavedNode) {
    startActionNode(RED, this, saved, { operation: 'power', valueText: switchText(RED, 'power') });
  });
}
