import { badValue, type Caller, CONTROLS, perform, refused, show, unwrap } from '../../../src/core';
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

  const control = CONTROLS.find((name) => name === command.control);
  if (!control) throw badValue(`${show(command.control)} is not a control. Use one of: ${CONTROLS.join(', ')}.`);
  await perform(device, control, { caller, zone, value: control === 'source' ? idOf(value, room?.sources) : value });
}

/** The id of a list's option. Any other value stays as it is. */
function idOf(value: unknown, options: Map<string, string> | undefined): unknown {
  // `mqtt in` turns a label like "2" into a number.
  const text = typeof value === 'number' ? String(value) : value;
  return [...(options ?? [])].find(([, label]) => label === text)?.[0] ?? value;
}
