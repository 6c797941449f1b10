import { presetNames, type PresetSpec } from '../../../src/core/model/model';
import type { Choice } from '../../../src/editor/dom';
import { t } from '../../../src/editor/text';
import type { ValueForm } from '../../../src/editor/value-field';

/** Every preset, to recall or to store. */
export function presetChoices(presets: PresetSpec | undefined, store = false): Choice[] {
  const kind = store ? 'store' : 'recall';
  return presetNames(presets).map((preset) => ({
    value: store ? JSON.stringify({ store: preset }) : preset,
    label: t(`preset.${kind}`, { preset }),
    group: t(`preset.${kind}Group`),
  }));
}

export function stationForms(presets: PresetSpec | undefined): ValueForm[] {
  const bands = presets?.bands ?? [];
  if (bands.length === 0) return [];
  const ranges = bands.map(({ id, min, max }) =>
    t('preset.range', { band: id.toUpperCase(), min, max, unit: id === 'fm' ? 'MHz' : 'kHz' }),
  );
  const band = { title: t('preset.band'), choices: bands.map(({ id }) => ({ value: id, label: id.toUpperCase() })) };
  const frequency = { type: 'number', title: t('preset.frequency'), description: ranges.join(' ') } as const;
  return [{ title: t('preset.tune'), schema: { type: 'object', properties: { band, frequency } } }];
}
