import type { Node, NodeAPI } from 'node-red';
import { type Caller, type Catalogue, type Device, parseBoolean } from '../../../src/core';
import { Badge } from '../../../src/red/badge';
import type { SavedNode } from '../../../src/red/device-node';
import { followDevice } from '../../../src/red/follow-device';
import { handleInput, type Message } from '../../../src/red/inbox';
import { whenFlowsRun } from '../../../src/red/start';
import { Bridges } from './bridges';
import { obey } from './commands';
import type { Publish } from './retained';
import { registerMediaPlayerRoute } from './route';
import { watchRuntime } from './runtime';

export function registerHomeAssistant(RED: NodeAPI, catalogue: Catalogue): void {
  const bridges = new Bridges();
  const listen = watchRuntime(RED);
  registerMediaPlayerRoute(RED, bridges, catalogue);

  RED.nodes.registerType('hifi-home-assistant', function (this: Node, saved: SavedNode) {
    RED.nodes.createNode(this, saved);
    const { id } = this;
    const publish: Publish = (publication) => this.send({ ...publication });
    const held = followDevice(RED, this, saved, (device) => {
      bridges.open(id, saved, device, publish);
      return () => bridges.close(id);
    });
    const badge = new Badge(RED, this, held, () => bridges.publisherOf(id)?.topics.root);
    const withoutDevice = bridges.withoutDevice(id, publish);
    const bridge = () => bridges.publisherOf(id) ?? withoutDevice;

    const startSoon = () => whenFlowsRun(() => bridge().start());
    let cancelStart = startSoon();
    held.onChange(() => {
      cancelStart();
      cancelStart = startSoon();
    });
    this.on('close', () => cancelStart());
    listen(this, { connected: () => bridge().connected(), leaving: (atOnce) => bridges.sayOffline(id, atOnce) });
    this.on('input', (msg: Message) => bridge().heard(topicOf(msg), msg.payload, isRetained(msg)));

    const handle = async (msg: Message, _device: Device, caller: Caller) => {
      const publisher = bridges.publisherOf(id);
      if (topicOf(msg) === '') publisher?.publishAll();
      // The broker hands out a retained command again at every start, and with it last night's volume.
      else if (publisher && !isRetained(msg)) await obey(publisher, topicOf(msg), msg.payload, caller);
      return undefined;
    };
    handleInput(this, held, handle, (error) => badge.showResult(error));
  });
}

const topicOf = ({ topic }: Message) => (typeof topic === 'string' ? topic : '');
const isRetained = ({ retain }: Message) => parseBoolean(retain) ?? false;
