import type { Result } from '../../connection/command';
import { type Outcome, UNCONFIRMED } from '../../driver/outcome';
import { isDefinite, type VolumeScale } from '../../model/model';
import { nearestLevel } from '../../model/scale';
import { setSwitch } from '../switches';
import type { Turn, ZoneContext } from '../turn';
import { topOf } from './ceiling';
import { TimedMotion } from './motion';
import { Stepper } from './stepping';

/** Brings a zone to a level over a time. It ends early, as `superseded`, if a command or the knob takes over. */
export function fade(context: ZoneContext, scale: VolumeScale, wanted: number, durationMs: number): Promise<Result> {
  const { device, zone } = context;
  const motion = new TimedMotion(context);

  const findEnds = async (turn: Turn) => {
    const target = turn.ceiling.stored(zone.id, wanted);
    const stepper = new Stepper(turn, zone);
    // A key would end mute on many units.
    const isMuted = (await turn.current(zone, 'mute')) === true;
    if (zone.linkedTo && !isMuted) await stepper.testLink(target > scale.min);
    const start = await (isMuted || zone.linkedTo ? turn.ceiling.current((zone.linkedTo ?? zone).id) : stepper.probe());
    if (start === undefined) throw stepper.noStartingLevel();
    return { start, target };
  };

  return motion.run('fade', findEnds, async ({ start, target }) => {
    const direction = target > start ? 1 : -1;
    const steps = Math.round(Math.abs(target - start) / scale.step);
    const endsAt = device.clock.now() + durationMs;
    // A fade that began at the first zone's level must begin again if this zone turns out to have its own.
    const { linkedTo } = zone;
    const hasLostStart = () => zone.linkedTo !== linkedTo;
    motion.isHeld = hasLostStart;
    let lastSent = start;
    if (steps > 0) {
      await motion.pace(
        steps,
        durationMs / steps,
        async (due) => {
          const level = Math.min(
            topOf(zone),
            // A limit may have brought it further down than was due, and then been lifted.
            direction < 0 ? lastSent : Infinity,
            nearestLevel(zone.spec.volume ?? scale, start + direction * due * scale.step),
          );
          if (level === lastSent) return;
          await motion.turn(`fade to ${(lastSent = level)}`, async (stepper, turn) =>
            // A level would end mute too, so a muted zone is left alone.
            (await turn.settled(zone, 'mute'))
              ? UNCONFIRMED
              : motion.inPassing(await stepper.towards(scale, level, direction)),
          );
        },
        hasLostStart,
      );
    }
    if (!motion.ended && hasLostStart()) return fade(context, scale, wanted, Math.max(endsAt - device.clock.now(), 1));
    const last = motion.ended
      ? undefined
      : await arrive(context, motion, (stepper) => stepper.towards(scale, target, direction));
    if (last)
      return { ...last, ...(target < wanted && { limited: true }), ...(motion.wasOvertaken && { superseded: true }) };
    return { payload: zone.last('volume') ?? null, zone: zone.id, confirmed: false, superseded: true };
  });
}

/** Undefined if the fade did not get there. */
async function arrive(context: ZoneContext, motion: TimedMotion, move: (stepper: Stepper) => Promise<Outcome>) {
  const { zone } = context;
  let wasMuted = false;
  let hasMoved = false;
  const result = await motion.turn('fade', async (stepper, turn) => {
    wasMuted = (await turn.settled(zone, 'mute')) === true;
    // Stepping there could be heard for seconds.
    if (wasMuted && !zone.access('volume').set) return UNCONFIRMED;
    const outcome = await move(stepper);
    hasMoved = !motion.ended;
    return outcome;
  });
  if (wasMuted) await muteAgain(context);
  return hasMoved ? result : undefined;
}

/** After a level for a muted zone, which on many units ends mute. */
export async function muteAgain(context: ZoneContext): Promise<void> {
  const { zone } = context;
  if (zone.fresh('mute') !== true && isDefinite(zone.spec, 'mute')) await setSwitch(context, 'mute', true);
}
