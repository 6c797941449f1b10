import type { NodeAPI } from 'node-red';
import { badValue, type Catalogue, configure, Device, HifiError, isRecord, messageOf } from '../../../src/core';
import type { DeviceNode } from '../../../src/red/device-node';
import type { Bridges } from './bridges';
import { mediaPlayersYaml } from './media-player';
import { roomsOf } from './rooms';
import { Topics } from './topics';

/**
 * Gives the dialog its YAML, once the unit's zones and names are known.
 * The body has the node's `id`, `baseTopic` and `device`, each as it stands in the editor.
 */
export function registerMediaPlayerRoute(RED: NodeAPI, bridges: Bridges, catalogue: Catalogue): void {
  const yamlFor = async (body: unknown): Promise<string | undefined> => {
    if (!isRecord(body) || !isRecord(body.device) || typeof body.device.id !== 'string') {
      throw badValue('The request needs a JSON object with the settings of a device in "device".');
    }
    const configNode = RED.nodes.getNode(body.device.id) as DeviceNode | null;
    const running = configNode?.hifi instanceof Device ? configNode.hifi : undefined;
    // One that is not deployed is never started, and only tells what its model has.
    const device = running ?? new Device(configure(catalogue, { ...body.device, transport: 'simulator' }));
    try {
      if (!device.namesKnown) return undefined;
      const publisher = bridges.publisherOf(String(body.id));
      const deployed = publisher?.device === device ? publisher : undefined;
      // Only the deployed node knows what a variable stands for.
      const isVariable = typeof body.baseTopic === 'string' && body.baseTopic.includes('${');
      const baseTopic = (isVariable ? deployed?.topics.base : undefined) ?? body.baseTopic;
      const topics = new Topics({ device: body.device.id, baseTopic }, device.settings.name);
      const rooms = deployed?.rooms.size ? deployed.rooms : roomsOf(device, new Map());
      return mediaPlayersYaml(device, topics, [...rooms.values()]);
    } finally {
      if (!running) await device.close();
    }
  };

  RED.httpAdmin.post('/hifi/media-players', RED.auth.needsPermission('hifi.read'), (request, response) => {
    yamlFor(request.is('json') ? request.body : undefined).then(
      (yaml) => response.json({ yaml }),
      (error: unknown) => {
        const code = error instanceof HifiError ? error.code : undefined;
        response.status(code ? 400 : 500).json({ code, message: messageOf(error) });
      },
    );
  });
}
