import type { Result } from '../../connection/command';
import type { Direction } from '../../device/level-tracker';
import { CONFIRMED, later, NO_REPORT, UNCONFIRMED } from '../../driver/outcome';
import { answered } from '../../driver/read-back';
import type { VolumeScale } from '../../model/model';
import { inTurn, type Turn, type ZoneContext } from '../turn';
import { TimedMotion } from './motion';
import { Stepper, whenSettled } from './stepping';

/** The message that stops a ramp can be lost, so one that goes up ends by itself after this many percent. */
const MAX_RISE = 25;

/** Moves the level for as long as a button is held. */
export function ramp(context: ZoneContext, scale: VolumeScale, direction: Direction, percentPerSecond: number) {
  const { device, zone } = context;
  const motion = new TimedMotion(context);
  const stepsInScale = (scale.max - scale.min) / scale.step;
  const steps = Math.floor((stepsInScale * (direction > 0 ? MAX_RISE : 100)) / 100);
  let sent = 0;
  let isAtEnd = false;
  let wasMuted = false;

  const moveUntil = async (stepper: Stepper, due: number) => {
    const count = Math.min(due, steps) - sent;
    sent += count;
    const outcome = motion.inPassing(await stepper.byChange(scale, direction * count * scale.step));
    isAtEnd = (zone.linkedTo ?? zone).level.base(direction) === (direction > 0 ? scale.max : scale.min);
    return outcome;
  };
  // The first step goes at once, so that a short press does something.
  const begin = async (turn: Turn) => {
    await turn.ceiling.current(zone.id, direction);
    wasMuted = zone.onLink('mute') === true;
    // On a slow link the answer to the first step takes a while, during which the button is being held.
    const startedAt = device.clock.now();
    await moveUntil(new Stepper(turn, zone), 1);
    motion.limited = turn.ceiling.limited;
    return startedAt;
  };

  return motion.run('ramp', begin, async (startedAt) => {
    const isOver = () => motion.limited || isAtEnd;
    const pass = (due: number) =>
      motion.turn('ramp', async (stepper, turn) => {
        const isMuted = (await turn.settled(zone, 'mute')) === true;
        // On many units the next step would end a mute that was set to silence this ramp.
        if (isMuted && !wasMuted) motion.end();
        wasMuted = isMuted;
        return motion.ended ? UNCONFIRMED : moveUntil(stepper, due + 1);
      });
    await motion.pace(steps - 1, (100 / stepsInScale / percentPerSecond) * 1000, pass, isOver, startedAt);
    if (!motion.ended && !isOver() && sent < steps) await pass(steps);
    const { wasOvertaken, wasIgnored } = motion;
    const result = await (wasIgnored ? withoutReport(context) : settledLevel(context));
    return { ...result, ...(motion.limited && { limited: true }), ...(wasOvertaken && { superseded: true }) };
  });
}

/** Ends like any command whose report did not come: unconfirmed, or refused in standby. */
function withoutReport(context: ZoneContext): Promise<Result> {
  return inTurn(context, { label: 'ramp', property: 'volume' }, () => NO_REPORT);
}

/** Ends a ramp or a fade where it is. */
export function stop(context: ZoneContext): Promise<Result> {
  const { device, zone } = context;
  const isMoving = zone.motion !== undefined;
  // At once, as the motion may have the line, and again in turn, for one that is still waiting for it.
  zone.motion?.end(true);
  if (isMoving || !device.isIdle) return settledLevel(context, () => zone.motion?.end(true));
  return Promise.resolve({
    payload: zone.last('volume') ?? null,
    zone: zone.id,
    confirmed: zone.level.isSettled,
  });
}

/** The level once the moves that are on their way have been reported. */
function settledLevel(context: ZoneContext, first?: () => void): Promise<Result> {
  const { level } = context.zone;
  return inTurn(context, { label: 'stop', property: 'volume' }, async (turn) => {
    first?.();
    if (level.isAwaiting && !context.zone.access('volume').push) await answered(turn.ceiling.learn(context.zone));
    return later(whenSettled(turn, context.zone).then(() => (level.isSettled ? CONFIRMED : UNCONFIRMED)));
  });
}
