import type { Result } from '../connection/queue';
import type { Device } from '../device/device';
import { storedAs } from '../device/zone';
import { Expectation } from '../driver/expectation';
import { CONFIRMED, UNCONFIRMED } from '../driver/outcome';
import { keyword } from '../input/values';
import type { Control } from '../model/model';
import type { Request } from './request';
import { inTurn, type ZoneContext } from './turn';

export function isGet(value: unknown): boolean {
  return keyword(value) === 'get';
}

/** The zone that a request names, if it has the control. `get` also reads a value that a zone only reports. */
export function contextOf(device: Device, { caller, zone, value }: Request, control: Control): ZoneContext {
  const { zones } = device;
  const mayRead = isGet(value) && zones.orPattern.some(({ properties }) => properties[control]);
  const named = mayRead ? zones.find(zone) : undefined;
  const { id } = named?.properties[control] ? named : zones.withControl(zone, control);
  return { device, caller, zone: device.zone(id) };
}

/** Asks the unit if there is a query for it. Otherwise the state answers, even with no link. */
export function get(context: ZoneContext, property: string): Promise<Result> {
  const { zone } = context;
  if (!zone.access(property).ask) {
    return Promise.resolve({ payload: zone.last(property) ?? null, zone: zone.id, confirmed: false });
  }
  return inTurn(context, { label: `get ${property}`, property, affects: [] }, async (turn) => {
    const answer = new Expectation(context.device.state, zone.scope, storedAs(property));
    await turn.ask({ zone: zone.id }, property);
    return answer.isMet ? CONFIRMED : UNCONFIRMED;
  });
}
