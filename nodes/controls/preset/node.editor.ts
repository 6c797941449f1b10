import { lacks, openActionDialog, saveActionDialog, words } from '../../../src/editor/action-dialog';
import { actionDefaults, actionLabel, CONTROL_COLOR, isFilledIn, labelStyle } from '../../../src/editor/definition';
import { t } from '../../../src/editor/text';
import { presetChoices, stationForms } from './choices.editor';

RED.nodes.registerType('hifi-preset', {
  category: 'hi-fi',
  color: CONTROL_COLOR,
  icon: 'font-awesome/fa-star',
  inputs: 1,
  outputs: 1,
  defaults: actionDefaults({ tuner: { value: '' } }, isFilledIn),
  paletteLabel: () => t('node.preset'),
  label() {
    return actionLabel(this, t('node.preset'));
  },
  labelStyle,
  oneditprepare() {
    openActionDialog(this, (view) => {
      const presets = view.zone?.presets;
      return {
        problem: lacks(view, 'preset'),
        tuners: view.info?.tuners?.map(({ id }) => id),
        value: {
          forms: stationForms(presets),
          choices: [
            ...words(...(presets?.step ? ['next', 'previous'] : []), 'get'),
            ...presetChoices(presets),
            ...(presets?.store ? presetChoices(presets, true) : []),
          ],
        },
      };
    });
  },
  oneditsave: saveActionDialog,
});
