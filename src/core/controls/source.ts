import type { Result } from '../connection/command';
import type { Zone } from '../device/zone';
import type { Outcome } from '../driver/outcome';
import { hasCode, refused, unsupported } from '../errors';
import { parseDirection } from '../input/values';
import { isReported } from '../model/model';
import { get, isGet, withLabel } from './get';
import type { Request, Start } from './request';
import { inTurn, type Turn, type ZoneContext } from './turn';

export function source(context: ZoneContext, { value }: Request): Start {
  return withLabel(context, 'source', prepare(context, value));
}

function prepare(context: ZoneContext, value: unknown): Start {
  const { zone } = context;
  if (isGet(value)) return () => get(context, 'source');
  const direction = parseDirection(value);
  if (direction === undefined) {
    const id = parseSource(context, value);
    return () => selectSource(context, id);
  }
  const access = zone.access('source');
  if (!access.step && !isReported(access)) {
    throw unsupported(`${zone.title} never reports its source, so there is no next one. Name the source.`);
  }
  const label = `${direction > 0 ? 'next' : 'previous'} source`;
  return () => inTurn(context, { label, property: 'source' }, (turn) => stepSource(turn, zone, direction));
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
  const { zones } = turn.device;
  const access = zone.access('source');
  const sources = direction > 0 ? zone.spec.sources : zone.spec.sources.toReversed();
  // The unit's own key knows nothing of what the owner has hidden.
  const mustChoose = access.set && isReported(access) && sources.some((each) => zones.isHidden(each));
  if (access.step && !mustChoose) {
    turn.expect('changes');
    return turn.driver('stepSource')(turn.line, zone.id, direction);
  }
  const current = await turn.current(zone, 'source');
  if (current === undefined) throw turn.notKnown('source', 'Name the source instead.');
  // From a source that is not in the list, next is the first and previous the last.
  const after = sources.findIndex(({ id }) => id === current) + 1;
  let refusal: unknown = refused(`${zone.title} has no source that is not hidden.`);
  for (const { id } of [...sources.slice(after), ...sources.slice(0, after)].filter((each) => !zones.isHidden(each))) {
    try {
      return await select(turn, zone, id);
    } catch (error) {
      // A model with a key of its own may list inputs that this unit lacks.
      if (!access.step || !hasCode(error, 'HIFI_REFUSED') || zone.inStandby) throw error;
      refusal = error;
    }
  }
  throw refusal;
}
