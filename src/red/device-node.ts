import type { Node, NodeAPI, NodeDef } from 'node-red';
import { badConfig, type Device, HifiError, type VolumeScale } from '../core';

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

export function deviceOf(RED: NodeAPI, saved: SavedNode): Device | HifiError {
  return (
    deviceNodeOf(RED, saved)?.hifi ??
    badConfig('The setting "device" is empty, or that device is missing or disabled. Open the node and choose one.')
  );
}

/** Runs a node's own set-up on its device. A wrong setting is logged, and then takes the device's place. */
export function setUpOn(node: Node, device: Device | HifiError, setUp: (device: Device) => void): Device | HifiError {
  try {
    if (!(device instanceof HifiError)) setUp(device);
    return device;
  } catch (error) {
    if (!(error instanceof HifiError)) throw error;
    node.error(error);
    return error;
  }
}
