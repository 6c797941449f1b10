import { explain } from '../core/input/schema-words';
import { loose } from '../core/input/values';
import type { Schema } from '../core/model/schema';
import type { ModelInfo } from '../red/editor-api';
import { dropLiteralValue, openActionDialog } from './action-dialog';
import { ChoiceField } from './choice-field';
import { actionDefaults, actionLabel } from './definition';
import { hintUnder, showRow, valueOf } from './dom';
import { choicesOf } from './schema-form';
import { asText, isVariable, t } from './text';
import type { ValueOffer } from './value-field';

type Command = ModelInfo['commands'][number];

export const commandDefaults = () => actionDefaults({ command: { value: '' }, tuner: { value: '' } });

export function commandLabel(node: EditorNode, family: string): string {
  return actionLabel(node, `${t(`node.${family}`)} ${asText(node.command)}`.trim());
}

/** The dialog of a family's own node. */
export function openCommandDialog(node: EditorNode, family: string): void {
  let commands: Command[] = [];
  const update = openActionDialog(node, ({ info }) => {
    const isOwn = info?.family === family;
    commands = isOwn ? info.commands : [];
    offerCommands();
    const command = commands.find(({ id }) => loose(id) === loose(field.value));
    const isUnknown = isOwn && !command && field.value !== '' && !isVariable(field.value);
    if (isUnknown) hint(t('command.unknown', { command: field.value }), true);
    else hint(command?.unsafe ? t('command.unsafe') : '', true);
    return {
      problem:
        info && !isOwn
          ? t('command.otherFamily', { model: `${info.brand} ${info.name}`, node: t(`node.${info.family}`) })
          : undefined,
      oneZone: true,
      zones: command && (command.zones ?? []),
      tuners: command ? command.tuners : info?.tuners?.map(({ id }) => id),
      value: command
        ? command.value && { ...valueOffer(command.value), hint: t('value.takes', { form: explain(command.value) }) }
        : {},
    };
  });

  const search = $('#hifi-command-search');
  const field = new ChoiceField($('#node-input-command'), () => {
    // Only for a choice from the list, and not at each letter of a typed one.
    if (commands.some(({ id }) => id === field.value)) dropLiteralValue();
    update();
  });
  const hint = hintUnder(field.input);
  const hintOfSearch = hintUnder(search);
  field.show(true);
  showRow(search, true);

  function offerCommands() {
    const wanted = valueOf(search).split(/\s+/).map(loose);
    const matches = ({ id, label, group }: Command) =>
      wanted.every((word) => loose(`${id}|${label}|${group}`).includes(word));
    const listed = commands.filter((command) => command.id === field.value || matches(command));
    field.offer([
      { value: '', label: t('command.fromMessage') },
      ...listed.map(({ id, label, group }) => ({ value: id, label, group })),
    ]);
    hintOfSearch(
      valueOf(search) && t('command.found', { found: commands.filter(matches).length, total: commands.length }),
    );
  }
  search.on('input', offerCommands);
}

function valueOffer(schema: Schema): ValueOffer {
  const choices = choicesOf(schema);
  if (choices) return { choices };
  // Of several forms, the object has a field for each part. The others can still be typed.
  const fullest = schema.anyOf?.find(({ type }) => type === 'object') ?? schema;
  return { forms: [{ title: t('value.setHere'), schema: fullest }] };
}
