import type { Result } from '../connection/command';
import type { Device } from '../device/device';
import type { Zones } from '../device/zones';
import { badValue, HifiError } from '../errors';
import { parseSetting } from '../input/sound';
import { isBlank, isRecord, parseBoolean } from '../input/values';
import { type Control, hasControl, isDefinite, type ZoneSpec } from '../model/model';
import { isSoundSetting } from '../model/sound';
import { isGet, isReading, zoneFor } from './get';
import type { Request, Start } from './request';

/** One message for several zones. It is checked for all of them first, and a zone that fails does not stop the others. */
export function inSeveralZones(
  device: Device,
  control: Control,
  request: Request,
  several: { zones: ZoneSpec[]; isAll: boolean },
  prepare: (zone: ZoneSpec, request: Request) => Start,
): Promise<Result> {
  const { zones } = device;
  const named = several.isAll ? several.zones.filter((zone) => takesPart(zone, control, request)) : several.zones;
  if (named.length === 0) {
    if (!zones.orPattern.some((zone) => hasControl(zone, control))) zones.withControl(undefined, control);
    throw badValue(
      `"all" finds no zone for this ${control} command: they lack it, are hidden, or are not there at present.`,
    );
  }
  const commands = named.flatMap(({ id }) => {
    const zone = zoneFor(zones, { ...request, zone: id }, control);
    const value = control === 'scene' || control === 'sound' ? partsFor(zone, named, request.value) : request.value;
    return value === NOTHING ? [] : [{ zone, start: prepare(zone, { ...request, value }) }];
  });
  // The first zone's switch may be that of all, and the others could not be switched off after it.
  const goesBackwards = control === 'power' && !(parseBoolean(request.value) ?? device.inStandby());
  const results = (goesBackwards ? commands.toReversed() : commands).map(async ({ start }) => start());
  return Promise.allSettled(goesBackwards ? results.reverse() : results).then((settled) =>
    combine(
      zones,
      commands.map(({ zone }) => zone),
      settled,
    ),
  );
}

function takesPart(zone: ZoneSpec, control: Control, request: Request): boolean {
  if (control === 'sound' && !isBlank(request.setting)) {
    const setting = parseSetting(request.setting);
    return Boolean(zone.sound?.[setting] ?? (isGet(request.value) && zone.properties[setting]));
  }
  return hasControl(zone, control) || isReading(zone, request, control);
}

const NOTHING = Symbol('no part for this zone');

/** The parts of an object that this zone has. One that no zone has is left in, to be refused. */
function partsFor(zone: ZoneSpec, all: ZoneSpec[], value: unknown): unknown {
  const given = Object.entries(isRecord(value) ? value : {}).filter(([, each]) => each !== undefined);
  if (given.length === 0) return value;
  const has = (each: ZoneSpec, part: string) =>
    isSoundSetting(part) ? each.sound?.[part] : part === 'preset' ? each.presets : isDefinite(each, part);
  const parts = given.filter(([part]) => has(zone, part) || !all.some((each) => has(each, part)));
  return parts.length > 0 ? Object.fromEntries(parts) : NOTHING;
}

function combine(zones: Zones, specs: ZoneSpec[], settled: PromiseSettledResult<Result>[]): Result {
  const failures = settled.filter((each) => each.status === 'rejected');
  const first: unknown = failures[0]?.reason;
  if (first instanceof HifiError) {
    const names = specs
      .filter((_, index) => settled[index]?.status === 'rejected')
      .map((zone) => zones.captionOf(zone));
    const which = `It failed in ${names.length > 1 ? 'zones' : 'zone'} ${names.join(', ')}.`;
    throw new HifiError(first.code, `${which} ${first.message}`);
  }
  if (failures.length > 0) throw first;
  const results = settled.flatMap((each) => (each.status === 'fulfilled' ? [each.value] : []));
  const missing = [...new Set(results.flatMap((result) => result.missing ?? []))];
  return {
    payload: Object.fromEntries(specs.map(({ id }, index) => [id, results[index]?.payload])),
    zones: specs.map(({ id }) => id),
    confirmed: results.every(({ confirmed }) => confirmed),
    ...(results.some(({ limited }) => limited) && { limited: true }),
    ...(results.some(({ superseded }) => superseded) && { superseded: true }),
    ...(missing.length > 0 && { missing }),
  };
}
