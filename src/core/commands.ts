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
