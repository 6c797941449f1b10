import { openActionDialog, saveActionDialog, switchPlan } from '../../../src/editor/action-dialog';
import { actionDefaults, actionLabel, CONTROL_COLOR, isFilledIn, labelStyle } from '../../../src/editor/definition';
import { t } from '../../../src/editor/text';

RED.nodes.registerType('hifi-power', {
  category: 'hi-fi',
  color: CONTROL_COLOR,
  icon: 'font-awesome/fa-power-off',
  inputs: 1,
  outputs: 1,
  defaults: actionDefaults({}, isFilledIn),
  paletteLabel: () => t('node.power'),
  label() {
    return actionLabel(this, t('node.power'));
  },
  labelStyle,
  oneditprepare() {
    openActionDialog(this, (view) => switchPlan(view, 'power'));
  },
  oneditsave: saveActionDialog,
});
