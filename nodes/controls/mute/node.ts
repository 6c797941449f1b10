import type { Node, NodeAPI } from 'node-red';
import { startActionNode } from '../../../src/red/action-node';
import type { SavedNode } from '../../../src/red/device-node';
import { switchText } from '../value-text';

export function registerMute(RED: NodeAPI): void {
  RED.nodes.registerType('hifi-mute', function (this: Node, saved: SavedNode) {
    startActionNode(RED, this, saved, { operation: 'mute', valueText: switchText(RED, 'mute') });
  });
}
