import type { Result } from '../connection/queue';
import type { Device } from '../device/device';
import { badValue, show, unsupported } from '../errors';
import { keyword } from '../input/values';
import { isReported, PLAYBACK_ACTIONS, type PlaybackAction } from '../model/model';
import { get, isGet, zoneFor } from './get';
import type { Request } from './request';
import { act } from './turn';

/** The reports that confirm an action. Some players have only a pause for stop. */
const RESULTS: Partial<Record<PlaybackAction, readonly unknown[]>> = {
  play: ['playing'],
  pause: ['paused', 'stopped'],
  stop: ['stopped', 'paused'],
};

export function playback(device: Device, request: Request): Promise<Result> {
  const { caller, value } = request;
  const zone = zoneFor(device, request, 'playback');
  if (isGet(value)) return get(device, caller, zone, 'playback');

  const actions = zone.playback ?? [];
  const wanted = PLAYBACK_ACTIONS.find((name) => name === keyword(value));
  if (!wanted) throw badValue(`Playback must be one of ${actions.join(', ')} or get, not ${show(value)}.`);
  const togglesByState =
    wanted === 'toggle' &&
    !actions.includes(wanted) &&
    actions.includes('play') &&
    actions.includes('pause') &&
    isReported(zone.properties.playback);
  if (!actions.includes(wanted) && !togglesByState) {
    throw unsupported(`${device.zones.title(zone)} has no ${wanted}. It has: ${actions.join(', ')}.`);
  }

  return act(device, { label: wanted, caller, zone, property: 'playback' }, async (action) => {
    const before = togglesByState
      ? await action.current(zone, 'playback')
      : device.state.onLink({ zone: zone.id }, 'playback');
    if (togglesByState && before === undefined) throw action.notKnown('playback', 'Send play or pause instead.');
    const key = togglesByState ? (before === 'playing' ? 'pause' : 'play') : wanted;
    const outcome = await action.driver('playback')(action.line, zone.id, key);
    return {
      outcome,
      accepts: (reported) => (key === 'toggle' ? reported !== before : (RESULTS[key]?.includes(reported) ?? true)),
    };
  });
}
