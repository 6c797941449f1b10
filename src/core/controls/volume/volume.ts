import type { Caller, Result } from '../../connection/queue';
import type { Device } from '../../device/device';
import { unsupported } from '../../errors';
import { changeOf, checkUnit, inUnit, levelOf, parseVolume, type VolumeRequest } from '../../input/volume';
import { isDefinite, type VolumeScale, type ZoneSpec } from '../../model/model';
import { get, zoneFor } from '../get';
import type { Request } from '../request';
import { act, type Verdict } from '../turn';
import { Fade } from './fade';
import { VolumeMover } from './stepping';

export function volume(device: Device, request: Request): Promise<Result> {
  const { caller, value, unit = 'percent' } = request;
  const zone = zoneFor(device, request, 'volume');
  const wanted = parseVolume(value, unit);
  if (zone.volume) checkUnit(zone.volume, unit, device.zones.title(zone));
  return changeVolume(device, caller, zone, wanted).then((result) => ({
    ...result,
    payload: inUnit(result.payload, zone.volume, unit),
  }));
}

/** The scale of a zone that can be brought to a level. */
export function scaleOf(device: Device, zone: ZoneSpec): VolumeScale {
  if (zone.volume && isDefinite(zone, 'volume')) return zone.volume;
  throw unsupported(`${device.zones.title(zone)} never reports its level, so it takes only up and down.`);
}

export function setLevel(device: Device, caller: Caller, zone: ZoneSpec, level: number, fadeMs = 0): Promise<Result> {
  const scale = scaleOf(device, zone);
  if (fadeMs > 0) return new Fade(device, caller, zone, scale).run(level, fadeMs);
  return move(device, caller, zone, `volume ${level}`, (mover) => mover.toLevel(scale, level), true);
}

/** The payload is in the unit's own numbers. */
function changeVolume(device: Device, caller: Caller, zone: ZoneSpec, wanted: VolumeRequest): Promise<Result> {
  if (wanted.kind === 'get') return get(device, caller, zone, 'volume');
  if (wanted.kind === 'key') {
    return move(device, caller, zone, `volume ${wanted.direction > 0 ? 'up' : 'down'}`, (mover) =>
      mover.byKey(wanted.direction),
    );
  }
  const scale = scaleOf(device, zone);
  const owner = device.zones.title(zone);
  if (wanted.kind === 'level')
    return setLevel(device, caller, zone, levelOf(wanted.amount, scale, owner), wanted.fadeMs);
  const change = changeOf(wanted.amount, scale, owner);
  return move(device, caller, zone, `volume by ${change}`, (mover) => mover.byChange(scale, change));
}

function move(
  device: Device,
  caller: Caller,
  zone: ZoneSpec,
  label: string,
  work: (mover: VolumeMover) => Promise<Verdict>,
  isLevel = false,
): Promise<Result> {
  return act(device, { label, caller, zone, property: 'volume', isLevel }, (action) => {
    device.fades.get(zone.id)?.end();
    return work(new VolumeMover(action, zone));
  });
}
