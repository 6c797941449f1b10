import { saveActionDialog } from '../../src/editor/action-dialog';
import { commandDefaults, commandLabel, openCommandDialog } from '../../src/editor/command-dialog';
import { FAMILY_COLOR, labelStyle } from '../../src/editor/definition';
import { t } from '../../src/editor/text';

RED.nodes.registerType('hifi-sa50', {
  category: 'hi-fi',
  color: FAMILY_COLOR,
  icon: 'font-awesome/fa-wifi',
  inputs: 1,
  outputs: 1,
  defaults: commandDefaults(),
  paletteLabel: () => t('node.sa50'),
  label() {
    return commandLabel(this, 'sa50');
  },
  labelStyle,
  oneditprepare() {
    openCommandDialog(this, 'sa50');
  },
  oneditsave: saveActionDialog,
});
