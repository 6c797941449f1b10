import { badValue, show, unsupported } from '../errors';
import { keyword } from '../input/values';
import { isReported, PLAYBACK_ACTIONS, type PlaybackAction } from '../model/model';
import { get, isGet } from './get';
import type { Request, Start } from './request';
import { inTurn, type ZoneContext } from './turn';

/** The reports that confirm an action. Some players have only a pause for stop. */
const RESULTS: Partial<Record<PlaybackAction, readonly unknown[]>> = {
  play: ['playing'],
  pause: ['paused', 'stopped'],
  stop: ['stopped', 'paused'],
};

export function playback(context: ZoneContext, { value }: Request): Start {
  const { zone } = context;
  if (isGet(value)) return () => get(context, 'playback');

  const actions = zone.spec.playback ?? [];
  const wanted = PLAYBACK_ACTIONS.find((name) => name === keyword(value));
  if (!wanted) throw badValue(`Playback must be one of ${actions.join(', ')} or get, not ${show(value)}.`);
  const togglesByState =
    wanted === 'toggle' &&
    !actions.includes(wanted) &&
    actions.includes('play') &&
    actions.includes('pause') &&
    isReported(zone.access('playback'));
  if (!actions.includes(wanted) && !togglesByState) {
    throw unsupported(`${zone.title} has no ${wanted}. It has: ${actions.join(', ')}.`);
  }

  return () =>
    inTurn(context, { label: wanted, property: 'playback' }, async (turn) => {
      let key = wanted;
      if (togglesByState) {
        const before = await turn.current(zone, 'playback');
        if (before === undefined) throw turn.notKnown('playback', 'Send play or pause instead.');
        key = before === 'playing' ? 'pause' : 'play';
      }
      turn.expect(key === 'toggle' ? 'changes' : { shows: (reported) => RESULTS[key]?.includes(reported) ?? true });
      return turn.driver('playback')(turn.line, zone.id, key);
    });
}
