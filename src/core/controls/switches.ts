import type { Caller, Result } from '../connection/queue';
import type { Device } from '../device/device';
import { CONFIRMED } from '../driver/outcome';
import { badValue, show, unsupported } from '../errors';
import { keyword, parseBoolean } from '../input/values';
import { isDefinite, isReported, type ZoneSpec } from '../model/model';
import { get, isGet, zoneFor } from './get';
import type { Request } from './request';
import { act, type Action, type Verdict } from './turn';

export type Switch = 'power' | 'mute';
type Position = boolean | 'toggle';

const WORDS: Record<Switch, ReadonlyMap<string, Position>> = {
  power: new Map<string, Position>([
    ['standby', false],
    ['toggle', 'toggle'],
  ]),
  mute: new Map<string, Position>([
    ['standby', false],
    ['toggle', 'toggle'],
    ['mute', true],
    ['unmute', false],
  ]),
};

export function parseSwitch(device: Device, zone: ZoneSpec, property: Switch, value: unknown): Position {
  const to = parseBoolean(value) ?? WORDS[property].get(keyword(value));
  if (to === undefined) {
    const words = property === 'power' ? 'on, off, standby' : 'on, off, mute, unmute';
    throw badValue(
      `${property === 'power' ? 'Power' : 'Mute'} must be true, false, 1, 0, ${words}, toggle or get, not ${show(value)}.`,
    );
  }
  const access = zone.properties[property];
  if (to !== 'toggle' && !isDefinite(zone, property)) {
    throw unsupported(
      `${device.zones.title(zone)} has only a ${property} toggle and never reports the result. Send toggle.`,
    );
  }
  if (to === 'toggle' && !access?.toggle && !isReported(access)) {
    throw unsupported(
      `${device.zones.title(zone)} has no ${property} toggle and never reports its ${property}. Send on or off.`,
    );
  }
  return to;
}

export function switchControl(property: Switch) {
  return (device: Device, request: Request): Promise<Result> => {
    const zone = zoneFor(device, request, property);
    if (isGet(request.value)) return get(device, request.caller, zone, property);
    return setSwitch(device, request.caller, zone, property, parseSwitch(device, zone, property, request.value));
  };
}

export function setSwitch(
  device: Device,
  caller: Caller,
  zone: ZoneSpec,
  property: Switch,
  to: Position,
): Promise<Result> {
  const label = `${property} ${to === 'toggle' ? to : to ? 'on' : 'off'}`;
  return act(device, { label, caller, zone, property }, (action) => flip(action, zone, property, to));
}

async function flip(action: Action, zone: ZoneSpec, property: Switch, to: Position): Promise<Verdict> {
  const { device, line } = action;
  if (property === 'power' && to !== true) device.fades.get(zone.id)?.end();
  const { set, toggle } = zone.properties[property] ?? {};
  const hasOwnKey = to === 'toggle' ? toggle : set;
  const known = hasOwnKey ? device.state.onLink({ zone: zone.id }, property) : await action.current(zone, property);
  // While an earlier command waits for its report, the known value may be about to change.
  const before = device.unreported.has(`${property}/${zone.id}`) || typeof known !== 'boolean' ? undefined : known;
  if (!hasOwnKey && before === undefined) {
    throw action.notKnown(property, to === 'toggle' ? 'Send on or off instead.' : 'Send toggle instead.');
  }
  if (!hasOwnKey && before === to) return { outcome: CONFIRMED };

  const target = to !== 'toggle' ? to : before === undefined ? undefined : !before;
  const wasAwake = device.hearsAfterPowerOn(zone.id) && !device.unreported.has(`power/${zone.id}`);
  const key = hasOwnKey ? to : to === 'toggle' ? !before : 'toggle';
  try {
    const outcome = await action.driver(property)(line, zone.id, key);
    const accepts = target === undefined ? undefined : (reported: unknown) => reported === target;
    return { outcome, accepts, isToggle: key === 'toggle', wantsStandby: property === 'power' && target !== true };
  } finally {
    // Also after an error: a unit whose answer was lost is waking up all the same.
    if (property === 'power' && target !== false && !wasAwake) line.hold(device.driver.timings.powerOnMs ?? 0);
  }
}
