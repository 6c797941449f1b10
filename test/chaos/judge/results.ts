import { keyOf, levelOf, slackOf, topOf } from './scale';

const SWITCHES = ['power', 'mute', 'source'];

/**
 * The parts of a message that the zone never had while the message was at work: `{ property, text }`.
 * A command counts as done if the zone had its result at any moment, as a later command may have undone it.
 */
export function partsNotDone(judge, message, zone) {
  const { asks, sentAt } = message;
  const states = judge.world.states(zone.id, sentAt);
  const missed = [];
  const need = (property, text, isDone) => isDone || missed.push({ property, text });
  const moved = (property, test) =>
    states.some((state, at) => at > 0 && test(states[at - 1][property], state[property]));

  for (const property of SWITCHES) {
    const to = asks[property];
    if (to === undefined || states[0][property] === undefined) continue;
    // With one source the next is the same.
    if (to === 'next' && zone.sources.length < 2) continue;
    if (to === 'toggle' || to === 'next')
      need(
        property,
        `the ${property} never changed`,
        moved(property, (a, b) => a !== b),
      );
    else if (property === 'power' || asks.power !== false) {
      need(
        property,
        `the ${property} was never ${to}`,
        states.some((state) => state[property] === to),
      );
    }
  }

  const scale = zone.volume;
  if (!scale) return missed;
  const tops = judge.ceilingsOf(zone, sentAt);
  const levels = states.map(({ volumeNative }) => volumeNative);
  const wasAt = (target) =>
    tops.some((top) => levels.some((level) => isAt(scale, level, Math.min(target, top), target > top)));
  if (asks.level !== undefined && asks.power !== false) {
    const target = levelOf(scale, asks.level);
    need('volumeNative', `the level was never ${target}, or its ceiling`, wasAt(target));
  }
  const direction = Math.sign(asks.key ?? asks.change ?? 0);
  if (direction !== 0) {
    const end = direction > 0 ? Math.min(...tops) - keyOf(scale) + scale.step : scale.min;
    const wasAtEnd = levels.some((level) => direction * (level - end) >= 0);
    need(
      'volumeNative',
      'the level never moved that way',
      wasAtEnd || moved('volumeNative', (a, b) => direction * (b - a) > 0),
    );
  }
  // A zone that is off or muted is brought down when it is next heard.
  const isHeard = states.every(({ power, mute }) => power !== false && !mute);
  // The unit itself may give a linked zone's level wrongly.
  if (typeof asks.limit === 'number' && isHeard && !judge.world.linked.has(zone.id)) {
    need(
      'volumeNative',
      'the level stayed above the limit',
      Math.min(...levels) <= topOf(scale, asks.limit) + (scale.slack ?? 0),
    );
  }
  return missed;
}

/** The parts of every saved state that a restore did not bring back. */
export function partsNotRestored(judge, { sentAt }, zone) {
  const states = judge.world.states(zone.id, sentAt);
  // A level that the knob has left above the ceiling may stay there.
  const tops = zone.volume ? [Infinity, ...judge.ceilingsOf(zone, sentAt)] : [];
  const attempts = judge.saved.states(zone.id).map((saved) => {
    const missed = SWITCHES.filter((name) => judge.isDefinite(zone, name) && saved[name].length > 0)
      // A zone in standby has no mute or source that could be heard.
      .filter((name) => name === 'power' || !saved.power.includes(false))
      // What the save could not learn, and a hand has changed, cannot be brought back or missed.
      .filter((name) => !saved.lacks(name) || !judge.excuses.handUnseenAt(saved.at, zone.id, name))
      .filter((name) => !states.some((state) => saved[name].includes(state[name])));
    const isBack = ({ volumeNative }) =>
      saved.levels.some((level) =>
        tops.some((top) => isAt(zone.volume, volumeNative, Math.min(level, top), level > top)),
      );
    const hasLevel = judge.isDefinite(zone, 'volume') && !judge.world.linked.has(zone.id);
    const stayedOff = states.every(({ power }) => power === false);
    const isBeyondUs = saved.lacks('volume') && judge.excuses.handUnseenAt(saved.at, zone.id, 'volumeNative');
    if (!stayedOff && !isBeyondUs && hasLevel && !states.some(isBack)) missed.push('volumeNative');
    return missed.map((property) => ({
      property,
      text: `the ${property} did not come back to ${JSON.stringify(saved)}`,
    }));
  });
  return attempts.toSorted((a, b) => a.length - b.length)[0] ?? [{ text: 'nothing was saved' }];
}

/** The values in a result's payload that the zone never had while the message was at work. */
export function untrueValues(judge, message, zone) {
  const { operation, asks } = message;
  const payload = message.payloadFor(zone.id);
  const claimed = operation === 'scene' ? payload : { [operation]: payload };
  const states = judge.world.states(zone.id, message.sentAt);
  return [...SWITCHES, 'volume'].flatMap((name) => {
    const value = claimed?.[name];
    // A scene gives the zone's whole known state, and vouches for its own parts.
    const isOwn = operation !== 'scene' || asks[name === 'volume' ? 'level' : name] !== undefined;
    const property = name === 'volume' ? 'volumeNative' : name;
    if (!isOwn || value === undefined || value === null || states[0][property] === undefined) return [];
    // The unit itself may give a linked zone's level wrongly.
    if (name === 'volume' && judge.world.linked.has(zone.id)) return [];
    if (operation === 'scene' && asks.power === false && name !== 'power') return [];
    const isTrue = (state) =>
      name === 'volume'
        ? Math.abs(state.volumeNative - levelOf(zone.volume, value)) <= slackOf(zone.volume)
        : state[name] === value;
    if (states.some(isTrue)) return [];
    const isNear = ({ volumeNative }) => Math.abs(volumeNative - levelOf(zone.volume, value)) <= keyOf(zone.volume);
    return [
      {
        property,
        text: `the ${name} was never ${value}, which it gave`,
        isOneKeyOff: name === 'volume' && states.some(isNear),
      },
    ];
  });
}

/** A key may have to stop short of a ceiling. */
function isAt(scale, level, target, isCeiling) {
  const short = isCeiling ? keyOf(scale) - scale.step : 0;
  return level <= target + slackOf(scale) && level >= target - short - slackOf(scale);
}
