import type { Caller, Result } from '../connection/queue';
import type { Device } from '../device/device';
import { CONFIRMED, UNCONFIRMED } from '../driver/outcome';
import { keyword } from '../input/values';
import type { Control, ZoneSpec } from '../model/model';
import type { Request } from './request';
import { act } from './turn';

export function isGet(value: unknown): boolean {
  return keyword(value) === 'get';
}

/** `get` also reads a value that a zone reports but does not take. */
export function zoneFor(device: Device, { zone, value }: Request, control: Control): ZoneSpec {
  const { zones } = device;
  if (isGet(value) && zones.orPattern.some(({ properties }) => properties[control])) {
    const found = zones.find(zone);
    if (found.properties[control]) return found;
  }
  return zones.withControl(zone, control);
}

/** Asks the unit if there is a query for it. Otherwise the state answers, even with no link. */
export function get(device: Device, caller: Caller, zone: ZoneSpec, property: string): Promise<Result> {
  const scope = { zone: zone.id };
  const name = property === 'volume' ? 'volumeNative' : property;
  if (!zone.properties[property]?.ask) {
    return Promise.resolve({ payload: device.state.last(scope, name) ?? null, zone: zone.id, confirmed: false });
  }
  return act(device, { label: `get ${property}`, caller, zone, property, affects: [] }, async (action) => {
    await device.driver.ask?.(action.line, scope, property);
    return { outcome: action.wasReported(scope, name) ? CONFIRMED : UNCONFIRMED };
  });
}
