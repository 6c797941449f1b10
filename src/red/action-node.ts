import type { Node, NodeAPI } from 'node-red';
import {
  type ActionMessage,
  type Device,
  HifiError,
  isBlank,
  type Operation,
  perform,
  rejectUnsetVariable,
  type Request,
  type Result,
} from '../core';
import { Badge } from './badge';
import { deviceOf, type SavedNode } from './device-node';
import { handleInput, type Message } from './inbox';
import { valueReader } from './typed-value';

export interface ActionOptions {
  operation: Operation;
  /** The node's own part of a request. It throws for a node or a message that must not go on. */
  extend?(msg: Message, device: Device, readsPayload: boolean): Partial<Request>;
  /** The text under the node, given the zone that it last acted on. */
  valueText(device: Device, zone: string | undefined): string | undefined;
}

/** The message is read only where the node's own setting is blank. */
export function settingOrMessage(saved: SavedNode, msg: Message, name: string): unknown {
  rejectUnsetVariable(name, saved[name]);
  return isBlank(saved[name]) ? msg[name] : saved[name];
}

/** Makes a node an action node: a value goes in, a command goes out, and its result comes back. */
export function startActionNode(RED: NodeAPI, node: Node, saved: SavedNode, options: ActionOptions): void {
  RED.nodes.createNode(node, saved);
  const deviceOrError = deviceOf(RED, saved);
  const reader = valueReader(RED, node, saved);
  let lastZone: string | undefined;
  const badge = new Badge(RED, node, deviceOrError, (device) =>
    options.valueText(device, lastZone ?? ownZone(device, saved)),
  );

  const finish = (
    msg: Message,
    device: Device,
    { payload, zone, tuner, confirmed, limited, superseded, details }: Result,
  ) => {
    const hifi: ActionMessage['hifi'] = { ...details, device: device.settings.name, model: device.model.id, confirmed };
    if (zone !== undefined) hifi.zone = lastZone = zone;
    if (tuner !== undefined) hifi.tuner = tuner;
    if (limited) hifi.limited = true;
    if (superseded) hifi.superseded = true;
    msg.payload = payload;
    msg.hifi = hifi;
    return msg;
  };

  handleInput(
    node,
    deviceOrError,
    (msg, device, caller) =>
      reader.read(msg, (value) => {
        const zone = settingOrMessage(saved, msg, 'zone');
        const request = { caller, value, zone, ...options.extend?.(msg, device, reader.readsPayload) };
        return perform(device, options.operation, request).then((result) => finish(msg, device, result));
      }),
    (error) => badge.showResult(error),
  );
}

function ownZone(device: Device, saved: SavedNode): string | undefined {
  try {
    return device.zones.find(saved.zone).id;
  } catch (error) {
    if (error instanceof HifiError) return undefined;
    throw error;
  }
}
