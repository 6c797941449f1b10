import type { Result } from '../../connection/queue';
import type { Device } from '../../device/device';
import type { Zone } from '../../device/zone';
import type { Outcome } from '../../driver/outcome';
import { unsupported } from '../../errors';
import { changeOf, checkUnit, inUnit, levelOf, parseVolume, type VolumeRequest } from '../../input/volume';
import { isDefinite, type VolumeScale } from '../../model/model';
import { contextOf, get } from '../get';
import type { Request } from '../request';
import { inTurn, type ZoneContext } from '../turn';
import { fade } from './fade';
import { Stepper } from './stepping';

export function volume(device: Device, request: Request): Promise<Result> {
  const { value, unit = 'percent' } = request;
  const context = contextOf(device, request, 'volume');
  const { spec, title } = context.zone;
  const wanted = parseVolume(value, unit);
  if (spec.volume) checkUnit(spec.volume, unit, title);
  return changeVolume(context, wanted).then((result) => ({
    ...result,
    payload: inUnit(result.payload, spec.volume, unit),
  }));
}

/** The scale of a zone that can be brought to a level. */
export function scaleOf({ spec, title }: Zone): VolumeScale {
  if (spec.volume && isDefinite(spec, 'volume')) return spec.volume;
  throw unsupported(`${title} never reports its level, so it takes only up and down.`);
}

export function setLevel(context: ZoneContext, level: number, fadeMs = 0): Promise<Result> {
  const scale = scaleOf(context.zone);
  if (fadeMs > 0) return fade(context, scale, level, fadeMs);
  return move(context, `volume ${level}`, (stepper) => stepper.toLevel(scale, level), true);
}

/** The payload is in the unit's own numbers. */
function changeVolume(context: ZoneContext, wanted: VolumeRequest): Promise<Result> {
  if (wanted.kind === 'get') return get(context, 'volume');
  if (wanted.kind === 'key') {
    return move(context, `volume ${wanted.direction > 0 ? 'up' : 'down'}`, (stepper) =>
      stepper.byKey(wanted.direction),
    );
  }
  const scale = scaleOf(context.zone);
  const { title } = context.zone;
  if (wanted.kind === 'level') return setLevel(context, levelOf(wanted.amount, scale, title), wanted.fadeMs);
  const change = changeOf(wanted.amount, scale, title);
  return move(context, `volume by ${change}`, (stepper) => stepper.byChange(scale, change));
}

function move(context: ZoneContext, label: string, work: (stepper: Stepper) => Promise<Outcome>, isLevel = false) {
  return inTurn(context, { label, property: 'volume', isLevel }, (turn) => {
    context.zone.motion?.end();
    return work(new Stepper(turn, context.zone));
  });
}
