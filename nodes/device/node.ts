import type { NodeAPI } from 'node-red';
import { configure, createDevice, type Device, HifiError } from '../../src/core';
import type { DeviceNode, SavedNode } from '../../src/red/device-node';
import { Monitor } from './admin/monitor';
import { catalogue } from './catalogue';
import { contextStore } from './context-store';
import { ceilingProblemOf } from './empty-variables';
import { logConnection, warnOfSharedAddress } from './log';
import type { Deployed } from './deployed';

export function registerDevice(RED: NodeAPI, deployed: Deployed): void {
  RED.nodes.registerType('hifi-device', function (this: DeviceNode, saved: SavedNode) {
    RED.nodes.createNode(this, saved);
    this.volumeUnitOf = volumeUnitOf;
    this.hifi = deviceOrError(RED, this, saved);
    const device = this.hifi;
    deployed.set(this.id, this);

    // Node-RED waits only for a close listener that takes `done`.
    this.on('close', (done: () => void) => {
      deployed.delete(this.id);
      if (device instanceof HifiError) return done();
      Monitor.stop(device);
      void device.close().finally(done);
    });

    if (device instanceof HifiError) return this.error(device.message);
    if (device.settings.ceilingProblem) this.warn(device.settings.ceilingProblem);
    warnOfSharedAddress(this, device, deployed);
    logConnection(this, device);
    device.start();
  });
}

function deviceOrError(RED: NodeAPI, node: DeviceNode, saved: SavedNode): Device | HifiError {
  try {
    const configuration = configure(catalogue, saved);
    configuration.settings.ceilingProblem = ceilingProblemOf(RED, saved);
    return createDevice(configuration, { memory: contextStore(node) });
  } catch (error) {
    if (error instanceof HifiError) return error;
    throw error;
  }
}

function volumeUnitOf(model: unknown) {
  const entry = typeof model === 'string' ? catalogue.find(model)?.entry : undefined;
  return entry && catalogue.model(entry).zones.find((zone) => zone.volume)?.volume?.unit;
}
