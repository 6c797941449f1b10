import type { CommandSpec } from './model';

/** Rows of a command table under one heading. A row's own details win over the shared ones. */
export function group(
  name: string,
  shared: Partial<CommandSpec>,
  rows: readonly Omit<CommandSpec, 'group'>[],
): CommandSpec[] {
  return rows.map((row) => ({ ...shared, ...row, group: name }));
}

/** The id of the command that brings a switch to a position, like `muteOn`. */
export function switchCommand<N extends 'power' | 'mute'>(name: N, to: boolean | 'toggle') {
  return `${name}${to === 'toggle' ? 'Toggle' : to ? 'On' : 'Off'}` as const;
}
