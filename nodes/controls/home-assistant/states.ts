import { type Change, type Device, presetNames } from '../../../src/core';
import { topicLevel } from '../../../src/red/topics';
import { SURROUND_LABEL } from './entities';
import type { Room } from './rooms';
import type { Topics } from './topics';

/** Home Assistant reads this as not known. An empty retained message would only delete the last one. */
export const UNKNOWN = 'None';

export type State = [topic: string, text: string];

/** What one value puts on the broker. */
export function statesOf(topics: Topics, room: Room | undefined, { zone, tuner, property, value }: Change): State[] {
  const place = zone ?? tuner;
  const level = room?.level ?? (place === undefined ? undefined : topicLevel(place));
  const topic = topics.state(level, property);
  // A list must not be given a state that is not one of its options.
  if (room && property === 'source' && typeof value === 'string') {
    return [[topic, room.sources.get(value) ?? (room.spec.properties.source?.set ? UNKNOWN : textOf(value))]];
  }
  if (room && property === 'surround' && room.modes.size > 0) {
    const label = room.modes.get(textOf(value)) ?? UNKNOWN;
    return [
      [topic, textOf(value)],
      [topics.state(level, SURROUND_LABEL), label],
    ];
  }
  return [[topic, textOf(value)]];
}

/** A zone's preset list shows the tuner that the zone hears. */
export function presetStatesOf(device: Device, topics: Topics, rooms: Iterable<Room>): State[] {
  return [...rooms]
    .filter(({ spec }) => spec.presets?.numbers)
    .map(({ spec, level }) => {
      const preset = String(device.state.last({ tuner: device.tunerOf(spec.id) }, 'preset')).replace(' ', '');
      return [topics.state(level, 'preset'), presetNames(spec.presets).includes(preset) ? preset : UNKNOWN];
    });
}

/** Whether a topic says `offline`, and is not deleted, once its device or player has gone. */
export function showsPresence(topic: string): boolean {
  return /\/(availability|connection)$/.test(topic);
}

function textOf(value: unknown): string {
  if (value === null || value === '') return UNKNOWN;
  if (typeof value === 'boolean') return value ? 'ON' : 'OFF';
  return typeof value === 'string' ? value : JSON.stringify(value);
}
