import type { Values } from '../../../../src/core/driver/state';
import { presetNames } from '../../../../src/core/model/model';
import { ceilingLevel, toPercent } from '../../../../src/core/model/scale';
import { button, element } from '../../../../src/editor/dom';
import { sourceChoices } from '../../../../src/editor/source-choices';
import { asText, t } from '../../../../src/editor/text';
import { joined, Picker, type RemotePart, type Send, showPressed, Slider } from './widgets';

const row = (...parts: JQuery[]) => element('div', 'hifi-row').append(parts);

export function powerAndSource(send: Send): RemotePart {
  const power = button(t('remote.power'), () => void send('power', 'toggle'), 'power-off');
  const source = new Picker(t('scene.source'), (id) => send('source', id));
  const state = element('span', 'hifi-muted');
  const root = row(power, source.root, state);
  return {
    root,
    update({ zone, values }) {
      const [hasPower, hasSource] = [zone.controls.includes('power'), zone.controls.includes('source')];
      root.toggle(hasPower || hasSource);
      showPressed(power.toggle(hasPower), values.power);
      source.root.toggle(hasSource);
      source.show(sourceChoices(zone, values.source), asText(values.source));
      state.text(values.power === false ? t('status.power.false') : '');
    },
  };
}

export function volume(send: Send): RemotePart {
  let percentOf = (level: number) => level;
  const mute = button(t('remote.mute'), () => void send('mute', 'toggle'), 'volume-off');
  const down = button(t('remote.down'), () => void send('volume', 'down'), 'minus');
  const up = button(t('remote.up'), () => void send('volume', 'up'), 'plus');
  // It moves in the model's own steps, so that each arrow key changes the level.
  const slider = new Slider(t('remote.volume'), (level) => send('volume', { level: percentOf(level) }));
  const root = row(mute, down, slider.root, up, slider.reading);
  return {
    root,
    update({ zone: { controls, volume: scale, ceiling }, values }) {
      const [hasMute, hasVolume] = [controls.includes('mute'), controls.includes('volume')];
      root.toggle(hasMute || hasVolume);
      showPressed(mute.toggle(hasMute), values.mute);
      down.add(up).toggle(hasVolume);
      slider.root.add(slider.reading).toggle(scale !== undefined);
      if (!scale) return;
      percentOf = (level) => toPercent(scale, level);
      const text = (level: number) => `${percentOf(level)}\u00a0%`;
      slider.show({ ...scale, ceiling: ceilingLevel(scale, ceiling), text }, values.volumeNative);
      slider.root.attr('title', ceiling < 100 ? t('remote.ceiling', { ceiling }) : null);
    },
  };
}

const PLAYBACK_ICONS = {
  previous: 'step-backward',
  rewind: 'backward',
  play: 'play',
  pause: 'pause',
  toggle: 'play-circle-o',
  stop: 'stop',
  forward: 'forward',
  next: 'step-forward',
};
const LIT_WHILE: Record<string, string> = { play: 'playing', pause: 'paused', stop: 'stopped' };

export function playback(send: Send): RemotePart {
  const title = element('p', 'hifi-title');
  const details = element('p', 'hifi-muted');
  const keys = Object.entries(PLAYBACK_ICONS).map(([action, icon]) => ({
    action,
    key: button(
      t(action === 'toggle' ? 'remote.playPause' : `word.${action}`),
      () => void send('playback', action),
      icon,
    ),
  }));
  const root = element('div', 'hifi-playing').append(title, details, row(...keys.map(({ key }) => key)));
  return {
    root,
    update({ zone, values }) {
      const { artist, album, track, position, duration } = values;
      const actions: readonly string[] = zone.playback ?? [];
      title.text(asText(values.title) || (track ? t('sidebar.track', { track }) : ''));
      details.text(joined([artist, album, joined([position, duration].map(minutes), '\u00a0/\u00a0')]));
      root.toggle(actions.length > 0 || title.text() !== '');
      for (const { action, key } of keys) {
        const isSpare = action === 'toggle' && actions.includes('play') && actions.includes('pause');
        key.toggle(actions.includes(action) && !isSpare);
        if (action in LIT_WHILE) showPressed(key, values.playback === LIT_WHILE[action]);
      }
    },
  };
}

function minutes(seconds: unknown): string {
  if (typeof seconds !== 'number') return '';
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;
}

export function presets(send: Send): RemotePart {
  const previous = button(t('remote.previousPreset'), () => void send('preset', 'previous'), 'chevron-left');
  const next = button(t('remote.nextPreset'), () => void send('preset', 'next'), 'chevron-right');
  const list = new Picker(t('scene.preset'), (preset) => send('preset', preset));
  const station = element('p', 'hifi-muted');
  const root = element('div', 'hifi-playing').append(row(previous, list.root, next), station);
  return {
    root,
    update({ device: { state, tuners }, zone }) {
      const tuner: Values = (tuners ? state?.tuners?.[zone.tuner ?? ''] : state) ?? {};
      const { preset, band, frequency, radioText } = tuner;
      const names = presetNames(zone.presets);
      root.toggle(zone.presets !== undefined);
      previous.add(next).toggle(zone.presets?.step ?? false);
      list.root.toggle(names.length > 0);
      list.show(
        names.map((name) => ({ value: name, label: t('preset.recall', { preset: name }) })),
        asText(preset),
      );
      station.text(joined([frequency && `${asText(band).toUpperCase()} ${asText(frequency)}`, radioText]));
    },
  };
}
