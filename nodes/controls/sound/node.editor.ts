import { loose } from '../../../src/core/input/values';
import { SOUND_SETTINGS } from '../../../src/core/model/sound';
import { dropLiteralValue, lacks, openActionDialog, saveActionDialog, words } from '../../../src/editor/action-dialog';
import { ChoiceField } from '../../../src/editor/choice-field';
import { actionDefaults, actionLabel, CONTROL_COLOR, isFilledIn, labelStyle } from '../../../src/editor/definition';
import { hintUnder } from '../../../src/editor/dom';
import { type SoundInfo, soundSettings } from '../../../src/editor/sound-settings';
import { isVariable, t } from '../../../src/editor/text';
import type { ValueOffer } from '../../../src/editor/value-field';
import type { ZoneInfo } from '../../../src/red/editor-api';
import { soundSchema, soundSchemas } from './schemas.editor';

RED.nodes.registerType('hifi-sound', {
  category: 'hi-fi',
  color: CONTROL_COLOR,
  icon: 'font-awesome/fa-music',
  inputs: 1,
  outputs: 1,
  defaults: actionDefaults({ setting: { value: '' } }, isFilledIn),
  paletteLabel: () => t('node.sound'),
  label() {
    const setting = SOUND_SETTINGS.find((name) => name === this.setting);
    return actionLabel(this, setting ? t(`sound.${setting}`).toLowerCase() : t('node.sound'));
  },
  labelStyle,
  oneditprepare() {
    const update = openActionDialog(this, (view) => {
      const settings = new Map(soundSettings(view.zone));
      const own = view.zone ? [...settings.keys()] : SOUND_SETTINGS;
      const setting = own.find((name) => loose(name) === loose(field.value));
      field.offer([
        { value: '', label: t('sound.fromMessage') },
        ...own.map((name) => ({ value: name, label: t(`sound.${name}`) })),
      ]);
      const isUnknown = !setting && field.value !== '' && !isVariable(field.value);
      hint(isUnknown ? t('sound.unknown', { setting: field.value }) : '', true);
      const info = setting && settings.get(setting);
      return { problem: lacks(view, 'sound'), value: info ? offerOne(setting, info) : offerSeveral(view.zone) };
    });
    const field = new ChoiceField($('#node-input-setting'), () => {
      // The value of one setting does not fit another.
      if (!field.isOther) dropLiteralValue();
      update();
    });
    const hint = hintUnder(field.input);
    field.show(true);
  },
  oneditsave: saveActionDialog,
});

function offerOne(setting: string, info: SoundInfo): ValueOffer {
  const schema = soundSchema(setting, info);
  if (schema.choices) return { choices: [...schema.choices, ...words('get')] };
  if (schema.type === 'boolean') return { choices: words('on', 'off', 'toggle', 'get') };
  return {
    forms: [{ title: t('value.setHere'), schema }],
    choices: words('up', 'down', 'get'),
    hint: t('sound.range', { ...info }),
  };
}

function offerSeveral(zone: ZoneInfo | undefined): ValueOffer {
  const form = { title: t('value.setHere'), schema: { type: 'object', properties: soundSchemas(zone) } } as const;
  return { forms: zone?.sound ? [form] : [], choices: words('get') };
}
