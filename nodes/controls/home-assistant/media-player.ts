import { type Device, hasControl, isReported } from '../../../src/core';
import { type Component, discovery, groupOf } from './discovery';
import type { Room } from './rooms';
import type { Topics } from './topics';

type Yaml = { [key: string]: string | Yaml | undefined };

const HEADER = `# For configuration.yaml. If that has "media_player:" already, add only the entries below it.
# If Home Assistant gave the device's entities other ids, put those in place of these.`;

const PLAYBACK_COMMANDS = {
  media_play: 'play',
  media_pause: 'pause',
  media_stop: 'stop',
  media_next_track: 'next',
  media_previous_track: 'previous',
} as const;

/** A `universal` media player for each zone. It reads the discovered entities, and commands through their topics. */
export function mediaPlayersYaml(device: Device, topics: Topics, rooms: readonly Room[]): string {
  const { components } = discovery(device, topics, rooms);
  const isOnly = rooms.length === 1 && !device.model.namedZones;
  const players = rooms
    .filter(({ isHidden }) => !isHidden)
    .map((room) => {
      const entity = (key: string) => components[`${groupOf(room)}_${key}`];
      return linesOf({
        platform: 'universal',
        name: isOnly ? device.settings.name : `${device.settings.name} ${room.name}`,
        unique_id: `${topics.uniqueId}_${groupOf(room)}_player`,
        device_class: 'receiver',
        state_template: stateTemplate(entity('power'), entity('playback'), components.unit_connection),
        attributes: attributesOf(entity),
        commands: commandsOf(topics, room, entity),
      });
    });
  const entries = players.flatMap((lines) => lines.map((line, index) => `${index === 0 ? '  - ' : '    '}${line}`));
  return [HEADER, 'media_player:', ...entries, ''].join('\n');
}

type EntityOf = (key: string) => Component | undefined;

const idOf = (entity: Component | undefined) => entity?.default_entity_id;

function attributesOf(entity: EntityOf): Yaml {
  const attribute = (key: string, platform: string, name: string) =>
    entity(key)?.platform === platform ? `${idOf(entity(key))}|${name}` : undefined;
  return {
    state: idOf(entity('power')),
    volume_level: attribute('volume', 'number', 'volume_level'),
    is_volume_muted: idOf(entity('mute')),
    source: idOf(entity('source')),
    source_list: attribute('source', 'select', 'options'),
    sound_mode: idOf(entity('surround_control')),
    sound_mode_list: attribute('surround_control', 'select', 'options'),
  };
}

function commandsOf(topics: Topics, { spec, level }: Room, entity: EntityOf): Yaml {
  const send = (isOffered: unknown, control: string, payload: string) =>
    isOffered
      ? { action: 'mqtt.publish', data: { topic: notTemplate(topics.command(level, control)), payload } }
      : undefined;
  const takes = (key: string) => entity(key)?.command_topic;
  const playback = spec.playback ?? [];
  const canPause = playback.includes('play') && playback.includes('pause');
  const canToggle = playback.includes('toggle') || (canPause && isReported(spec.properties.playback));
  return {
    turn_on: send(takes('power'), 'power', 'ON'),
    turn_off: send(takes('power'), 'power', 'OFF'),
    volume_up: send(hasControl(spec, 'volume'), 'volume', 'up'),
    volume_down: send(hasControl(spec, 'volume'), 'volume', 'down'),
    volume_set: send(takes('volume'), 'volume', '{{ (volume_level * 100) | round(1) }}'),
    volume_mute: send(takes('mute'), 'mute', "{{ 'ON' if is_volume_muted else 'OFF' }}"),
    select_source: send(takes('source'), 'source', '{{ source }}'),
    select_sound_mode: send(takes('surround_control'), 'surround', '{{ sound_mode }}'),
    ...Object.fromEntries(
      Object.entries(PLAYBACK_COMMANDS).map(([name, action]) => [
        name,
        send(playback.includes(action), 'playback', action),
      ]),
    ),
    // The platform does not make this one of the other two. A player that is not known to play is told to.
    media_play_pause: send(canToggle || canPause, 'playback', canToggle ? 'toggle' : 'play'),
  };
}

/** With power alone, the attribute `state` says it all. With neither that nor a template, a player is always off. */
function stateTemplate(...entities: (Component | undefined)[]): string | undefined {
  const [power, playback, connection] = entities.map(idOf);
  if (!playback) return power ? undefined : `{{ 'unavailable' if is_state('${connection}', 'unavailable') else 'on' }}`;
  const known = `states('${playback}') if states('${playback}') in ['playing', 'paused', 'unavailable']`;
  if (!power) return `{{ ${known} else 'idle' }}`;
  return `{{ states('${power}') if not is_state('${power}', 'on') else ${known} else 'on' }}`;
}

/** Home Assistant runs an action's data as a template, also a topic with braces in a name. */
function notTemplate(text: string): string {
  return /\{[{%]/.test(text) ? text.replaceAll('{', "{{ '{' }}") : text;
}

function linesOf(mapping: Yaml): string[] {
  return Object.entries(mapping).flatMap(([key, value]) => {
    if (value === undefined) return [];
    if (typeof value === 'string') return [`${key}: ${quoted(value)}`];
    const lines = linesOf(value);
    return lines.length === 0 ? [] : [`${key}:`, ...lines.map((line) => `  ${line}`)];
  });
}

/** JSON's strings are YAML's too, except that YAML wants a few more characters escaped. */
function quoted(text: string): string {
  const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[\u007f-\u009f\u2028\u2029\ufffe\uffff]/g, escape);
}
