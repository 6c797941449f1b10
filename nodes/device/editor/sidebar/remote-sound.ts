import type { Values } from '../../../../src/core/driver/state';
import { button, element } from '../../../../src/editor/dom';
import { type SoundInfo, soundSettings } from '../../../../src/editor/sound-settings';
import { asText, t } from '../../../../src/editor/text';
import { Picker, type RemotePart, type Send, showPressed, Slider } from './widgets';

/** Tone and the other sound settings, folded away until they are wanted. */
export function sound(send: Send): RemotePart {
  const rows = element('div', 'hifi-sound');
  const root = element('details').append(element('summary', '', t('remote.sound')), rows);
  let built = '';
  let updates: ((values: Values) => void)[] = [];
  return {
    root,
    update({ zone, values }) {
      const settings = soundSettings(zone);
      root.toggle(settings.length > 0);
      if (JSON.stringify(settings) !== built) {
        built = JSON.stringify(settings);
        rows.empty();
        updates = settings.map(([setting, info]) => {
          const show = addSetting(rows, t(`sound.${setting}`), info, (value) => send('sound', value, { setting }));
          return (all) => show(all[setting]);
        });
      }
      for (const update of updates) update(values);
    },
  };
}

/** Adds a slider, a list or a switch, and gives the function that shows a reported value in it. */
function addSetting(
  rows: JQuery,
  label: string,
  { min, max, step = 1, modes }: SoundInfo,
  send: (value: unknown) => Promise<void>,
): (value: unknown) => void {
  const name = element('span', 'hifi-muted', label);
  if (min !== undefined && max !== undefined) {
    const slider = new Slider(label, send);
    rows.append(name, element('div', 'hifi-row').append(slider.root, slider.reading));
    return (value) =>
      slider.show({ min, max, step, rest: 0, text: (level) => (level > 0 ? `+${level}` : `${level}`) }, value);
  }
  if (modes) {
    const list = new Picker(label, send);
    const choices = modes.map((mode) => ({ value: mode.id, label: mode.label }));
    rows.append(name, element('div', 'hifi-row').append(list.root));
    return (value) => list.show(choices, asText(value));
  }
  const key = button('', () => void send('toggle')).attr('aria-label', label);
  rows.append(name, element('div', 'hifi-row').append(key));
  return (value) => showPressed(key.text(t(typeof value === 'boolean' ? `choice.${value}` : 'word.toggle')), value);
}
