import assert from 'node:assert/strict';
import { toPercent } from '../../src/core/model/scale';
import { announcedOn } from './truth';

/** Asserts that a media player names only topics and entities that the discovery message has, and none that is disabled. */
export function assertMatchesDiscovery(site, { config }) {
  const components = Object.values(announcedOn(site)).filter((each) => each.enabled_by_default !== false);
  const { attributes, state_template: template, commands = {} } = config;
  const entityIds = JSON.stringify({ attributes, template }).match(/\b[a-z_]+\.[a-z0-9_]+/g);
  const topics = Object.values(commands).map(({ data }) => data.topic);
  assert.deepEqual(
    entityIds.filter((id) => !components.some((each) => each.default_entity_id === id)),
    [],
  );
  assert.deepEqual(
    topics.filter((topic) => !components.some((each) => each.command_topic === topic)),
    [],
  );
}

/**
 * Calls every command of a media player, and waits with `until` for the simulator to follow and the player to show it.
 * `room` is its zone. `keys` counts what has reached the unit, for the keys whose result a simulator does not show.
 */
export async function tryEveryCommand(player, room, simulator, { until, keys }) {
  const untried = new Set(Object.keys(player.config.commands));
  const unit = () => simulator.read(room.spec.id);
  const step = async (command, variables, done) => {
    if (!player.config.commands[command]) return;
    untried.delete(command);
    const before = { ...unit(), keys: keys() };
    player.call(command, variables);
    await until(() => done(before), `${player.config.name}: ${command}`);
  };
  const showsLevel = () =>
    Math.abs(player.attribute('volume_level') * 100 - toPercent(room.spec.volume, unit().volumeNative)) < 0.01;
  const another = (name) => player.attribute(`${name}_list`)?.find((option) => option !== player.attribute(name));

  await step(
    'volume_set',
    { volume_level: 0.45 },
    () => Math.abs(player.attribute('volume_level') - 0.45) < 0.02 && showsLevel(),
  );
  await step('volume_up', {}, (before) => unit().volumeNative > before.volumeNative && showsLevel());
  await step('volume_down', {}, (before) => unit().volumeNative < before.volumeNative && showsLevel());
  for (const [muted, shown] of [
    [true, 'on'],
    [false, 'off'],
  ]) {
    await step(
      'volume_mute',
      { is_volume_muted: muted },
      () => unit().mute === muted && player.attribute('is_volume_muted') === shown,
    );
  }
  const mode = another('sound_mode');
  await step('select_sound_mode', { sound_mode: mode }, () => player.attribute('sound_mode') === mode);
  // Playback keys need a source that plays.
  const source = player.attribute('source_list')?.find((label) => /iPod|USB|Tape/i.test(label)) ?? another('source');
  await step(
    'select_source',
    { source },
    () => room.sources.get(unit().source) === source && player.attribute('source') === source,
  );

  const isReported = player.config.state_template?.includes('playing');
  for (const [command, states] of [
    ['media_play', ['playing']],
    ['media_next_track', ['playing']],
    ['media_previous_track', ['playing']],
    ['media_pause', ['paused']],
    ['media_play_pause', ['playing']],
    ['media_stop', ['paused', 'idle', 'on']],
  ]) {
    await step(command, {}, (before) => keys() > before.keys && (!isReported || states.includes(player.state())));
  }
  await step('turn_off', {}, () => unit().power === false && player.state() === 'off');
  await step('turn_on', {}, () => unit().power === true && !['off', 'unknown', 'unavailable'].includes(player.state()));
  assert.deepEqual([...untried], []);
}
