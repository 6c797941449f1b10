import type { Result } from '../connection/command';
import type { Device } from '../device/device';
import type { Zone } from '../device/zone';
import { type Effect, Expectation } from '../driver/expectation';
import { CONFIRMED, UNCONFIRMED } from '../driver/outcome';
import type { Scope } from '../driver/state';
import { refused } from '../errors';
import { parsePreset } from '../input/preset';
import { isBlank } from '../input/values';
import { isReported, type PresetRequest } from '../model/model';
import { isGet } from './get';
import type { Request, Start } from './request';
import { inTurn, type Turn, type ZoneContext } from './turn';

const STATION = ['preset', 'band', 'frequency'] as const;

export function preset(context: ZoneContext, request: Request): Start {
  const { value } = request;
  const { device } = context;
  const { spec, title } = context.zone;
  const tuner = device.model.tuners && !isBlank(request.tuner) ? device.zones.tuner(request.tuner) : undefined;
  if (isGet(value)) return () => getStation(context, tuner);
  const wanted = parsePreset(value, spec.presets ?? {}, title);
  return () => sendPreset(context, wanted, tuner);
}

export function sendPreset(context: ZoneContext, wanted: PresetRequest, given?: string): Promise<Result> {
  const { device, zone } = context;
  const scope: Scope = {};
  const details = { label: `preset ${wanted.kind}`, property: 'preset', payload: () => stationOf(device, scope) };
  return inTurn(context, details, async (turn) => {
    if (goesAsKeys(context, wanted, given)) await requireTunerSource(turn, zone);
    scope.tuner = given ?? (await tunerHeard(turn, zone));
    if (STATION.some((name) => isReported(device.model.properties[name]))) {
      turn.expectation = expectStation(device, scope, wanted);
    }
    return turn.driver('preset')(turn.line, { zone: zone.id, tuner: scope.tuner }, wanted);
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

function expectStation({ state }: Device, scope: Scope, wanted: PresetRequest): Pick<Expectation, 'isMet'> {
  const expect = (name: string, effect?: Effect) =>
    new Expectation(state, scope, name, effect, state.last(scope, name));
  if (wanted.kind === 'tune') return expect('frequency', { to: wanted.frequency });
  const anyPreset = expect('preset');
  const rightPreset = expect('preset', wanted.kind === 'step' ? 'changes' : { shows: (now) => isPreset(now, wanted) });
  const newFrequency = expect('frequency', 'changes');
  return {
    get isMet() {
      // Some displays show a recalled station without its number.
      const frequencyCounts = wanted.kind === 'step' || (wanted.kind === 'recall' && !anyPreset.isMet);
      return rightPreset.isMet || (frequencyCounts && newFrequency.isMet);
    },
  };
}

/** Whether it is this zone's source that would get the request. Another zone's tuner is the driver's to reach. */
function goesAsKeys({ device, zone }: ZoneContext, wanted: PresetRequest, tuner: string | undefined): boolean {
  const { presets } = zone.spec;
  if (presets?.direct?.some((kind) => kind === wanted.kind)) return false;
  return tuner === undefined || presets?.sources?.includes(tuner) || (device.tunerOf(zone.id) ?? tuner) === tuner;
}

async function requireTunerSource(turn: Turn, zone: Zone): Promise<void> {
  const sources = zone.spec.presets?.sources;
  if (!sources) return;
  const [first] = turn.device.allZones;
  let playing = await turn.settled(zone, 'source');
  if (playing === 'main' && first) playing = await turn.settled(first, 'source');
  if (typeof playing !== 'string' || sources.includes(playing)) return;
  throw refused(
    `${zone.title} is on ${playing}, which would get the preset's keys. Choose ${sources.join(' or ')} first.`,
  );
}

async function tunerHeard(turn: Turn, zone: Zone): Promise<string | undefined> {
  const { device } = turn;
  const { tuners } = device.model;
  if (!tuners) return undefined;
  await turn.settled(zone, 'source');
  if (device.tunerOf(zone.id) === undefined) await turn.current(zone, 'source');
  const tuner = device.tunerOf(zone.id);
  if (tuner !== undefined) return tuner;
  throw turn.notKnown('tuner', `Name one of: ${tuners.map(({ id }) => id).join(', ')}.`);
}

function getStation(context: ZoneContext, given: string | undefined): Promise<Result> {
  const { device, zone } = context;
  const scope: Scope = { tuner: given ?? device.tunerOf(zone.id) };
  const payload = () => stationOf(device, scope);
  if (!STATION.some((name) => device.model.properties[name]?.ask)) {
    return Promise.resolve({ payload: payload(), zone: zone.id, tuner: scope.tuner, confirmed: false });
  }
  return inTurn(context, { label: 'get preset', payload }, async (turn) => {
    scope.tuner = given ?? (await tunerHeard(turn, zone));
    const answers = STATION.map((name) => new Expectation(device.state, scope, name));
    await turn.ask({ zone: zone.id, tuner: scope.tuner }, 'preset');
    return answers.some(({ isMet }) => isMet) ? CONFIRMED : UNCONFIRMED;
  }).then((result) => ({ ...result, tuner: scope.tuner }));
}
