import type { Node, NodeAPI } from 'node-red';
import { startActionNode } from '../../../src/red/action-node';
import type { SavedNode } from '../../../src/red/device-node';
import { sceneText } from '../value-text';
import { unitOf } from '../volume/unit';

export function registerScene(RED: NodeAPI): void {
  RED.nodes.registerType('hifi-scene', function (this: Node, saved: SavedNode) {
    startActionNode(RED, this, saved, {
      operation: 'scene',
      extend: () => ({ unit: unitOf(saved) }),
      valueText: sceneText(RED),
    });
  });
}
