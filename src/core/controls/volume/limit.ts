import type { Command, Result } from '../../connection/command';
import type { Zone } from '../../device/zone';
import { CONFIRMED, type Outcome, UNCONFIRMED } from '../../driver/outcome';
import { HifiError } from '../../errors';
import { isDefinite } from '../../model/model';
import { ceilingLevel } from '../../model/scale';
import { inTurn, type Turn, type ZoneContext } from '../turn';
import { muteAgain } from './fade';
import { Stepper } from './stepping';

/** Sets or lifts a zone's limit. It holds from now on, even if the zone cannot be brought down at present. */
export function setLimit(context: ZoneContext, percent: number | undefined): Promise<Result> {
  const { device, zone } = context;
  const apply = () => {
    zone.limit = percent;
    zone.isOverLimit = percent !== undefined;
  };
  const isBusy = device.hasLink && !device.isIdle;
  // A looser limit waits for its turn, so that it does not free the commands that came before it.
  if (!isBusy || (percent ?? 100) <= (zone.limit ?? 100)) apply();
  // When its turn comes, this limit is skipped if a newer one has been set.
  const serial = ++zone.limitsAsked;
  const inOrder = () => serial === zone.limitsAsked && apply();
  const stillHolds = (error: unknown) => {
    if (!(error instanceof HifiError) || percent === undefined || zone.limit !== percent) throw error;
    throw new HifiError(error.code, `${error.message} The limit holds all the same.`);
  };
  const marked = (result: Result) => (zone.limit === percent ? result : { ...result, superseded: true });
  if (isBusy || percent !== undefined) return bringUnderLimit(context, inOrder).then(marked, stillHolds);
  return Promise.resolve({ payload: zone.last('volume') ?? null, zone: zone.id, confirmed: false });
}

/** `first` runs in the command's turn. Without it the command is our own, and goes ahead of those that are waiting. */
export function bringUnderLimit(context: ZoneContext, first?: () => void): Promise<Result> {
  const { zone } = context;
  return adjustLevel(context, { label: 'limit', isUrgent: !first }, async (stepper, turn) => {
    first?.();
    const { limit, spec } = zone;
    if (limit === undefined || !spec.volume) return UNCONFIRMED;
    return lowerTo(stepper, turn, zone, ceilingLevel(spec.volume, limit));
  }).then((result) => {
    if (result.confirmed) zone.isOverLimit = false;
    return result;
  });
}

/** Comes down to a level if the zone is known to be above it. */
export async function lowerTo(stepper: Stepper, turn: Turn, zone: Zone, level: number): Promise<Outcome> {
  const scale = zone.spec.volume;
  if (!scale || !isDefinite(zone.spec, 'volume') || (await turn.current(zone, 'power')) === false) return UNCONFIRMED;
  // A key would end mute on many units.
  const isMuted = zone.onLink('mute') === true;
  if (zone.level.isAwaiting) await turn.ceiling.learn(zone);
  const now = await (isMuted ? turn.ceiling.current(zone.id) : stepper.probe());
  // A linked zone plays at the first one's level. And a lower level that is still unanswered may have been lost.
  const heard = (zone.movesFirst && zone.linkedTo) || zone;
  if (now !== undefined && (heard.level.highest() ?? now) <= level) return CONFIRMED;
  if (now === undefined || (isMuted && !zone.access('volume').set)) return UNCONFIRMED;
  turn.ceiling.limited = true;
  return stepper.toLevelAlone(scale, level, true);
}

/** A change of level that nobody pressed a key for. It leaves a fade running, and a muted zone muted. */
export async function adjustLevel(
  context: ZoneContext,
  details: Pick<Command, 'label' | 'isUrgent'>,
  work: (stepper: Stepper, turn: Turn) => Promise<Outcome>,
): Promise<Result> {
  const { zone } = context;
  let mustMuteAgain = false;
  const result = await inTurn(context, { ...details, property: 'volume' }, async (turn) => {
    const wasMuted = (await turn.settled(zone, 'mute')) === true;
    const outcome = await work(new Stepper(turn, zone), turn);
    mustMuteAgain = wasMuted && turn.ceiling.hasMoved;
    return outcome;
  });
  if (mustMuteAgain) await muteAgain(context);
  return result;
}
