import type { Zone } from '../../device/zone';
import { badValue, type HifiError } from '../../errors';
import { ifKnown } from '../../input/values';
import type { Scene } from '../../model/scene';
import { topOf } from '../volume/ceiling';
import { SceneParts } from './apply';
import type { SceneRun } from './run';
import { SAVED_PARTS } from './save';

export function nothingSaved(zone: Zone): HifiError {
  return badValue(`${zone.title} has no saved state to restore. Send save first.`);
}

/** Brings back what was saved, and lists what it could not. If a part fails, the saved state is kept. */
export async function restore(run: SceneRun): Promise<void> {
  const { zone } = run.context;
  const { saved } = zone;
  if (!saved) throw nothingSaved(zone);
  const { gaps, scene } = saved;
  // On the way back to mute or standby, the saved level would only be a burst of sound.
  const staysQuiet = scene.power === false || scene.mute === true || saved.wasOff === true;
  const touched = [...saved.touched];
  const parts = new SceneParts(run, true);
  await parts.apply({ ...scene, volume: scene.volume ?? (await quieterGuess(run, gaps.volume)) }, staysQuiet);
  // A probe or a command has moved the level, and the unit has not said where to.
  const isLevelLost = zone.level.probeFailed || (parts.leftLevelUnknown && touched.includes('volume'));

  for (const part of SAVED_PARTS) {
    const now = zone.last(part) ?? null;
    const wanted = part === 'volume' ? ifKnown(scene.volume, ({ level }) => Math.min(level, topOf(zone))) : scene[part];
    const slack = part === 'volume' ? zone.spec.volume?.slack : 0;
    const isBack =
      part in gaps
        ? gaps[part] === now && (!touched.includes(part) || (part === 'source' && now === (await run.read(part))))
        : wanted === undefined ||
          now === null ||
          now === wanted ||
          Math.abs(Number(now) - Number(wanted)) <= (slack ?? 0);
    if (!isBack || (part === 'volume' && isLevelLost)) run.miss(part);
  }
  zone.saved = undefined;
  run.context.device.remember();
}

/** The last level seen before `save` may be out of date, so it is used only to come down. */
async function quieterGuess(run: SceneRun, level: unknown): Promise<Scene['volume']> {
  if (typeof level !== 'number') return undefined;
  const now = await run.read('volume');
  return typeof now === 'number' && level < now ? { level, fadeMs: 0 } : undefined;
}
