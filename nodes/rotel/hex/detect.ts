import type { Heard, Identity, Probe } from '../../../src/core/kit';
import { TYPES } from './codec/codes';
import { LINE_WIDTH } from './codec/display/amplifier';
import { textOf } from './codec/display/reading';
import { encode } from './codec/encode';
import { packetFramer } from './codec/framer';
import type { Packet } from './codec/frames';
import { modelIdOf } from './models';
import type { HexSpec } from './models/model';
import { SPECS } from './models/specs';
import { TIMINGS } from './timings';

/** A unit obeys only packets with its own id, so each model that has this baud rate is asked for its display. */
export async function askHex(probe: Probe): Promise<Identity | undefined> {
  const specs = SPECS.filter(({ baudRate }) => baudRate === (probe.baudRate ?? baudRate));
  const queries = specs.flatMap(({ unitId, keys }) => {
    const key = keys.find((table) => 'displayRefresh' in table)?.displayRefresh;
    return key === undefined ? [] : [encode(unitId, TYPES.remote, [key])];
  });
  return queries.length > 0 ? probe.ask({ queries, timings: TIMINGS, read: overhearHex }) : undefined;
}

/** The id in a display frame names the model. */
export function overhearHex(heard: Heard): Identity | undefined {
  for (const { unitId, type, data } of heard.frames<Packet>((sink) => packetFramer(sink, (packet) => packet))) {
    const spec = SPECS.find((each) => each.unitId === unitId);
    // The RSP-976 may send its flags alone, under the id of the RT-1080.
    if (spec && type === TYPES.display && data.length >= spec.layout.chars)
      return { models: [{ id: modelIdOf(spec) }], said: displayOf(spec, data) };
  }
  return undefined;
}

function displayOf({ layout }: HexSpec, data: Buffer): string {
  const start = layout.flagsAt === 'first' ? layout.flags : 0;
  const text = textOf(data.subarray(start, start + Math.min(layout.chars, LINE_WIDTH)))
    .replace(/[^!-~]+/g, ' ')
    .trim();
  return text === '' ? 'a blank display' : `display "${text}"`;
}
