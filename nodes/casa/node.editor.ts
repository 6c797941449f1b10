import { saveActionDialog } from '../../src/editor/action-dialog';
import { commandDefaults, commandLabel, openCommandDialog } from '../../src/editor/command-dialog';
import { FAMILY_COLOR, labelStyle } from '../../src/editor/definition';
import { t } from '../../src/editor/text';

RED.nodes.registerType('hifi-casa', {
  category: 'hi-fi',
  color: FAMILY_COLOR,
  icon: 'font-awesome/fa-home',
  inputs: 1,
  outputs: 1,
  defaults: commandDefaults(),
  paletteLabel: () => t('node.casa'),
  label() {
    return commandLabel(this, 'casa');
  },
  labelStyle,
  oneditprepare() {
    openCommandDialog(this, 'casa');
  },
  oneditsave: saveActionDialog,
});
