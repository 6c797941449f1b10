import type { Node, NodeAPI } from 'node-red';
import { unwrap } from '../../../src/core';
import { settingOrMessage, startActionNode } from '../../../src/red/action-node';
import type { SavedNode } from '../../../src/red/device-node';
import { soundText } from '../value-text';

export function registerSound(RED: NodeAPI): void {
  RED.nodes.registerType('hifi-sound', function (this: Node, saved: SavedNode) {
    let lastSetting = saved.setting;
    startActionNode(RED, this, saved, {
      operation: 'sound',
      extend(msg) {
        lastSetting = unwrap(settingOrMessage(saved, msg, 'setting'));
        return { setting: lastSetting };
      },
      valueText: (device, zone) => soundText(RED, device, zone, lastSetting),
    });
  });
}
