import { loose } from '../../../src/core/input/values';
import { lacks, openActionDialog, saveActionDialog, words } from '../../../src/editor/action-dialog';
import { actionDefaults, actionLabel, CONTROL_COLOR, isFilledIn, labelStyle } from '../../../src/editor/definition';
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
      const sources = view.zone?.sources.map(({ id, label }) => ({ value: id, label })) ?? [];
      const choices = [...sources, ...words('next', 'previous', 'get')];
      const isKnown = (text: string) =>
        isVariable(text) || choices.some(({ value, label }) => [value, label].map(loose).includes(loose(text)));
      const check = (text: string) =>
        sources.length === 0 || isKnown(text) ? undefined : t('lacks.source', { source: text });
      return { problem: lacks(view, 'source'), value: { choices, check } };
    });
  },
  oneditsave: saveActionDialog,
});
