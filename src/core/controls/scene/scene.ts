import type { Result } from '../../connection/queue';
import type { Device } from '../../device/device';
import type { Zone } from '../../device/zone';
import { keyword } from '../../input/values';
import { contextOf } from '../get';
import type { Request } from '../request';
import { SceneParts } from './apply';
import { parseScene } from './parse';
import { nothingSaved, restore } from './restore';
import { SceneRun } from './run';
import { save, SAVED_PARTS } from './save';

export function scene(device: Device, request: Request): Promise<Result> {
  const { value, unit = 'percent' } = request;
  const context = contextOf(device, request, 'scene');
  const { zone } = context;
  const run = new SceneRun(context);

  switch (keyword(value)) {
    case 'get':
      return run.run(async () => {
        for (const part of SAVED_PARTS) {
          if ((await run.read(part)) === undefined && zone.access(part).ask && zone.onLink(part) === undefined) {
            run.flags.confirmed = false;
          }
        }
        if (device.status === 'silent') run.flags.confirmed = false;
      });
    case 'save':
      return run.run(() => save(run));
    case 'restore':
      // A save that is still waiting for its turn counts.
      if (!zone.saved && device.isIdle) throw nothingSaved(zone);
      return settle(
        zone,
        run.run(() => restore(run)),
      );
    default: {
      const wanted = parseScene(context, value, unit);
      const result = run.run(() => new SceneParts(run).apply(wanted));
      return wanted.volume?.fadeMs ? result : settle(zone, result);
    }
  }
}

function settle(zone: Zone, result: Promise<Result>): Promise<Result> {
  const over = () => {
    if (zone.settling === settling) zone.settling = undefined;
  };
  const settling = (zone.settling = result.then(over, over));
  return result;
}
