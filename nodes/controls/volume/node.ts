import type { Node, NodeAPI } from 'node-red';
import { badValue, isPlusInDecibels, isRecord, show, unwrap, type VolumeUnit } from '../../../src/core';
import { startActionNode } from '../../../src/red/action-node';
import { type DeviceNode, deviceNodeOf, type SavedNode } from '../../../src/red/device-node';
import type { Message } from '../../../src/red/inbox';
import { volumeText } from '../value-text';
import { unitOf } from './unit';

const PLUS_WARNING =
  'With a plus, as in "+3 dB", a volume is a change, but "-3 dB" is a level, and a very loud one. For changes, send "up 3 dB" and "down 3 dB".';

export function registerVolume(RED: NodeAPI): void {
  RED.nodes.registerType('hifi-volume', function (this: Node, saved: SavedNode) {
    let hasWarned = false;
    startActionNode(RED, this, saved, {
      operation: 'volume',
      extend: (msg, _device, { value, isPayload }) => {
        const unit = unitOf(saved);
        if (isPayload) rejectOtherFeedback(msg, unit, () => deviceNodeOf(RED, saved));
        if (!hasWarned && isPlusInDecibels(unwrap(value))) {
          hasWarned = true;
          this.warn(PLUS_WARNING);
        }
        return { unit };
      },
      valueText: (device, zone) => volumeText(device, zone, saved.unit === 'native' || saved.unit === 'dB'),
    });
  });
}

/** A status node wired straight in also sends frequencies and track numbers, which look like levels. */
function rejectOtherFeedback(
  { hifi, payload }: Message,
  unit: VolumeUnit,
  deviceNode: () => DeviceNode | undefined,
): void {
  if (!isRecord(hifi) || typeof hifi.property !== 'string' || hifi.value !== payload) return;
  const isNativeLevel = hifi.property === 'volumeNative' && deviceNode()?.volumeUnitOf(hifi.model) === unit;
  if (unit === 'percent' ? hifi.property === 'volume' : isNativeLevel) return;
  const wanted = unit === 'percent' ? 'volume' : `volumeNative, of a model whose scale is ${unit}`;
  throw badValue(
    `${show(payload)} is the ${hifi.property} from hifi-status, not a level in ${unit}. Let the status node send only ${wanted}.`,
  );
}
