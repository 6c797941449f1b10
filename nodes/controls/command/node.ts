import type { Node, NodeAPI } from 'node-red';
import { unsupported, unwrap } from '../../../src/core';
import { settingOrMessage, startActionNode } from '../../../src/red/action-node';
import type { SavedNode } from '../../../src/red/device-node';

/** A family's own node, such as `hifi-rotel`, which sends any command of that family by name. */
export function registerCommand(RED: NodeAPI, family: string): void {
  RED.nodes.registerType(`hifi-${family}`, function (this: Node, saved: SavedNode) {
    startCommandNode(RED, this, saved, family);
  });
}

function startCommandNode(RED: NodeAPI, node: Node, saved: SavedNode, family: string): void {
  let lastCommand: unknown;
  startActionNode(RED, node, saved, {
    operation: 'command',
    extend(msg, device) {
      if (device.family.id !== family) {
        throw unsupported(
          `The ${device.title} does not take the commands of hifi-${family}. Use hifi-${device.family.id}.`,
        );
      }
      lastCommand = unwrap(settingOrMessage(saved, msg, 'command'));
      return { command: lastCommand, tuner: settingOrMessage(saved, msg, 'tuner') };
    },
    valueText: () => (typeof lastCommand === 'string' ? lastCommand : undefined),
  });
}
