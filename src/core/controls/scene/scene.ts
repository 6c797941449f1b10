import type { Result } from '../../connection/command';
import type { Zone } from '../../device/zone';
import { keyword } from '../../input/values';
import type { Request, Start } from '../request';
import type { ZoneContext } from '../turn';
import { SceneParts } from './apply';
import { parseScene } from './parse';
import { nothingSaved, restore } from './restore';
import { SceneRun } from './run';
import { save, SAVED_PARTS } from './save';

export function scene(context: ZoneContext, { value, unit = 'percent' }: Request): Start {
  const { device, zone } = context;
  const run = new SceneRun(context);
  switch (keyword(value)) {
    case 'get':
      return () => run.run(() => readAll(run));
    case 'save':
      return () => run.run(() => save(run));
    case 'restore':
      return async () => {
        // A save that is still waiting for its turn counts.
        if (!zone.saved && device.isIdle) throw nothingSaved(zone);
        return zone.wantsLevel(
          settle(
            zone,
            run.run(() => restore(run), zone.saved?.scene.power),
          ),
        );
      };
    default: {
      const wanted = parseScene(context, value, unit);
      return () => {
        const result = run.run(() => new SceneParts(run).apply(wanted), wanted.power);
        if (wanted.volume) void zone.wantsLevel(result);
        return wanted.volume?.fadeMs ? result : settle(zone, result);
      };
    }
  }
}

/** It is confirmed if the unit answered for all that it can be asked. */
async function readAll(run: SceneRun): Promise<void> {
  const { zone } = run.context;
  for (const part of SAVED_PARTS) {
    const isUnanswered = (await run.read(part)) === undefined;
    if (zone.access(part).ask && isUnanswered) run.flags.confirmed = false;
  }
}

function settle(zone: Zone, result: Promise<Result>): Promise<Result> {
  const over = () => {
    if (zone.settling === settling) zone.settling = undefined;
  };
  const settling = (zone.settling = result.then(over, over));
  return result;
}
