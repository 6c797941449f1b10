import {
  type Control,
  type Device,
  hasControl,
  isDefinite,
  isReported,
  presetNames,
  type Properties,
  type Scope,
  type ZoneSpec,
} from '../../../src/core';
import type { Topics } from './topics';

/** A component of a discovery message, without its id. */
export type Entity = { platform: string; name: string } & Record<string, unknown>;

/** Home Assistant refuses a state of more than 255 characters. */
const SHORTENED = { value_template: '{{ value[:255] }}' };
const SECONDS = { device_class: 'duration', unit_of_measurement: 's' };
const BINARY = { platform: 'binary_sensor' };

const SENSORS: Record<string, Partial<Entity> & { name: string }> = {
  playback: { name: 'Playback', icon: 'mdi:play-pause' },
  title: { name: 'Title', icon: 'mdi:music', ...SHORTENED },
  artist: { name: 'Artist', icon: 'mdi:account-music', ...SHORTENED },
  album: { name: 'Album', icon: 'mdi:album', ...SHORTENED },
  track: { name: 'Track' },
  // It changes every second, which would fill the recorder.
  position: { name: 'Position', ...SECONDS, enabled_by_default: false },
  duration: { name: 'Duration', ...SECONDS },
  surround: { name: 'Surround mode', icon: 'mdi:surround-sound' },
  bass: { name: 'Bass' },
  treble: { name: 'Treble' },
  balance: { name: 'Balance' },
  toneBypass: { name: 'Tone bypass', ...BINARY },
  loudness: { name: 'Loudness', ...BINARY },
  band: { name: 'Band' },
  frequency: { name: 'Frequency', icon: 'mdi:radio' },
  radioText: { name: 'Radio text', ...SHORTENED },
  signal: { name: 'Signal', unit_of_measurement: '%' },
  recordSource: { name: 'Record source' },
  sampleRate: { name: 'Sample rate', unit_of_measurement: 'kHz' },
  display: { name: 'Display', ...SHORTENED, enabled_by_default: false },
  // Only where the zone reports them and does not take them.
  power: { name: 'Power', ...BINARY },
  mute: { name: 'Mute', ...BINARY },
  source: { name: 'Source' },
  volume: { name: 'Volume', unit_of_measurement: '%' },
};

export function sensorsOf(topics: Topics, scope: Scope, properties: Properties): Record<string, Entity> {
  const reported = Object.entries(SENSORS).filter(([name]) => isReported(properties[name]));
  return Object.fromEntries(
    reported.map(([name, sensor]) => [name, { platform: 'sensor', ...sensor, state_topic: topics.state(scope, name) }]),
  );
}

/** The options of a zone's source list, by source id. Two inputs with one name are told apart by their ids. */
export function sourceOptions(device: Device, zone: ZoneSpec): Map<string, string> {
  const labels = zone.sources.map((source) => device.zones.labelOf(source));
  return new Map(
    zone.sources.map(({ id }, index) => {
      const label = labels[index] ?? id;
      // "None" is how a state says that it is not known.
      const isClear = labels.indexOf(label) === labels.lastIndexOf(label) && label.toLowerCase() !== 'none';
      return [id, isClear ? label : `${label} (${id})`];
    }),
  );
}

/** What a zone has, by key. A control replaces the sensor of the same key. */
export function entitiesOf(device: Device, topics: Topics, zone: ZoneSpec): Record<string, Entity> {
  const scope = { zone: zone.id };
  const entities = sensorsOf(topics, scope, zone.properties);
  const control = (name: Control, entity: Entity, isShown = isReported(zone.properties[name])) => {
    entities[name] = {
      ...entity,
      command_topic: topics.command(zone.id, name),
      ...(isShown && { state_topic: topics.state(scope, name) }),
    };
  };
  const button = (name: Control, press: string, label: string, icon: string) => {
    entities[`${name}_${press}`] = {
      platform: 'button',
      name: label,
      icon: `mdi:${icon}`,
      command_topic: topics.command(zone.id, name),
      payload_press: press,
    };
  };

  for (const [name, label, icon] of [
    ['power', 'Power', 'power'],
    ['mute', 'Mute', 'volume-off'],
  ] as const) {
    if (isDefinite(zone, name)) control(name, { platform: 'switch', name: label, icon: `mdi:${icon}` });
    else if (hasControl(zone, name)) button(name, 'toggle', label, icon);
  }
  if (isDefinite(zone, 'volume')) {
    control('volume', {
      platform: 'number',
      name: 'Volume',
      icon: 'mdi:volume-high',
      min: 0,
      max: 100,
      step: 1,
      mode: 'slider',
      unit_of_measurement: '%',
    });
  }
  if (hasControl(zone, 'volume')) {
    button('volume', 'up', 'Volume up', 'volume-plus');
    button('volume', 'down', 'Volume down', 'volume-minus');
  }
  if (isDefinite(zone, 'source')) {
    control('source', {
      platform: 'select',
      name: 'Source',
      icon: 'mdi:import',
      options: [...sourceOptions(device, zone).values()],
    });
  } else if (hasControl(zone, 'source')) button('source', 'next', 'Next source', 'import');
  if (zone.presets?.numbers) {
    control(
      'preset',
      { platform: 'select', name: 'Preset', icon: 'mdi:radio', options: presetNames(zone.presets) },
      isReported(device.model.properties.preset),
    );
  }
  if (zone.presets?.step) {
    button('preset', 'next', 'Next preset', 'chevron-right');
    button('preset', 'previous', 'Previous preset', 'chevron-left');
  }
  for (const action of zone.playback ?? []) button('playback', action, PLAYBACK[action][0], PLAYBACK[action][1]);
  return entities;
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
