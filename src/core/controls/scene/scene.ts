import type { Result } from '../../connection/queue';
import type { Device } from '../../device/device';
import type { Zone } from '../../device/zone';
import { badValue, refused } from '../../errors';
import { parsePreset } from '../../input/preset';
import { keyword } from '../../input/values';
import { isDefinite, type ZoneSpec } from '../../model/model';
import type { Scene } from '../../model/scene';
import { contextOf } from '../get';
import type { Request } from '../request';
import type { ZoneContext } from '../turn';
import { parseScene } from './parse';
import { SceneRun } from './run';

/** A doorbell that is rung twice must not save the ducked level over the real one. */
const KEEP_FIRST_SAVE_MS = 10 * 60_000;

export function scene(device: Device, request: Request): Promise<Result> {
  const { value, unit = 'percent' } = request;
  const context = contextOf(device, request, 'scene');
  const { zone } = context;
  const run = new SceneRun(context);

  switch (keyword(value)) {
    case 'get':
      return run.run(async () => {
        for (const property of ['power', 'source', 'volume', 'mute']) await run.read(property);
      });
    case 'save':
      return run.run(async () => {
        const at = device.clock.now();
        if (at - (zone.saved?.at ?? -Infinity) < KEEP_FIRST_SAVE_MS) return;
        zone.saved = { at, scene: await capture(context, run) };
      });
    case 'restore':
      // A save that is still waiting for its turn counts.
      if (!zone.saved && device.isIdle) throw nothingSaved(zone);
      return run.run(async () => {
        const earlier = zone.saved;
        if (!earlier) throw nothingSaved(zone);
        // On the way back to standby, the saved level would only be a burst of sound.
        await run.apply(earlier.scene, earlier.scene.power === false);
        zone.saved = undefined;
      });
    default: {
      const wanted = parseScene(context, value, unit);
      return run.run(() => run.apply(wanted));
    }
  }
}

function nothingSaved(zone: Zone) {
  return badValue(`${zone.title} has no saved state to restore. Send save first.`);
}

/** As much of the zone's state as is known and can be set again. */
async function capture({ device, zone }: ZoneContext, run: SceneRun): Promise<Scene> {
  const read = (property: string) => (isDefinite(zone.spec, property) ? run.read(property) : undefined);
  const [power, source, level, mute] = [
    await read('power'),
    await read('source'),
    await read('volume'),
    await read('mute'),
  ];
  const captured: Scene = {
    power: typeof power === 'boolean' ? power : undefined,
    source: zone.spec.sources.find(({ id }) => id === source)?.id,
    volume: typeof level === 'number' ? { level, fadeMs: 0 } : undefined,
    mute: typeof mute === 'boolean' ? mute : undefined,
    preset: power === false ? undefined : presetHeard(device, zone.spec, source),
  };
  if (Object.values(captured).some((part) => part !== undefined)) return captured;
  throw refused(`The ${device.title} has not reported its state, so there is nothing to save.`);
}

/** Only a radio station that the zone is playing: recalling anything else would be heard as a jump. */
function presetHeard(device: Device, zone: ZoneSpec, source: unknown): Scene['preset'] {
  const { presets } = zone;
  if (!presets?.numbers || !(presets.sources ?? ['tuner']).some((id) => id === source)) return undefined;
  try {
    const wanted = parsePreset(device.state.onLink({ tuner: device.tunerOf(zone.id) }, 'preset'), presets, '');
    return wanted.kind === 'recall' ? wanted : undefined;
  } catch {
    // The tuner is on no preset.
    return undefined;
  }
}
