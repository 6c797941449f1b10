import { callerOfMessage, type Result } from '../connection/command';
import type { Device } from '../device/device';
import { closed } from '../errors';
import { UnknownName } from '../input/names';
import { readRequest } from '../input/payload';
import type { Control, ZoneSpec } from '../model/model';
import { command } from './command';
import { zoneFor } from './get';
import { playback } from './playback';
import { preset } from './preset';
import type { Request, Start } from './request';
import { scene } from './scene/scene';
import { inSeveralZones } from './several-zones';
import { sound } from './sound/sound';
import { source } from './source';
import { switchControl } from './switches';
import type { ZoneContext } from './turn';
import { volume } from './volume/volume';

/** Each checks a request for one zone, throws for bad input, and sends nothing until its result is called. */
const PREPARE: Record<Control, (context: ZoneContext, request: Request) => Start> = {
  power: switchControl('power'),
  mute: switchControl('mute'),
  volume,
  source,
  preset,
  playback,
  scene,
  sound,
};

export type Operation = Control | 'command';

/** The one way in for every node. The promise settles exactly once, and rejects with a `HifiError`. */
export function perform(device: Device, operation: Operation, given: Request): Promise<Result> {
  return device.admit(given.caller, () => {
    if (device.isClosed || given.caller.closed) throw closed();
    try {
      const request = readRequest(operation, given);
      if (operation === 'command') return command(device, request);
      const prepare = (spec: ZoneSpec, own = request) =>
        PREPARE[operation]({ device, caller: own.caller, zone: device.zone(spec.id) }, own);
      const several = device.zones.several(request.zone);
      if (!several) return prepare(zoneFor(device.zones, request, operation))();
      return inSeveralZones(
        device,
        operation,
        { ...request, caller: callerOfMessage(request.caller) },
        several,
        prepare,
      );
    } catch (error) {
      // What the driver has noticed may be why the unit's names are missing.
      if (error instanceof UnknownName && device.notice) error.message += ` ${device.notice}`;
      throw error;
    }
  });
}
