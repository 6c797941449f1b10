import type { Command, Result } from '../../connection/command';
import type { Lease } from '../../device/lease';
import type { Zone } from '../../device/zone';
import type { Outcome } from '../../driver/outcome';
import { unsupported } from '../../errors';
import { changeOf, checkUnit, inUnit, levelOf, parseVolume, type VolumeRequest } from '../../input/volume';
import { isDefinite, type VolumeScale } from '../../model/model';
import type { Level } from '../../model/scene';
import { get } from '../get';
import type { Request, Start } from '../request';
import { inTurn, type ZoneContext } from '../turn';
import { requireCeiling, topOf } from './ceiling';
import { fade } from './fade';
import { setLimit } from './limit';
import { ramp, stop } from './ramp';
import { Stepper } from './stepping';

export function volume(context: ZoneContext, { value, unit = 'percent' }: Request): Start {
  const { spec, title } = context.zone;
  const wanted = parseVolume(value, unit);
  if (spec.volume) checkUnit(spec.volume, unit, title);
  const start = prepare(context, wanted);
  return () => start().then((result) => ({ ...result, payload: inUnit(result.payload, spec.volume, unit) }));
}

/** The payload is in the unit's own numbers. */
function prepare(context: ZoneContext, wanted: VolumeRequest): Start {
  const { zone } = context;
  switch (wanted.kind) {
    case 'get':
      return () => get(context, 'volume');
    case 'stop':
      return () => stop(context);
    case 'limit':
      return () => setLimit(context, wanted.percent);
    case 'key': {
      const { direction } = wanted;
      const size = direction * (zone.spec.volume?.step ?? 0);
      return () =>
        step(context, `volume ${direction > 0 ? 'up' : 'down'}`, size, (stepper) => stepper.byKey(direction));
    }
    case 'change': {
      const scale = scaleOf(zone);
      const change = changeOf(wanted.amount, scale, zone.title);
      return () => step(context, `volume by ${change}`, change, (stepper) => stepper.byChange(scale, change));
    }
    case 'ramp': {
      const scale = scaleOf(zone);
      return () => ramp(context, scale, wanted.direction, wanted.percentPerSecond);
    }
    case 'level': {
      const level = levelOf(wanted.amount, scaleOf(zone), zone.title);
      if (level > topOf(zone)) requireCeiling(context.device);
      return () => setLevel(context, { level, fadeMs: wanted.fadeMs });
    }
  }
}

/** The scale of a zone that can be brought to a level. */
export function scaleOf({ spec, title }: Zone): VolumeScale {
  if (spec.volume && isDefinite(spec, 'volume')) return spec.volume;
  throw unsupported(`${title} never reports its level, so it takes only up and down.`);
}

/** With `sparesFirst`, the first zone is never raised through one that may be linked to it. */
export function setLevel(context: ZoneContext, { level, fadeMs }: Level, sparesFirst = false): Promise<Result> {
  const { zone } = context;
  const scale = scaleOf(zone);
  if (fadeMs > 0) return zone.wantsLevel(fade(context, scale, level, fadeMs));
  return zone.wantsLevel(
    move(context, { label: `volume ${level}`, isLevel: true }, (stepper) =>
      sparesFirst ? stepper.toLevelAlone(scale, level) : stepper.toLevel(scale, level),
    ),
  );
}

/** Steps that wait in one direction are merged, where one level can do the work of all. */
function step(context: ZoneContext, label: string, size: number, single: (stepper: Stepper) => Promise<Outcome>) {
  const { zone } = context;
  const scale = zone.access('volume').set && !zone.linkedTo ? zone.spec.volume : undefined;
  return move(context, { label, step: scale && size }, (stepper, { mergedSteps }) =>
    scale && mergedSteps ? stepper.byChange(scale, mergedSteps) : single(stepper),
  );
}

function move(
  context: ZoneContext,
  details: Pick<Command, 'label' | 'isLevel' | 'step'>,
  work: (stepper: Stepper, lease: Lease) => Promise<Outcome>,
): Promise<Result> {
  return inTurn(context, { ...details, property: 'volume' }, (turn) => {
    context.zone.motion?.end();
    return work(new Stepper(turn, context.zone), turn.lease);
  });
}
