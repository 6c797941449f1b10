import type { Node, NodeAPI } from 'node-red';
import {
  badConfig,
  badValue,
  type Caller,
  CONTROLS,
  type Device,
  keyword,
  parseBoolean,
  perform,
  show,
  unwrap,
} from '../../../src/core';
import { Badge } from '../../../src/red/badge';
import type { SavedNode } from '../../../src/red/device-node';
import { followDevice } from '../../../src/red/follow-device';
import { handleInput, type Message } from '../../../src/red/inbox';
import { whenFlowsRun } from '../../../src/red/start';
import { topicLevel } from '../../../src/red/topics';
import { sourceOptions } from './entities';
import { Publisher } from './publisher';
import { Topics } from './topics';

/** The device behind each node's topics. Two devices under one name would obey each other's commands. */
type Claims = Map<Node, { root: string; device: Device }>;

export function registerHomeAssistant(RED: NodeAPI): void {
  const claims: Claims = new Map();
  RED.nodes.registerType('hifi-home-assistant', function (this: Node, saved: SavedNode) {
    RED.nodes.createNode(this, saved);
    let bridge: Bridge | undefined;
    const held = followDevice(RED, this, saved, (unit) => {
      bridge = openBridge(this, unit, new Topics(saved, unit.settings.name), claims);
      return bridge.close;
    });
    const badge = new Badge(RED, this, held, () => bridge?.topics.root);
    const handle = async (msg: Message, unit: Device, caller: Caller) => {
      if (bridge) await take(msg, unit, caller, bridge);
      return undefined;
    };
    handleInput(this, held, handle, (error) => badge.showResult(error));
  });
}

interface Bridge {
  topics: Topics;
  publisher: Publisher;
  close: () => void;
}

function openBridge(node: Node, device: Device, topics: Topics, claims: Claims): Bridge {
  if ([...claims.values()].some((claim) => claim.root === topics.root && claim.device !== device)) {
    throw badConfig(
      `Another device already has the topics under ${topics.root}. Change this device's "name", or the "baseTopic".`,
    );
  }
  claims.set(node, { root: topics.root, device });
  const publisher = new Publisher(device, topics, (publication) => node.send({ ...publication }));
  const cancelStart = whenFlowsRun(() => publisher.start());
  const close = () => {
    cancelStart();
    claims.delete(node);
    publisher.stop();
  };
  return { topics, publisher, close };
}

/** A subscription also brings our own state and other devices' topics, which end here without a word. */
async function take(msg: Message, device: Device, caller: Caller, { topics, publisher }: Bridge): Promise<void> {
  const topic = typeof msg.topic === 'string' ? msg.topic : '';
  const retained = parseBoolean(msg.retain) ?? false;
  const payload = unwrap(msg.payload);
  if (topic === '' || (topic === topics.birth && keyword(payload) === 'online')) return publisher.announce();
  if (topic === topics.availability) return publisher.echoed(keyword(payload), retained);

  const command = topics.parseCommand(topic);
  // The broker hands out a retained command again at every start, and with it last night's volume.
  if (!command || retained) return;
  if (!command.control) throw badValue(`${show(command.name)} is not a control. Use one of: ${CONTROLS.join(', ')}.`);
  const zone = device.zones.all.find(({ id }) => topicLevel(id) === command.level);
  const options = zone && command.control === 'source' ? [...sourceOptions(device, zone)] : [];
  // `mqtt in` turns a label like "2" into a number.
  const chosen = options.find(([, label]) => label === (typeof payload === 'number' ? String(payload) : payload));
  await perform(device, command.control, { caller, zone: zone?.id ?? command.level, value: chosen?.[0] ?? payload });
}
