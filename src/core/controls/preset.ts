import type { Caller, Result } from '../connection/queue';
import type { Device } from '../device/device';
import type { PresetRequest } from '../driver/driver';
import { CONFIRMED, UNCONFIRMED } from '../driver/outcome';
import type { Scope } from '../driver/state';
import { refused } from '../errors';
import { parsePreset } from '../input/preset';
import { isBlank } from '../input/values';
import { isReported, type ZoneSpec } from '../model/model';
import { isGet } from './get';
import type { Request } from './request';
import { act, type Action } from './turn';

const STATION = ['preset', 'band', 'frequency'] as const;

export function preset(device: Device, request: Request): Promise<Result> {
  const { caller, value } = request;
  const zone = device.zones.withControl(request.zone, 'preset');
  const tuner = device.model.tuners && !isBlank(request.tuner) ? device.zones.tuner(request.tuner) : undefined;
  if (isGet(value)) return getStation(device, caller, zone, tuner);
  return sendPreset(device, caller, zone, parsePreset(value, zone.presets ?? {}, device.zones.title(zone)), tuner);
}

export function sendPreset(
  device: Device,
  caller: Caller,
  zone: ZoneSpec,
  wanted: PresetRequest,
  given?: string,
): Promise<Result> {
  const scope: Scope = {};
  const plan = {
    label: `preset ${wanted.kind}`,
    caller,
    zone,
    property: 'preset',
    payload: () => stationOf(device, scope),
  };
  return act(device, plan, async (action) => {
    if (goesAsKeys(device, zone, wanted, given)) await requireTunerSource(action, zone);
    scope.tuner = given ?? (await tunerHeard(action, zone));
    const before = stationOf(device, scope);
    action.restartReports();
    const outcome = await action.driver('preset')(action.line, { zone: zone.id, tuner: scope.tuner }, wanted);
    if (!STATION.some((name) => isReported(device.model.properties[name]))) return { outcome };
    return { outcome, isReported: () => confirms(action, scope, wanted, before) };
  }).then((result) => ({ ...result, tuner: scope.tuner }));
}

/** `{ preset, band, frequency }` as far as they are known, or null if none is. */
export function stationOf(device: Device, scope: Scope): Record<string, unknown> | null {
  const known = STATION.map((name) => [name, device.state.last(scope, name) ?? null] as const).filter(
    ([, value]) => value !== null,
  );
  return known.length > 0 ? Object.fromEntries(known) : null;
}

/** Whether a reported preset is the one that was asked for. */
export function isPreset(reported: unknown, { number, bank }: { number: number; bank?: string }): boolean {
  return String(reported).replace(/\s/g, '').toUpperCase() === `${bank ?? ''}${number}`;
}

function confirms(
  action: Action,
  scope: Scope,
  wanted: PresetRequest,
  before: Record<string, unknown> | null,
): boolean {
  if (wanted.kind === 'tune') return action.wasReported(scope, 'frequency', (value) => value === wanted.frequency);
  const moved = (name: string) => action.wasReported(scope, name, (value) => value !== before?.[name]);
  if (wanted.kind === 'step') return moved('preset') || moved('frequency');
  if (action.wasReported(scope, 'preset'))
    return action.wasReported(scope, 'preset', (value) => isPreset(value, wanted));
  // Some displays show a recalled station without its number.
  return wanted.kind === 'recall' && moved('frequency');
}

/** Whether it is this zone's source that would get the request. Another zone's tuner is the driver's to reach. */
function goesAsKeys(device: Device, zone: ZoneSpec, wanted: PresetRequest, tuner: string | undefined): boolean {
  if (zone.presets?.direct?.some((kind) => kind === wanted.kind)) return false;
  if (tuner === undefined || zone.presets?.sources?.includes(tuner)) return true;
  return (device.driver.tunerOf?.(zone.id) ?? tuner) === tuner;
}

async function requireTunerSource(action: Action, zone: ZoneSpec): Promise<void> {
  const sources = zone.presets?.sources;
  if (!sources) return;
  const { device } = action;
  let playing = await action.settled(zone, 'source');
  if (playing === 'main' && device.zones.all[0]) playing = await action.settled(device.zones.all[0], 'source');
  if (typeof playing !== 'string' || sources.includes(playing)) return;
  throw refused(
    `${device.zones.title(zone)} is on ${playing}, which would get the preset's keys. Choose ${sources.join(' or ')} first.`,
  );
}

async function tunerHeard(action: Action, zone: ZoneSpec): Promise<string | undefined> {
  const { model, driver } = action.device;
  if (!model.tuners) return undefined;
  await action.settled(zone, 'source');
  if (driver.tunerOf?.(zone.id) === undefined) await action.current(zone, 'source');
  const tuner = driver.tunerOf?.(zone.id);
  if (tuner !== undefined) return tuner;
  throw action.notKnown('tuner', `Name one of: ${model.tuners.map(({ id }) => id).join(', ')}.`);
}

function getStation(device: Device, caller: Caller, zone: ZoneSpec, given: string | undefined): Promise<Result> {
  const scope: Scope = { tuner: given ?? device.driver.tunerOf?.(zone.id) };
  const payload = () => stationOf(device, scope);
  if (!STATION.some((name) => device.model.properties[name]?.ask)) {
    return Promise.resolve({ payload: payload(), zone: zone.id, tuner: scope.tuner, confirmed: false });
  }
  return act(device, { label: 'get preset', caller, zone, payload }, async (action) => {
    scope.tuner = given ?? (await tunerHeard(action, zone));
    await device.driver.ask?.(action.line, { zone: zone.id, tuner: scope.tuner }, 'preset');
    return { outcome: STATION.some((name) => action.wasReported(scope, name)) ? CONFIRMED : UNCONFIRMED };
  }).then((result) => ({ ...result, tuner: scope.tuner }));
}
