import type { NodeAPI } from 'node-red';
import { isBlank, isRecord } from '../../src/core';
import type { SavedNode } from '../../src/red/device-node';

/** Node-RED also still reads the older form, `$(NAME)`. */
const VARIABLE = /^\$[{(]\S+[})]$/;

/** Each ceiling of a device, by the name of its setting. */
function ceilingsOf({ maxVolume, zoneSettings }: Record<string, unknown>): Map<string, unknown> {
  const ceilings = new Map([['maxVolume', maxVolume]]);
  for (const [id, zone] of Object.entries(isRecord(zoneSettings) ? zoneSettings : {})) {
    if (isRecord(zone)) ceilings.set(`zoneSettings.${id}.maxVolume`, zone.maxVolume);
  }
  return ceilings;
}

/** The node as the editor saved it, before its variables were filled in. In a subflow that is the template's node. */
function asWritten(RED: NodeAPI, saved: SavedNode): Record<string, unknown> {
  const id = saved._alias ?? saved.id;
  let written = {};
  RED.nodes.eachNode((node) => {
    if (node.id === id) written = node;
  });
  return written;
}

/** A blank ceiling means none. One that is blank because its variable is empty was meant to be some. */
export function ceilingProblemOf(RED: NodeAPI, saved: SavedNode): string | undefined {
  const blank = [...ceilingsOf(saved)].filter(([, value]) => isBlank(value));
  const written = blank.length > 0 ? ceilingsOf(asWritten(RED, saved)) : undefined;
  for (const [setting] of blank) {
    const text = written?.get(setting);
    if (typeof text !== 'string' || !VARIABLE.test(text)) continue;
    return `The setting "${setting}" is ${text}, but that variable is empty. Nothing may raise the level until it holds a percentage.`;
  }
  return undefined;
}
