import { chooseOnlyDevice } from '../../../src/editor/api';
import { CONTROL_COLOR, deviceDefaults, labelStyle } from '../../../src/editor/definition';
import { hintUnder, valueOf } from '../../../src/editor/dom';
import { asText, t } from '../../../src/editor/text';
import { showMediaPlayers } from './media-player.editor';

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- Node-RED shows the text only with two parameters
const topic = (value: unknown, _options: unknown) => !/[+#]/.test(asText(value)) || t('homeAssistant.noWildcards');

RED.nodes.registerType('hifi-home-assistant', {
  category: 'hi-fi',
  color: CONTROL_COLOR,
  icon: 'font-awesome/fa-exchange',
  inputs: 1,
  outputs: 1,
  defaults: deviceDefaults({
    discoveryPrefix: { value: 'homeassistant', validate: topic },
    baseTopic: { value: 'hifi', validate: topic },
  }),
  paletteLabel: () => t('node.homeAssistant'),
  label() {
    return this.name || t('node.homeAssistant');
  },
  labelStyle,
  inputLabels: () => t('homeAssistant.input'),
  outputLabels: () => t('homeAssistant.output'),
  oneditprepare() {
    const [prefix, base] = [$('#node-input-discoveryPrefix'), $('#node-input-baseTopic')];
    const hint = hintUnder(base);
    const explain = () =>
      hint(t('homeAssistant.wiring', { prefix: valueOf(prefix) || 'homeassistant', base: valueOf(base) || 'hifi' }));
    prefix.add(base).on('input', explain);
    explain();
    chooseOnlyDevice(this);
    showMediaPlayers(this.id);
  },
});
