import { badValue, show } from '../errors';
import type { CommandSpec } from '../model/model';
import { isBlank, keyword, loose } from './values';

interface Index {
  byId: Map<unknown, CommandSpec>;
  byLooseId: Map<string, CommandSpec[]>;
  byLooseLabel: Map<string, CommandSpec[]>;
  /** Some kilobytes, which every error shares. */
  choices: string;
}

/** A model has hundreds of commands, and a flood of wrong names must not walk through them each time. */
const indexes = new WeakMap<readonly CommandSpec[], Index>();

function groupBy(commands: readonly CommandSpec[], field: 'id' | 'label'): Map<string, CommandSpec[]> {
  const groups = new Map<string, CommandSpec[]>();
  for (const command of commands) {
    const name = loose(command[field]);
    groups.set(name, [...(groups.get(name) ?? []), command]);
  }
  return groups;
}

function indexOf(commands: readonly CommandSpec[]): Index {
  const index = indexes.get(commands) ?? {
    byId: new Map(commands.map((command) => [command.id, command])),
    byLooseId: groupBy(commands, 'id'),
    byLooseLabel: groupBy(commands, 'label'),
    choices: commands.map(({ id }) => id).join(', '),
  };
  indexes.set(commands, index);
  return index;
}

/** A command by its id, else by a label that no other has. `owner` names the unit in errors. */
export function findCommand(commands: readonly CommandSpec[], name: unknown, owner: string): CommandSpec {
  const { byId, byLooseId, byLooseLabel, choices } = indexOf(commands);
  const word = keyword(typeof name === 'number' && name >= 0 ? String(name) : name);
  const alike = word === '' ? [] : (byLooseLabel.get(word) ?? []);
  const [labelled, another] = alike.length > 1 ? alike.filter(({ label }) => label === name) : alike;
  const found = byId.get(name) ?? byLooseId.get(word)?.[0] ?? (another ? undefined : labelled);
  if (found) return found;
  const problem = isBlank(name)
    ? 'No command was given, in the node or in msg.command.'
    : `${owner} has no command ${show(name)}.`;
  throw badValue(`${problem} Use one of: ${choices}.`);
}
