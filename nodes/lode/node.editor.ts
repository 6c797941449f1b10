import { saveActionDialog } from '../../src/editor/action-dialog';
import { commandDefaults, commandLabel, openCommandDialog } from '../../src/editor/command-dialog';
import { FAMILY_COLOR, labelStyle } from '../../src/editor/definition';
import { t } from '../../src/editor/text';

RED.nodes.registerType('hifi-lode', {
  category: 'hi-fi',
  color: FAMILY_COLOR,
  icon: 'font-awesome/fa-wifi',
  inputs: 1,
  outputs: 1,
  defaults: commandDefaults(),
  paletteLabel: () => t('node.lode'),
  label() {
    return commandLabel(this, 'lode');
  },
  labelStyle,
  oneditprepare() {
    openCommandDialog(this, 'lode');
  },
  oneditsave: saveActionDialog,
});
