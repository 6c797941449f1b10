import type { ZoneInfo } from '../red/editor-api';
import { ChoiceField } from './choice-field';
import { hintUnder } from './dom';
import type { FormSchema } from './schema-form';
import { t } from './text';

/** The unit of a node's levels. Only the units that the zone's scale takes are offered. */
export class UnitField {
  private readonly field: ChoiceField;
  private readonly hint;

  constructor(onChange: () => void) {
    this.field = new ChoiceField($('#node-input-unit'), onChange);
    this.hint = hintUnder(this.field.input);
    this.field.show(true);
  }

  /** Updates the list, and gives the schema of a level in the chosen unit. */
  follow(zone: ZoneInfo | undefined): FormSchema {
    const scale = zone?.volume;
    const chosen = this.field.value || 'percent';
    const own = scale ? [scale.unit] : ['native', 'dB'];
    const label = (unit: string) =>
      scale?.unit === unit
        ? t('unit.withRange', { unit: t(`unit.${unit}`), min: scale.min, max: scale.max })
        : t(`unit.${unit}`);
    // A node saved without a unit is in percent, and stays as it is.
    const percent = { value: this.field.value === '' ? '' : 'percent', label: label('percent') };
    this.field.offer([percent, ...own.map((unit) => ({ value: unit, label: label(unit) }))]);
    const isWrong = ['native', 'dB'].includes(chosen) && !own.includes(chosen);
    this.hint(isWrong ? t('unit.notOfModel', { unit: chosen }) : '', true);
    const [minimum, maximum] = chosen === 'percent' ? [0, 100] : [scale?.min, scale?.max];
    return { type: 'number', title: t('value.level'), minimum, maximum };
  }
}

export function fadeSchema(): FormSchema {
  return { type: 'number', title: t('value.fade'), description: t('value.fadeHint'), minimum: 0 };
}
