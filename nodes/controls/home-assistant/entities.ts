import { hasControl, isDefinite, isReported, type Model, presetNames, type Properties } from '../../../src/core';
import type { Room } from './rooms';
import type { Topics } from './topics';

/** A component of a discovery message, without its id. */
export type Entity = { platform: string; name: string } & Record<string, unknown>;

/** Home Assistant refuses a state of more than 255 characters. */
const SHORTENED = { value_template: '{{ value[:255] }}' };
const SECONDS = { device_class: 'duration', unit_of_measurement: 's' };
const BINARY = { platform: 'binary_sensor' };
/** It counts only when Home Assistant first sees an entity, so one that is in use stays enabled. */
const DISABLED = { enabled_by_default: false };
const LONGEST_USEFUL_LIST = 50;
const PERCENT = { platform: 'number', min: 0, max: 100, step: 1, mode: 'slider', unit_of_measurement: '%' };

/** The state that holds a surround mode's label. The state `surround` holds its id. */
export const SURROUND_LABEL = 'surroundLabel';

const SENSORS: Record<string, Partial<Entity> & { name: string }> = {
  playback: { name: 'Playback', icon: 'mdi:play-pause' },
  title: { name: 'Title', icon: 'mdi:music', ...SHORTENED },
  artist: { name: 'Artist', icon: 'mdi:account-music', ...SHORTENED },
  album: { name: 'Album', icon: 'mdi:album', ...SHORTENED },
  track: { name: 'Track', ...DISABLED },
  // It changes every second, which would fill the recorder.
  position: { name: 'Position', ...SECONDS, ...DISABLED },
  duration: { name: 'Duration', ...SECONDS, ...DISABLED },
  surround: { name: 'Surround mode', icon: 'mdi:surround-sound' },
  bass: { name: 'Bass' },
  treble: { name: 'Treble' },
  balance: { name: 'Balance' },
  toneBypass: { name: 'Tone bypass', ...BINARY },
  loudness: { name: 'Loudness', ...BINARY },
  band: { name: 'Band', ...DISABLED },
  frequency: { name: 'Frequency', icon: 'mdi:radio' },
  radioText: { name: 'Radio text', ...SHORTENED },
  signal: { name: 'Signal', unit_of_measurement: '%', ...DISABLED },
  recordSource: { name: 'Record source', ...DISABLED },
  sampleRate: { name: 'Sample rate', unit_of_measurement: 'kHz', ...DISABLED },
  display: { name: 'Display', ...SHORTENED, ...DISABLED },
  // Only where the zone reports them and does not take them.
  power: { name: 'Power', ...BINARY },
  mute: { name: 'Mute', ...BINARY },
  source: { name: 'Source' },
  volume: { name: 'Volume', unit_of_measurement: '%' },
};

export function sensorsOf(topics: Topics, level: string | undefined, properties: Properties): Record<string, Entity> {
  const reported = Object.entries(SENSORS).filter(([name]) => isReported(properties[name]));
  return Object.fromEntries(
    reported.map(([name, sensor]) => [name, { platform: 'sensor', ...sensor, state_topic: topics.state(level, name) }]),
  );
}

/** What a zone has, by key. The keys are part of the unique ids, so none may change. */
export function entitiesOf(model: Model, topics: Topics, room: Room): Record<string, Entity> {
  const { spec: zone, level } = room;
  const entities = sensorsOf(topics, level, zone.properties);
  const control = (name: string, entity: Entity, isShown = isReported(zone.properties[name]), state = name) => ({
    ...entity,
    command_topic: topics.command(level, name),
    ...(isShown && { state_topic: topics.state(level, state) }),
  });
  const button = (name: string, press: string, label: string, icon: string) => {
    entities[`${name}_${press}`] = control(
      name,
      { platform: 'button', name: label, icon: `mdi:${icon}`, payload_press: press },
      false,
    );
  };

  for (const [name, label, icon] of [
    ['power', 'Power', 'power'],
    ['mute', 'Mute', 'volume-off'],
  ] as const) {
    if (isDefinite(zone, name))
      entities[name] = control(name, { platform: 'switch', name: label, icon: `mdi:${icon}` });
    else if (hasControl(zone, name)) button(name, 'toggle', label, icon);
  }

  if (isDefinite(zone, 'volume')) {
    entities.volume = control('volume', {
      ...PERCENT,
      name: 'Volume',
      icon: 'mdi:volume-high',
      // A media player reads its level, from 0 to 1, from an attribute.
      json_attributes_topic: topics.state(level, 'volume'),
      json_attributes_template: `{"volume_level": {{ 'null' if value in ['None', ''] else (value | float / 100) | round(4) }}}`,
    });
    const limit = { ...PERCENT, name: 'Volume limit', icon: 'mdi:volume-low', entity_category: 'config' };
    // A number cannot be empty, so no limit is shown as 100.
    entities.limit = control('limit', { ...limit, value_template: "{{ 100 if value == 'None' else value }}" }, true);
  }
  if (hasControl(zone, 'volume')) {
    button('volume', 'up', 'Volume up', 'volume-plus');
    button('volume', 'down', 'Volume down', 'volume-minus');
  }

  if (isDefinite(zone, 'source') && room.sources.size > 0) {
    const options = [...room.sources.values()];
    entities.source = control('source', { platform: 'select', name: 'Source', icon: 'mdi:import', options });
  } else if (zone.properties.source?.step) button('source', 'next', 'Next source', 'import');

  if (zone.presets?.numbers) {
    const options = presetNames(zone.presets);
    const list = { platform: 'select', name: 'Preset', icon: 'mdi:radio', options };
    const entity = options.length > LONGEST_USEFUL_LIST ? { ...list, ...DISABLED } : list;
    entities.preset = control('preset', entity, isReported(model.properties.preset));
  }
  if (zone.presets?.step) {
    button('preset', 'next', 'Next preset', 'chevron-right');
    button('preset', 'previous', 'Previous preset', 'chevron-left');
  }
  for (const action of zone.playback ?? []) button('playback', action, PLAYBACK[action][0], PLAYBACK[action][1]);

  for (const [name, entity] of soundControlsOf(room)) {
    entities[`${name}_control`] = control(name, entity, undefined, name === 'surround' ? SURROUND_LABEL : name);
    const sensor = entities[name];
    if (sensor) entities[name] = { ...sensor, ...DISABLED };
  }
  return entities;
}

function* soundControlsOf({ sound, modes }: Room): Iterable<[setting: string, Entity]> {
  for (const [setting, name] of [
    ['bass', 'Bass'],
    ['treble', 'Treble'],
    ['balance', 'Balance'],
  ] as const) {
    const range = sound[setting];
    if (!range) continue;
    const { min, max, step } = range;
    yield [setting, { platform: 'number', name, icon: 'mdi:tune', min, max, step, mode: 'slider' }];
  }
  if (modes.size > 0) {
    const options = [...modes.values()];
    yield ['surround', { platform: 'select', name: 'Surround mode', icon: 'mdi:surround-sound', options }];
  }
  if (sound.toneBypass) yield ['toneBypass', { platform: 'switch', name: 'Tone bypass', icon: 'mdi:tune' }];
  if (sound.loudness) yield ['loudness', { platform: 'switch', name: 'Loudness', icon: 'mdi:tune' }];
}

const PLAYBACK = {
  play: ['Play', 'play'],
  pause: ['Pause', 'pause'],
  toggle: ['Play or pause', 'play-pause'],
  stop: ['Stop', 'stop'],
  next: ['Next track', 'skip-next'],
  previous: ['Previous track', 'skip-previous'],
  forward: ['Forward', 'fast-forward'],
  rewind: ['Rewind', 'rewind'],
} as const;
