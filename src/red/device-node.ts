import type { Node, NodeAPI, NodeDef } from 'node-red';
import type { Device, HifiError, VolumeScale } from '../core';

/** What the config node offers the nodes that use it. It has either a device, or the reason why not. */
export interface DeviceNode extends Node {
  hifi: Device | HifiError;
  /** The kind of scale of any model, to judge a level that came from another device. */
  volumeUnitOf(model: unknown): VolumeScale['unit'] | undefined;
}

/** A saved node. Any property may be missing, or of another type than the dialog writes. */
export type SavedNode = NodeDef & Record<string, unknown>;

export function deviceNodeOf(RED: NodeAPI, saved: SavedNode): DeviceNode | undefined {
  const node = typeof saved.device === 'string' ? RED.nodes.getNode(saved.device) : undefined;
  return node?.type === 'hifi-device' ? (node as DeviceNode) : undefined;
}
