import type { Node, NodeAPI } from 'node-red';
import { settingOrMessage, startActionNode } from '../../../src/red/action-node';
import type { SavedNode } from '../../../src/red/device-node';
import { stationText } from '../value-text';

export function registerPreset(RED: NodeAPI): void {
  RED.nodes.registerType('hifi-preset', function (this: Node, saved: SavedNode) {
    startActionNode(RED, this, saved, {
      operation: 'preset',
      extend: (msg) => ({ tuner: settingOrMessage(saved, msg, 'tuner') }),
      valueText: stationText,
    });
  });
}
