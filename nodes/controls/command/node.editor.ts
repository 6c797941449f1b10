import { saveActionDialog } from '../../../src/editor/action-dialog';
import { commandDefaults, commandLabel, openCommandDialog } from '../../../src/editor/command-dialog';
import { FAMILY_COLOR, labelStyle } from '../../../src/editor/definition';
import { t } from '../../../src/editor/text';

// A template: the build repeats it for each family in the catalogue, with {family} and {icon} filled in.
// The flow library finds a node only where its type is written out.
RED.nodes.registerType('hifi-{family}', {
  category: 'hi-fi',
  color: FAMILY_COLOR,
  icon: '{icon}',
  inputs: 1,
  outputs: 1,
  defaults: commandDefaults(),
  paletteLabel: () => t('node.{family}'),
  label() {
    return commandLabel(this, '{family}');
  },
  labelStyle,
  oneditprepare() {
    openCommandDialog(this, '{family}');
  },
  oneditsave: saveActionDialog,
});
