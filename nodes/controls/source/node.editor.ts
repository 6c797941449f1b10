import { loose } from '../../../src/core/input/values';
import { lacks, openActionDialog, saveActionDialog, words } from '../../../src/editor/action-dialog';
import { actionDefaults, actionLabel, CONTROL_COLOR, isFilledIn, labelStyle } from '../../../src/editor/definition';
import { sourceChoices } from '../../../src/editor/source-choices';
import { isVariable, t } from '../../../src/editor/text';

RED.nodes.registerType('hifi-source', {
  category: 'hi-fi',
  color: CONTROL_COLOR,
  icon: 'font-awesome/fa-sign-in',
  inputs: 1,
  outputs: 1,
  defaults: actionDefaults({}, isFilledIn),
  paletteLabel: () => t('node.source'),
  label() {
    return actionLabel(this, t('node.source'));
  },
  labelStyle,
  oneditprepare() {
    openActionDialog(this, (view) => {
      const zones = view.zones.filter(({ controls }) => controls.includes('source'));
      // With several zones, the source must be one that each of them has.
      const isInAll = (text: string) =>
        zones.every(({ sources }) => sources.some(({ id, label }) => [id, label].map(loose).includes(loose(text))));
      const steps = words('next', 'previous', 'get');
      const choices = [...sourceChoices(zones[0], this.value).filter(({ value }) => isInAll(value)), ...steps];
      const check = (text: string) =>
        isVariable(text) || isInAll(text) || steps.some(({ value }) => value === loose(text))
          ? undefined
          : t('lacks.source', { source: text });
      return { problem: lacks(view, 'source'), value: { choices, check } };
    });
  },
  oneditsave: saveActionDialog,
});
