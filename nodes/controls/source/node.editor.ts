import { lacks, openActionDialog, saveActionDialog, words } from '../../../src/editor/action-dialog';
import { actionDefaults, actionLabel, CONTROL_COLOR, labelStyle } from '../../../src/editor/definition';
import { t } from '../../../src/editor/text';

RED.nodes.registerType('hifi-source', {
  category: 'hi-fi',
  color: CONTROL_COLOR,
  icon: 'font-awesome/fa-sign-in',
  inputs: 1,
  outputs: 1,
  defaults: actionDefaults(),
  paletteLabel: () => t('node.source'),
  label() {
    return actionLabel(this, t('node.source'));
  },
  labelStyle,
  oneditprepare() {
    openActionDialog(this, (view) => {
      const sources = view.zone?.sources.map(({ id, label }) => ({ value: id, label })) ?? [];
      return { problem: lacks(view, 'source'), value: { choices: [...sources, ...words('next', 'previous', 'get')] } };
    });
  },
  oneditsave: saveActionDialog,
});
