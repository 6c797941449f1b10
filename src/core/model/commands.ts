import type { CommandSpec, Model } from './model';

const withRaw = new WeakMap<Model, readonly CommandSpec[]>();

/** The model's own commands, and `raw`. */
export function commandsOf(model: Model): readonly CommandSpec[] {
  let commands = withRaw.get(model);
  if (!commands) {
    const description = `A message body as ${model.raw.format}. The framing is added.`;
    const value = { type: 'string', minLength: 1, description, examples: [model.raw.example] } as const;
    commands = [...model.commands, { id: 'raw', label: 'Raw message', group: 'Advanced', value, unsafe: true }];
    withRaw.set(model, commands);
  }
  return commands;
}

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
