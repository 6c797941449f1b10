import { saveActionDialog } from '../../src/editor/action-dialog';
import { commandDefaults, commandLabel, openCommandDialog } from '../../src/editor/command-dialog';
import { FAMILY_COLOR, labelStyle } from '../../src/editor/definition';
import { t } from '../../src/editor/text';

RED.nodes.registerType('hifi-sony', {
  category: 'hi-fi',
  color: FAMILY_COLOR,
  icon: 'font-awesome/fa-sliders',
  inputs: 1,
  outputs: 1,
  defaults: commandDefaults(),
  paletteLabel: () => t('node.sony'),
  label() {
    return commandLabel(this, 'sony');
  },
  labelStyle,
  oneditprepare() {
    openCommandDialog(this, 'sony');
  },
  oneditsave: saveActionDialog,
});
