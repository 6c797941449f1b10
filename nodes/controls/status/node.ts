import type { Node, NodeAPI } from 'node-red';
import { type Change, describe, type Device, keyword, refresh, type Traffic, unwrap } from '../../../src/core';
import { Badge } from '../../../src/red/badge';
import type { SavedNode } from '../../../src/red/device-node';
import { followDevice } from '../../../src/red/follow-device';
import { handleInput } from '../../../src/red/inbox';
import { whenFlowsRun } from '../../../src/red/start';
import { Feedback } from './feedback';

export function registerStatus(RED: NodeAPI): void {
  RED.nodes.registerType('hifi-status', function (this: Node, saved: SavedNode) {
    RED.nodes.createNode(this, saved);
    let latest: Change | undefined;
    const held = followDevice(RED, this, saved, (unit) =>
      listen(this, unit, new Feedback(unit, saved), (change) => (latest = change)),
    );
    const badge = new Badge(RED, this, held, () => changeText(latest));

    handleInput(
      this,
      held,
      async (msg, unit, caller) => {
        const request = keyword(unwrap(msg.payload));
        if (request === 'refresh') await refresh(unit, caller);
        if (request === 'describe') await unit.whenNamesKnown();
        msg.payload = request === 'describe' ? describe(unit.model, unit.zones) : unit.snapshot();
        msg.hifi = { device: unit.settings.name, model: unit.model.id };
        return msg;
      },
      (error) => badge.showResult(error),
    );
  });
}

function changeText(change: Change | undefined): string | undefined {
  if (!change) return undefined;
  const { property, value } = change;
  return typeof value === 'object' ? property : `${property} ${value as string}`;
}

/** Returns what stops it. */
function listen(node: Node, device: Device, feedback: Feedback, sent: (change: Change) => void): () => void {
  const output = (changes: Change[], atStart = false) => {
    let stateIsDue = false;
    for (const change of changes) {
      if (!feedback.wants(change)) continue;
      if (feedback.mode === 'changes') node.send({ ...feedback.changeMessage(change, atStart) });
      else stateIsDue ||= !change.event;
      if (change.property !== 'connection') sent(change);
    }
    if (stateIsDue) node.send({ topic: feedback.topic, payload: device.snapshot(), hifi: feedback.origin });
  };
  const onZones = () => {
    const waited = feedback.waitsForZone;
    feedback.findZone();
    if (waited && !feedback.waitsForZone)
      output(
        device.state.all().filter(({ zone }) => zone !== undefined),
        true,
      );
  };
  const onTraffic = (traffic: Traffic) => {
    if (traffic.direction !== 'in') return;
    const hifi = { ...feedback.origin, raw: Buffer.from(traffic.bytes) };
    node.send({ topic: feedback.topic, payload: structuredClone(traffic.frame), hifi });
  };

  const cancelStart = whenFlowsRun(() => {
    if (feedback.mode === 'frames') return void device.on('traffic', onTraffic);
    feedback.findZone();
    output(device.state.all(), true);
    device.on('change', output).on('zones', onZones);
  });
  return () => {
    cancelStart();
    device.off('traffic', onTraffic).off('change', output).off('zones', onZones);
  };
}
