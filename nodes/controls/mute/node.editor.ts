import { openActionDialog, saveActionDialog, switchPlan } from '../../../src/editor/action-dialog';
import { actionDefaults, actionLabel, CONTROL_COLOR, isFilledIn, labelStyle } from '../../../src/editor/definition';
import { t } from '../../../src/editor/text';

RED.nodes.registerType('hifi-mute', {
  category: 'hi-fi',
  color: CONTROL_COLOR,
  icon: 'font-awesome/fa-volume-off',
  inputs: 1,
  outputs: 1,
  defaults: actionDefaults({}, isFilledIn),
  paletteLabel: () => t('node.mute'),
  label() {
    return actionLabel(this, t('node.mute'));
  },
  labelStyle,
  oneditprepare() {
    openActionDialog(this, (view) => switchPlan(view, 'mute'));
  },
  oneditsave: saveActionDialog,
});
