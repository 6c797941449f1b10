import { PLAYBACK_ACTIONS } from '../../../src/core/model/model';
import { lacks, openActionDialog, saveActionDialog, words } from '../../../src/editor/action-dialog';
import { actionDefaults, actionLabel, CONTROL_COLOR, isFilledIn, labelStyle } from '../../../src/editor/definition';
import { t } from '../../../src/editor/text';

RED.nodes.registerType('hifi-playback', {
  category: 'hi-fi',
  color: CONTROL_COLOR,
  icon: 'font-awesome/fa-play',
  inputs: 1,
  outputs: 1,
  defaults: actionDefaults({}, isFilledIn),
  paletteLabel: () => t('node.playback'),
  label() {
    return actionLabel(this, t('node.playback'));
  },
  labelStyle,
  oneditprepare() {
    openActionDialog(this, (view) => ({
      problem: lacks(view, 'playback'),
      value: { choices: words(...(view.zone?.playback ?? PLAYBACK_ACTIONS), 'get') },
    }));
  },
  oneditsave: saveActionDialog,
});
