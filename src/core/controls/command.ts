import type { Result } from '../connection/command';
import type { Device } from '../device/device';
import type { Zone } from '../device/zone';
import type { CommandCall } from '../driver/driver';
import { type Outcome, UNCONFIRMED } from '../driver/outcome';
import { copyOf } from '../driver/state';
import { badValue, show, unsupported } from '../errors';
import { findCommand } from '../input/command-name';
import { rejectOversized } from '../input/limits';
import { conform } from '../input/schema';
import { ifKnown, isBlank, parseHex, unwrap } from '../input/values';
import { commandsOf } from '../model/commands';
import type { CommandSpec, ZoneSpec } from '../model/model';
import type { Request } from './request';
import { inTurn, type Turn } from './turn';

/** Added to the delay that the link has shown. */
const LINK_JITTER_MS = 50;

const replyOf = ({ reply }: Outcome) => copyOf(reply) ?? null;

/** A command from the vendor's tables, by name. */
export function command(device: Device, request: Request): Promise<Result> {
  const spec = findCommand(commandsOf(device.model), unwrap(request.command), `The ${device.title}`);
  if (spec.unsafe && !device.settings.unsafe) {
    throw unsupported(
      `The command ${spec.id} can reset the unit, cut it off or play at any volume. To allow it, turn on "unsafe" in the device.`,
    );
  }
  if (spec.id === 'raw') return raw(device, request);

  const zone = zoneOf(device, spec, request.zone);
  const tuner = tunerOf(device, spec, request.tuner);
  const value = spec.value && conform(spec.value, request.value, `The value of ${spec.id}`, badValue);
  const call = { command: spec, zone: zone?.id, tuner, value };
  const effect = device.inspect(call);
  const affects = effect?.properties ?? spec.affects ?? (spec.volume ? ['volume'] : []);
  const targetId = (zone ?? (spec.volume ? device.zones.all[0] : undefined))?.id;
  const target = ifKnown(targetId, (id) => device.zone(id));
  const affectsAllZones = effect?.allZones;
  const details = { label: spec.id, tuner, property: affects[0], affects, affectsAllZones, payload: replyOf };
  const listener = isBlank(request.zone) ? undefined : device.zones.find(request.zone);
  return inTurn({ device, caller: request.caller, zone: target }, details, (turn) => {
    if (affects.includes('volume')) {
      for (const each of target && !affectsAllZones ? [target] : device.allZones) each.motion?.end();
    }
    const heard = spec.tuners && !spec.remoteKey ? heardTuner(device, spec.tuners, listener) : undefined;
    return send(turn, { ...call, tuner: tuner ?? heard }, target);
  });
}

async function send(turn: Turn, call: Omit<CommandCall, 'ceiling'>, zone: Zone | undefined): Promise<Outcome> {
  const { line, ceiling } = turn;
  const { volume, wakes, affects } = call.command;
  let { value } = call;
  if (zone && volume === 'level') value = ceiling.level(zone.id, Number(value));
  else if (zone && volume && !(await ceiling.step(zone.id, volume === 'up' ? 1 : -1))) return UNCONFIRMED;
  const awaitStartUp = wakes ? ifKnown(zone ?? turn.device.allZones[0], (woken) => turn.startsUp(woken)) : undefined;
  turn.expect();
  turn.wantsStandby = Boolean(affects?.includes('power') && !wakes);
  try {
    const outcome = await turn.lease.driver.command(line, { ...call, value, ceiling });
    if (outcome.pending && line.delayMs > 0) awaitRoundTrip(turn, zone, affects);
    return outcome;
  } finally {
    awaitStartUp?.();
  }
}

/** Any frame may confirm a family's key, so on a slow link one that is older must not pass for its effect on mute. */
function awaitRoundTrip({ line, device }: Turn, zone: Zone | undefined, affects: readonly string[] = []): void {
  if (!affects.some((name) => name === 'mute' || name === 'power')) return;
  const roundTrip = line.listen(() => undefined, LINK_JITTER_MS);
  (zone ?? device.allZones[0])?.awaitReport('mute', roundTrip);
}

function raw(device: Device, { caller, value }: Request): Promise<Result> {
  const { format, example } = device.model.raw;
  rejectOversized('The value of raw', value);
  const text = typeof value === 'string' && !isBlank(value) ? value : undefined;
  const body = text === undefined ? value : format === 'hex' ? parseHex(text) : Buffer.from(text);
  if (!Buffer.isBuffer(body) || body.length === 0) {
    throw badValue(`The value of raw must be a Buffer or ${format} like ${show(example)}, not ${show(value)}.`);
  }
  const bytes = Buffer.from(body);
  return inTurn({ device, caller }, { label: 'raw', payload: replyOf }, (turn) => {
    // It may change anything.
    for (const zone of device.allZones) {
      device.state.expire(zone.scope);
      zone.level.forget();
    }
    turn.wantsStandby = true;
    return turn.lease.driver.raw(turn.line, bytes);
  });
}

function zoneOf(device: Device, { id, zones, remoteKey }: CommandSpec, input: unknown): ZoneSpec | undefined {
  if (isBlank(input) && (!zones || remoteKey)) return undefined;
  // A command of the whole unit ignores a zone, but not a wrong one.
  const zone = device.zones.find(isBlank(input) && zones !== 'all' ? zones?.[0] : input);
  if (!zones) return undefined;
  if (zones === 'all' || zones.includes(zone.id)) return zone;
  throw badValue(`The command ${id} is not for zone ${zone.id}. Use zone ${zones.join(', ')}.`);
}

function tunerOf(device: Device, { id, tuners }: CommandSpec, input: unknown): string | undefined {
  if (isBlank(input) || !tuners) return undefined;
  const tuner = device.zones.tuner(input);
  if (tuners.includes(tuner)) return tuner;
  throw badValue(`The command ${id} is not for the tuner ${tuner}. Use ${tuners.join(', ')}.`);
}

function heardTuner(device: Device, tuners: readonly string[], zone = device.zones.all[0]): string | undefined {
  const heard = zone && device.tunerOf(zone.id);
  return heard !== undefined && tuners.includes(heard) ? heard : tuners[0];
}
