import { lacks, openActionDialog, saveActionDialog, words } from '../../../src/editor/action-dialog';
import { actionDefaults, actionLabel, CONTROL_COLOR, labelStyle, withZone } from '../../../src/editor/definition';
import { t } from '../../../src/editor/text';
import { UnitField } from '../../../src/editor/unit-field';
import { inWords, isVolume, levelForm, LIFT_LIMIT, limitForm, rampForm } from './forms.editor';

RED.nodes.registerType('hifi-volume', {
  category: 'hi-fi',
  color: CONTROL_COLOR,
  icon: 'font-awesome/fa-volume-up',
  inputs: 1,
  outputs: 1,
  defaults: actionDefaults({ unit: { value: 'percent' } }, isVolume),
  paletteLabel: () => t('node.volume'),
  label() {
    const suffix = this.unit === 'native' ? '' : this.unit === 'dB' ? ' dB' : ' %';
    const action = inWords(this, suffix);
    if (action && !this.name) return withZone(this, `${t('node.volume')} ${action}`);
    return actionLabel(this, t('node.volume'), suffix);
  },
  labelStyle,
  oneditprepare() {
    const update = openActionDialog(this, (view) => {
      const level = unit.follow(view.zone);
      const onlySteps = view.zone !== undefined && !view.zone.volume;
      return {
        problem: lacks(view, 'volume') ?? (onlySteps ? t('lacks.level') : undefined),
        value: onlySteps
          ? { choices: words('up', 'down', 'get') }
          : {
              forms: [levelForm(level), rampForm(), limitForm()],
              choices: [
                ...words('up', 'down'),
                { value: 'stop', label: t('volume.stop') },
                { value: LIFT_LIMIT, label: t('volume.liftLimit') },
                ...words('get'),
              ],
            },
      };
    });
    const unit = new UnitField(update);
  },
  oneditsave: saveActionDialog,
});
