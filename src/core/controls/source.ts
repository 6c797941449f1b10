import type { Caller, Result } from '../connection/queue';
import type { Device } from '../device/device';
import { unsupported } from '../errors';
import { parseDirection } from '../input/values';
import { isReported, type ZoneSpec } from '../model/model';
import { get, isGet, zoneFor } from './get';
import type { Request } from './request';
import { act, type Action, type Verdict } from './turn';

export function source(device: Device, request: Request): Promise<Result> {
  const { caller, value } = request;
  const zone = zoneFor(device, request, 'source');
  if (isGet(value)) return get(device, caller, zone, 'source');
  const direction = parseDirection(value);
  if (direction === undefined) return selectSource(device, caller, zone, parseSource(device, zone, value));

  const access = zone.properties.source;
  if (!access?.step && !isReported(access)) {
    throw unsupported(
      `${device.zones.title(zone)} never reports its source, so there is no next one. Name the source.`,
    );
  }
  const label = `${direction > 0 ? 'next' : 'previous'} source`;
  return act(device, { label, caller, zone, property: 'source' }, (action) => stepSource(action, zone, direction));
}

export function parseSource(device: Device, zone: ZoneSpec, value: unknown): string {
  if (!zone.properties.source?.set) {
    throw unsupported(`${device.zones.title(zone)} can only step through its sources. Send next or previous.`);
  }
  return device.zones.source(zone, value).id;
}

export function selectSource(device: Device, caller: Caller, zone: ZoneSpec, id: string): Promise<Result> {
  return act(device, { label: `source ${id}`, caller, zone, property: 'source' }, (action) => select(action, zone, id));
}

async function select(action: Action, zone: ZoneSpec, id: string): Promise<Verdict> {
  return { outcome: await action.driver('source')(action.line, zone.id, id), accepts: (reported) => reported === id };
}

async function stepSource(action: Action, zone: ZoneSpec, direction: 1 | -1): Promise<Verdict> {
  if (zone.properties.source?.step) {
    const before = action.device.state.onLink({ zone: zone.id }, 'source');
    const outcome = await action.driver('stepSource')(action.line, zone.id, direction);
    return { outcome, accepts: (reported) => reported !== before };
  }
  const current = await action.current(zone, 'source');
  const ids = zone.sources.map(({ id }) => id);
  const index = ids.findIndex((id) => id === current);
  // From a source that is not in the list, next is the first and previous the last.
  const next = ids.at((Math.max(index, direction > 0 ? -1 : 0) + direction) % ids.length);
  if (current === undefined || next === undefined) throw action.notKnown('source', 'Name the source instead.');
  return select(action, zone, next);
}
