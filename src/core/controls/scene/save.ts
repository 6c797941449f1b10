import type { Device } from '../../device/device';
import type { SavedScene } from '../../device/zone';
import type { Values } from '../../driver/state';
import { refused } from '../../errors';
import { parsePreset } from '../../input/preset';
import { isDefinite, type ZoneSpec } from '../../model/model';
import type { Scene } from '../../model/scene';
import type { SceneRun } from './run';

/** A doorbell that is rung twice must not save the ducked level over the real one. */
const KEEP_FIRST_SAVE_MS = 10 * 60_000;

export const SAVED_PARTS = ['power', 'source', 'volume', 'mute'] as const;

export async function save(run: SceneRun): Promise<void> {
  const { device, zone } = run.context;
  const at = device.clock.now();
  if (!zone.saved || at - zone.saved.at >= KEEP_FIRST_SAVE_MS)
    zone.saved = { at, touched: [], ...(await capture(run)) };
  device.remember();
  for (const part of Object.keys(zone.saved.gaps)) run.miss(part);
}

/** A level that `save` could not learn is read now, with a probe if need be, as a scene is about to change it. */
export async function completeSave(run: SceneRun, next: Scene): Promise<void> {
  const { zone } = run.context;
  const { saved } = zone;
  const scale = zone.spec.volume;
  if (!saved || !scale || !next.volume || !('volume' in saved.gaps) || saved.touched.includes('volume')) return;
  const level = await run.probe(async (turn, stepper) => {
    const asked = await turn.ceiling.current(zone.id);
    // A key would end mute on many units.
    if (asked !== undefined || zone.onLink('mute') === true) return asked;
    const probed = await stepper.probe();
    return probed === undefined || probed === scale.min ? probed : probed + scale.step;
  });
  if (level === undefined) return;
  saved.scene.volume = { level, fadeMs: 0 };
  delete saved.gaps.volume;
  run.context.device.remember();
}

/** As much of the zone's state as can be found out and set again. */
async function capture(run: SceneRun): Promise<Pick<SavedScene, 'scene' | 'gaps' | 'wasOff'>> {
  const { device, zone } = run.context;
  const parts = SAVED_PARTS.filter((part) => isDefinite(zone.spec, part));
  const found: Values = {};
  for (const part of parts) {
    const fresh = await run.read(part);
    // An old level could be loud, and so could a value that the unit failed to give. In standby they have to do.
    const mayBeOld = part !== 'volume' && !run.unanswered.has(part);
    found[part] = fresh ?? (zone.inStandby ? zone.last(part) : mayBeOld ? zone.onLink(part) : undefined);
  }
  const { power, source, volume, mute } = found;
  const scene: Scene = {
    power: typeof power === 'boolean' ? power : undefined,
    source: zone.spec.sources.find(({ id }) => id === source)?.id,
    volume: typeof volume === 'number' ? { level: volume, fadeMs: 0 } : undefined,
    mute: typeof mute === 'boolean' ? mute : undefined,
    preset: power === false ? undefined : presetHeard(device, zone.spec, source),
  };
  const gaps = parts
    .filter((part) => scene[part] === undefined)
    .map((part) => [part, zone.last(part) ?? null] as const);
  if (device.status === 'silent' && Object.values(scene).every((part) => part === undefined)) {
    throw refused(`The ${device.title} has not reported its state, so there is nothing to save.`);
  }
  return { scene, gaps: Object.fromEntries(gaps), wasOff: zone.inStandby };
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
