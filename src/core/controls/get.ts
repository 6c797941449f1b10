import type { Result } from '../connection/command';
import { storedAs } from '../device/zone';
import type { Zones } from '../device/zones';
import { Expectation } from '../driver/expectation';
import { CONFIRMED, UNCONFIRMED } from '../driver/outcome';
import { keyword } from '../input/values';
import type { Control, ZoneSpec } from '../model/model';
import { SOUND_SETTINGS } from '../model/sound';
import type { Request, Start } from './request';
import { inTurn, type ZoneContext } from './turn';
import { whenSettled } from './volume/stepping';

export function isGet(value: unknown): boolean {
  return keyword(value) === 'get';
}

/** The zone that a request names, if it has the control. `get` also reads a value that a zone only reports. */
export function zoneFor(zones: Zones, request: Request, control: Control): ZoneSpec {
  if (!isGet(request.value)) return zones.withControl(request.zone, control);
  const isReadable = (zone: ZoneSpec) => isReading(zone, request, control);
  const named = zones.orPattern.some(isReadable) ? zones.find(request.zone) : undefined;
  return named && isReadable(named) ? named : zones.withControl(request.zone, control);
}

export function isReading({ properties }: ZoneSpec, { value }: Request, control: Control): boolean {
  return isGet(value) && (control === 'sound' ? SOUND_SETTINGS : [control]).some((name) => properties[name]);
}

/** Asks the unit if there is a query for it. Otherwise the state answers, even with no link. */
export function get(context: ZoneContext, property: string): Promise<Result> {
  const { zone } = context;
  if (!zone.access(property).ask) {
    return Promise.resolve({ payload: zone.last(property) ?? null, zone: zone.id, confirmed: false });
  }
  return inTurn(context, { label: `get ${property}`, property, affects: [] }, async (turn) => {
    // The report of an earlier command would pass for the answer.
    const followsLevel = (property === 'volume' || property === 'mute') && zone.access('volume').push;
    if (followsLevel && zone.level.isAwaiting) await whenSettled(turn, zone);
    if (zone.unreported.has(property)) await turn.settled(zone, property);
    const answer = new Expectation(context.device.state, zone.scope, storedAs(property));
    await turn.ask({ zone: zone.id }, property);
    // A display that leaves mute out is no word on it.
    const isInferred = property === 'mute' && zone.fresh(property) === undefined;
    return answer.isMet && !isInferred ? CONFIRMED : UNCONFIRMED;
  });
}

/** Adds the name of the source or the surround mode that a result holds. */
export function withLabel({ device }: ZoneContext, property: string, start: Start): Start {
  return () =>
    start().then((result) => ({ ...result, label: device.zones.label(result.zone, property, result.payload) }));
}
