import type { Result } from '../connection/queue';
import type { Device } from '../device/device';
import type { Zone } from '../device/zone';
import type { Outcome } from '../driver/outcome';
import { unsupported } from '../errors';
import { parseDirection } from '../input/values';
import { isReported } from '../model/model';
import { contextOf, get, isGet } from './get';
import type { Request } from './request';
import { inTurn, type Turn, type ZoneContext } from './turn';

export function source(device: Device, request: Request): Promise<Result> {
  const { value } = request;
  const context = contextOf(device, request, 'source');
  const { zone } = context;
  if (isGet(value)) return get(context, 'source');
  const direction = parseDirection(value);
  if (direction === undefined) return selectSource(context, parseSource(context, value));

  const access = zone.access('source');
  if (!access.step && !isReported(access)) {
    throw unsupported(`${zone.title} never reports its source, so there is no next one. Name the source.`);
  }
  const label = `${direction > 0 ? 'next' : 'previous'} source`;
  return inTurn(context, { label, property: 'source' }, (turn) => stepSource(turn, zone, direction));
}

export function parseSource({ device, zone }: ZoneContext, value: unknown): string {
  if (zone.access('source').set) return device.zones.source(zone.spec, value).id;
  throw unsupported(`${zone.title} can only step through its sources. Send next or previous.`);
}

export function selectSource(context: ZoneContext, id: string): Promise<Result> {
  return inTurn(context, { label: `source ${id}`, property: 'source' }, (turn) => select(turn, context.zone, id));
}

function select(turn: Turn, zone: Zone, id: string): Promise<Outcome> {
  turn.expect({ to: id });
  return turn.driver('source')(turn.line, zone.id, id);
}

async function stepSource(turn: Turn, zone: Zone, direction: 1 | -1): Promise<Outcome> {
  if (zone.access('source').step) {
    turn.expect('changes');
    return turn.driver('stepSource')(turn.line, zone.id, direction);
  }
  const current = await turn.current(zone, 'source');
  const ids = zone.spec.sources.map(({ id }) => id);
  const index = ids.findIndex((id) => id === current);
  // From a source that is not in the list, next is the first and previous the last.
  const next = ids.at((Math.max(index, direction > 0 ? -1 : 0) + direction) % ids.length);
  if (current === undefined || next === undefined) throw turn.notKnown('source', 'Name the source instead.');
  return select(turn, zone, next);
}
