import {
  badValue,
  type Caller,
  CONTROLS,
  keyword,
  parseDecimal,
  perform,
  refused,
  show,
  SOUND_SETTINGS,
  unwrap,
} from '../../../src/core';
import type { Publisher } from './publisher';

/** Carries out a message on a command topic. Any other topic, such as our own state, ends here without a word. */
export async function obey({ device, topics, rooms }: Publisher, topic: string, payload: unknown, caller: Caller) {
  const command = topics.parseCommand(topic);
  if (!command) return;
  const room = [...rooms.values()].find(({ level }) => level === command.level);
  // By name, it could be taken for a player whose name is nearly the same.
  if (room && !room.isPresent) throw refused(`The player ${show(room.name)} is not there at the moment.`);
  const zone = room?.spec.id ?? command.level;
  const value = unwrap(payload);

  const { control } = command;
  if (control === 'limit') return perform(device, 'volume', { caller, zone, value: { limit: limitOf(value) } });
  if (SOUND_SETTINGS.some((setting) => setting === control)) {
    return perform(device, 'sound', {
      caller,
      zone,
      setting: control,
      value: control === 'surround' ? idOf(value, room?.modes) : value,
    });
  }
  const operation = CONTROLS.find((name) => name === control);
  if (!operation) {
    throw badValue(
      `${show(control)} is not a control. Use one of: ${[...CONTROLS, ...SOUND_SETTINGS, 'limit'].join(', ')}.`,
    );
  }
  return perform(device, operation, { caller, zone, value: control === 'source' ? idOf(value, room?.sources) : value });
}

/** Null lifts the limit. */
function limitOf(value: unknown): unknown {
  const isNone = value === null || ['none', 'null'].includes(keyword(value)) || parseDecimal(value) === 100;
  return isNone ? null : value;
}

/** The id of a list's option. Any other value stays as it is. */
function idOf(value: unknown, options: Map<string, string> | undefined): unknown {
  // `mqtt in` turns a label like "2" into a number.
  const text = typeof value === 'number' ? String(value) : value;
  return [...(options ?? [])].find(([, label]) => label === text)?.[0] ?? value;
}
