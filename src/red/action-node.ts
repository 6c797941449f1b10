import type { Node, NodeAPI } from 'node-red';
import {
  type ActionMessage,
  copyOf,
  type Device,
  HifiError,
  isBlank,
  isRecord,
  type Operation,
  parseBoolean,
  perform,
  rejectUnsetVariable,
  type Request,
  type Result,
} from '../core';
import { Badge } from './badge';
import type { SavedNode } from './device-node';
import { followDevice } from './follow-device';
import { handleInput, type Message } from './inbox';
import { valueReader } from './typed-value';

export interface ActionOptions {
  operation: Operation;
  /** The node's own part of a request. It throws for a node or a message that must not go on. */
  extend?(msg: Message, device: Device, input: { value: unknown; isPayload: boolean }): Partial<Request>;
  /** The text under the node, given a zone that it last acted on. */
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
  const held = followDevice(RED, node, saved);
  const reader = valueReader(RED, node, saved);
  let lastZones: readonly string[] | undefined;
  const badge = new Badge(RED, node, held, (device) =>
    zonesText(RED, device, lastZones ?? ownZones(device, saved), options),
  );

  held.onChange(() => (lastZones = undefined));

  const finish = (msg: Message, device: Device, result: Result) => {
    lastZones = result.zones ?? (result.zone === undefined ? lastZones : [result.zone]);
    msg.payload = result.payload;
    msg.hifi = hifiOf(device, result);
    return msg;
  };

  handleInput(
    node,
    held,
    (msg, device, caller) =>
      reader.read(msg, (value) => {
        const zone = zoneOf(saved, msg, device);
        const request = {
          caller,
          value,
          zone,
          ...options.extend?.(msg, device, { value, isPayload: reader.readsPayload }),
        };
        return perform(device, options.operation, request).then((result) => finish(msg, device, result));
      }),
    (error) => badge.showResult(error),
  );
}

/** With `followZone`, a message from the same device stays in the zones that it came from. */
function zoneOf(saved: SavedNode, msg: Message, { settings }: Device): unknown {
  const zone = settingOrMessage(saved, msg, 'zone');
  if (!isBlank(zone)) return zone;
  rejectUnsetVariable('followZone', saved.followZone);
  if (!parseBoolean(saved.followZone) || !isRecord(msg.hifi)) return zone;
  const { device, model = settings.model } = msg.hifi;
  return device === settings.name && model === settings.model ? (msg.hifi.zones ?? msg.hifi.zone) : zone;
}

/** Marks such as `limited` are there only where they apply. */
function hifiOf({ settings }: Device, { details, confirmed, ...marks }: Result): ActionMessage['hifi'] {
  const hifi: Record<string, unknown> & ActionMessage['hifi'] = {
    ...details,
    device: settings.name,
    model: settings.model,
    confirmed,
  };
  for (const [name, mark] of Object.entries(marks)) {
    if (name !== 'payload' && mark !== undefined && mark !== false) hifi[name] = copyOf(mark);
  }
  return hifi;
}

function ownZones({ zones }: Device, saved: SavedNode): string[] {
  try {
    return (zones.several(saved.zone)?.zones ?? [zones.find(saved.zone)]).map(({ id }) => id);
  } catch (error) {
    if (error instanceof HifiError) return [];
    throw error;
  }
}

/** Zones that show the same are counted, so that sixteen fit on a line: "on (Terrace), standby (15 zones)". */
function zonesText(RED: NodeAPI, device: Device, ids: readonly string[], options: ActionOptions): string | undefined {
  if (ids.length <= 1) return options.valueText(device, ids[0]);
  const groups = new Map<string, string[]>();
  for (const zone of device.zones.all.filter(({ id }) => ids.includes(id))) {
    const text = options.valueText(device, zone.id);
    if (text) groups.set(text, [...(groups.get(text) ?? []), device.zones.nameOf(zone)]);
  }
  // A longer text would run into the status of the next node.
  if (groups.size > 2) return RED._('hifi.status.mixed', { zones: ids.length });
  // The exceptions come first, as the end may be cut off.
  return [...groups]
    .sort(([, a], [, b]) => a.length - b.length)
    .map(
      ([text, names]) =>
        `${text} (${names.length > 1 ? RED._('hifi.status.zones', { zones: names.length }) : names[0]})`,
    )
    .join(', ');
}
