import type { Node, NodeAPI } from 'node-red';
import { startActionNode } from '../../../src/red/action-node';
import type { SavedNode } from '../../../src/red/device-node';
import { playbackText } from '../value-text';

export function registerPlayback(RED: NodeAPI): void {
  RED.nodes.registerType('hifi-playback', function (this: Node, saved: SavedNode) {
    startActionNode(RED, this, saved, { operation: 'playback', valueText: playbackText(RED) });
  });
}
