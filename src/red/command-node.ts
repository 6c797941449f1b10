import type { Node, NodeAPI } from 'node-red';
import { unsupported } from '../core/errors';
import { unwrap } from '../core/values';
import { settingOrMessage, startActionNode } from './action-node';
import type { SavedNode } from './device-node';

/** Makes a node a family's own node, which sends any command of that family by name. */
export function startCommandNode(RED: NodeAPI, node: Node, saved: SavedNode, family: string): void {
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
