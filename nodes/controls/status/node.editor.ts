import { followDevice } from '../../../src/editor/api';
import { ChoiceField } from '../../../src/editor/choice-field';
import { CONTROL_COLOR, deviceDefaults, labelStyle, withZone } from '../../../src/editor/definition';
import { checkbox, hintUnder, showRow } from '../../../src/editor/dom';
import { asText, t } from '../../../src/editor/text';
import { ZoneField, zonesIn } from '../../../src/editor/zone-field';
import type { ModelInfo } from '../../../src/red/editor-api';

/** Set once the user has ticked or cleared a box. */
let chosenProperties: string[] | undefined;

RED.nodes.registerType('hifi-status', {
  category: 'hi-fi',
  color: CONTROL_COLOR,
  icon: 'font-awesome/fa-rss',
  inputs: 1,
  outputs: 1,
  defaults: deviceDefaults({ zone: { value: '' }, properties: { value: [] }, mode: { value: 'changes' } }),
  paletteLabel: () => t('node.status'),
  label() {
    const properties = propertiesOf(this);
    const isFiltered = properties.length > 0 && properties.length <= 2;
    const what = this.mode === 'state' || this.mode === 'frames' ? this.mode : isFiltered ? properties.join(', ') : '';
    return this.name || withZone(this, `${t('node.status')} ${what}`.trim());
  },
  labelStyle,
  oneditprepare() {
    openDialog(this);
  },
  oneditsave() {
    if (chosenProperties) this.properties = chosenProperties;
  },
});

function propertiesOf({ properties }: EditorNode): string[] {
  const names = Array.isArray(properties) ? properties.map(asText) : asText(properties).split(',');
  return names.map((name) => name.trim()).filter(Boolean);
}

function openDialog(node: EditorNode): void {
  chosenProperties = undefined;
  let info: ModelInfo | undefined;
  const ticked = new Set(propertiesOf(node));
  const zone = new ZoneField(update);
  const mode = new ChoiceField($('#node-input-mode'), update);
  const list = $('#hifi-properties');
  const warnOfDevice = hintUnder($('#node-input-device'));
  hintUnder(list)(t('feedback.allIfNone'));
  const changes = mode.value === '' ? '' : 'changes';
  mode.offer([changes, 'state', 'frames'].map((value) => ({ value, label: t(`feedback.${value || 'changes'}`) })));

  function update() {
    zone.offer(info, { blank: t('zone.all'), several: 'list' });
    zone.show(mode.value !== 'frames');
    showRow(list, mode.value !== 'frames');
    const zones = (info && zone.value !== '' ? zonesIn(info, zone.value) : info?.zones) ?? [];
    const names = new Set([...zones.flatMap((each) => each.properties), ...(info?.properties ?? []), ...ticked]);
    const boxes = [...names].map((name) =>
      checkbox(name, ticked.has(name), (isTicked) => {
        if (isTicked) ticked.add(name);
        else ticked.delete(name);
        chosenProperties = [...ticked];
      }),
    );
    list.empty().append(boxes);
  }

  update();
  followDevice(node, (loaded, problem) => {
    info = loaded;
    warnOfDevice(problem, true);
    update();
  });
}
