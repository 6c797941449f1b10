import type { Result } from '../../connection/queue';
import type { Device } from '../../device/device';
import { badValue, refused } from '../../errors';
import { parsePreset } from '../../input/preset';
import { keyword } from '../../input/values';
import { isDefinite, type ZoneSpec } from '../../model/model';
import type { Request } from '../request';
import { parseScene, type Scene } from './parse';
import { SceneRun } from './run';

/** A doorbell that is rung twice must not save the ducked level over the real one. */
const KEEP_FIRST_SAVE_MS = 10 * 60_000;

/** By device and zone, whichever node saved them. */
const savedScenes = new WeakMap<Device, Map<string, { at: number; scene: Scene }>>();

export function scene(device: Device, { caller, zone: zoneName, value, unit = 'percent' }: Request): Promise<Result> {
  const zone = device.zones.withControl(zoneName, 'scene');
  const run = new SceneRun(device, caller, zone);
  const saved = savedScenes.get(device) ?? new Map<string, { at: number; scene: Scene }>();
  savedScenes.set(device, saved);

  switch (keyword(value)) {
    case 'get':
      return run.run(async () => {
        for (const property of ['power', 'source', 'volume', 'mute']) await run.read(property);
      });
    case 'save':
      return run.run(async () => {
        const at = device.clock.now();
        if (at - (saved.get(zone.id)?.at ?? -Infinity) < KEEP_FIRST_SAVE_MS) return;
        saved.set(zone.id, { at, scene: await capture(device, zone, run) });
      });
    case 'restore':
      // A save that is still waiting for its turn counts.
      if (!saved.has(zone.id) && device.connection.queue.isIdle) throw nothingSaved(device, zone);
      return run.run(async () => {
        const earlier = saved.get(zone.id);
        if (!earlier) throw nothingSaved(device, zone);
        // On the way back to standby, the saved level would only be a burst of sound.
        await run.apply(earlier.scene, earlier.scene.power === false);
        saved.delete(zone.id);
      });
    default: {
      const wanted = parseScene(device, zone, value, unit);
      return run.run(() => run.apply(wanted));
    }
  }
}

function nothingSaved(device: Device, zone: ZoneSpec) {
  return badValue(`${device.zones.title(zone)} has no saved state to restore. Send save first.`);
}

/** As much of the zone's state as is known and can be set again. */
async function capture(device: Device, zone: ZoneSpec, run: SceneRun): Promise<Scene> {
  const read = (property: string) => (isDefinite(zone, property) ? run.read(property) : undefined);
  const [power, source, level, mute] = [
    await read('power'),
    await read('source'),
    await read('volume'),
    await read('mute'),
  ];
  const captured: Scene = {
    power: typeof power === 'boolean' ? power : undefined,
    source: zone.sources.find(({ id }) => id === source)?.id,
    volume: typeof level === 'number' ? { level, fadeMs: 0 } : undefined,
    mute: typeof mute === 'boolean' ? mute : undefined,
    preset: power === false ? undefined : presetHeard(device, zone, source),
  };
  if (Object.values(captured).some((part) => part !== undefined)) return captured;
  throw refused(`The ${device.title} has not reported its state, so there is nothing to save.`);
}

/** Only a radio station that the zone is playing: recalling anything else would be heard as a jump. */
function presetHeard(device: Device, zone: ZoneSpec, source: unknown): Scene['preset'] {
  const { presets } = zone;
  if (!presets?.numbers || !(presets.sources ?? ['tuner']).some((id) => id === source)) return undefined;
  try {
    const wanted = parsePreset(device.state.onLink({ tuner: device.driver.tunerOf?.(zone.id) }, 'preset'), presets, '');
    return wanted.kind === 'recall' ? wanted : undefined;
  } catch {
    // The tuner is on no preset.
    return undefined;
  }
}
