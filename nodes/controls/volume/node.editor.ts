import { isRecord, parseDecimal } from '../../../src/core/input/values';
import { lacks, openActionDialog, saveActionDialog, words } from '../../../src/editor/action-dialog';
import { actionDefaults, actionLabel, CONTROL_COLOR, isLevel, labelStyle } from '../../../src/editor/definition';
import { t } from '../../../src/editor/text';
import { fadeSchema, UnitField } from '../../../src/editor/unit-field';
import type { FormSchema } from '../../../src/editor/schema-form';
import type { ValueForm } from '../../../src/editor/value-field';

RED.nodes.registerType('hifi-volume', {
  category: 'hi-fi',
  color: CONTROL_COLOR,
  icon: 'font-awesome/fa-volume-up',
  inputs: 1,
  outputs: 1,
  defaults: actionDefaults({ unit: { value: 'percent' } }, isLevel),
  paletteLabel: () => t('node.volume'),
  label() {
    return actionLabel(this, t('node.volume'), this.unit === 'native' ? '' : this.unit === 'dB' ? ' dB' : ' %');
  },
  labelStyle,
  oneditprepare() {
    const update = openActionDialog(this, (view) => {
      const level = unit.follow(view.zone);
      const onlySteps = view.zone !== undefined && !view.zone.volume;
      return {
        problem: lacks(view, 'volume') ?? (onlySteps ? t('lacks.level') : undefined),
        value: { choices: words('up', 'down', 'get'), form: onlySteps ? undefined : levelForm(level) },
      };
    });
    const unit = new UnitField(update);
  },
  oneditsave: saveActionDialog,
});

function levelForm(level: FormSchema): ValueForm {
  return {
    title: t('value.aLevel'),
    schema: { type: 'object', properties: { level, fade: fadeSchema() } },
    toForm: (saved) => {
      const number = parseLevel(saved);
      if (number !== undefined) return { level: number };
      return isRecord(saved) && 'level' in saved ? saved : undefined;
    },
    // With no fade it is saved as a plain number, which the node's label can show.
    fromForm: (parts) =>
      isRecord(parts) && parts.fade === undefined && typeof parts.level === 'number' ? parts.level : parts,
  };
}

/** Text with a sign is a change, and stays in the typed input. */
function parseLevel(saved: unknown): number | undefined {
  return typeof saved === 'string' && /^\s*[+-]/.test(saved) ? undefined : parseDecimal(saved);
}
