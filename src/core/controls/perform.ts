import type { Result } from '../connection/queue';
import type { Device } from '../device/device';
import { closed } from '../errors';
import { UnknownName } from '../input/names';
import { readRequest } from '../input/payload';
import { command } from './command';
import { playback } from './playback';
import { preset } from './preset';
import type { Request } from './request';
import { scene } from './scene/scene';
import { source } from './source';
import { switchControl } from './switches';
import { volume } from './volume/volume';

/** Each throws at once for bad input, and otherwise has queued its command by the time it returns. */
const OPERATIONS = {
  power: switchControl('power'),
  mute: switchControl('mute'),
  volume,
  source,
  preset,
  playback,
  scene,
  command,
} satisfies Record<string, (device: Device, request: Request) => Promise<Result>>;

export type Operation = keyof typeof OPERATIONS;

/** The one way in for every node. The promise settles exactly once, and rejects with a `HifiError`. */
export function perform(device: Device, operation: Operation, request: Request): Promise<Result> {
  return device.admit(request.caller, () => {
    if (device.isClosed || request.caller.closed) throw closed();
    try {
      return OPERATIONS[operation](device, readRequest(operation, request));
    } catch (error) {
      // What the driver has noticed may be why the unit's names are missing.
      if (error instanceof UnknownName && device.notice) error.message += ` ${device.notice}`;
      throw error;
    }
  });
}
