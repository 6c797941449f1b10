import { isRecord } from '../../../src/core/input/values';
import { lacks, openActionDialog, saveActionDialog, words } from '../../../src/editor/action-dialog';
import {
  actionDefaults,
  actionLabel,
  CONTROL_COLOR,
  isFilledIn,
  isLevel,
  labelStyle,
} from '../../../src/editor/definition';
import { sourceChoices } from '../../../src/editor/source-choices';
import { t } from '../../../src/editor/text';
import { fadeSchema, UnitField } from '../../../src/editor/unit-field';
import type { FormSchema } from '../../../src/editor/schema-form';
import type { ValueForm } from '../../../src/editor/value-field';
import type { ZoneInfo } from '../../../src/red/editor-api';
import { presetChoices } from '../preset/choices.editor';
import { soundSchemas } from '../sound/schemas.editor';

RED.nodes.registerType('hifi-scene', {
  category: 'hi-fi',
  color: CONTROL_COLOR,
  icon: 'font-awesome/fa-magic',
  inputs: 1,
  outputs: 1,
  defaults: actionDefaults({ unit: { value: 'percent' } }, isScene),
  paletteLabel: () => t('node.scene'),
  label() {
    return actionLabel(this, t('node.scene'));
  },
  labelStyle,
  oneditprepare() {
    const update = openActionDialog(this, (view) => ({
      problem: lacks(view, 'scene'),
      value: { forms: [sceneForm(view.zone, unit.follow(view.zone))], choices: words('save', 'restore', 'get') },
    }));
    const unit = new UnitField(update);
  },
  oneditsave: saveActionDialog,
});

function isScene(value: unknown, node: EditorNode): boolean {
  return isFilledIn(value) && (!isRecord(value) || value.volume === undefined || isLevel(value.volume, node));
}

/** Only the parts that the zone has. */
function sceneForm(zone: ZoneInfo | undefined, level: FormSchema): ValueForm {
  const has = (part: string) => zone?.definite.includes(part) ?? true;
  const sources = zone && sourceChoices(zone);
  const properties: Record<string, FormSchema> = {
    ...(has('power') && { power: { type: 'boolean', title: t('scene.power') } }),
    ...(has('source') && { source: { type: 'string', title: t('scene.source'), choices: sources } }),
    ...(zone?.presets?.numbers && { preset: { title: t('scene.preset'), choices: presetChoices(zone.presets) } }),
    ...(has('volume') && { volume: level, fade: fadeSchema() }),
    ...(has('mute') && { mute: { type: 'boolean', title: t('scene.mute') } }),
    ...soundSchemas(zone),
  };
  return { title: t('value.setHere'), schema: { type: 'object', properties }, toForm: flatten, fromForm: nest };
}

function flatten(scene: unknown): unknown {
  if (!isRecord(scene)) return undefined;
  return isRecord(scene.volume) ? { ...scene, volume: scene.volume.level, fade: scene.volume.fade } : scene;
}

function nest(parts: unknown): unknown {
  if (!isRecord(parts)) return parts;
  const { fade, ...scene } = parts;
  return fade === undefined || scene.volume === undefined ? scene : { ...scene, volume: { level: scene.volume, fade } };
}
