import assert from 'node:assert/strict';
import { assertMatchesDiscovery, tryEveryCommand } from '../home-assistant/media-player';
import { RealSite } from '../home-assistant/real-site';
import { assertTrue, expectedOf, prepare } from '../home-assistant/truth';
import { sideBySide } from '../support/real-device';
import { eventually } from '../support/wait';

const MODELS = ['rotel-a14', 'sony-str-da4es', 'nexus-c-816', 'lode-audio'];

/** With no close message or last will, as on a broker that several devices share, `offline` is the node's own doing. */
function withoutWill(flows) {
  const broker = flows.find(({ type }) => type === 'mqtt-broker');
  Object.assign(broker, { closeTopic: '', willTopic: '' });
  return flows;
}

sideBySide('example: Home Assistant’s media player, through a real broker', MODELS, async function (model, cleanup) {
  const site = await new RealSite(withoutWill).start([model]);
  cleanup(() => site.stop());
  const { simulator } = site.unit(model);
  prepare(simulator);
  const plan = { model, name: 'Lounge' };
  const expected = await expectedOf(plan);
  const isTrue = () => site.settles(() => assertTrue(site, expected, simulator));
  await site.deploy(plan);
  await isTrue();

  const players = Object.values(site.homeAssistant.mediaPlayers(await site.yaml()));
  assert.equal(players.length, expected.rooms.length);
  for (const player of players) assertMatchesDiscovery(site, player);
  const until = (done, what) => eventually(done).catch(() => assert.fail(what));
  for (const [index, player] of players.entries()) {
    await tryEveryCommand(player, expected.rooms[index], simulator, { until, keys: () => site.heardBy(model).length });
  }

  await site.stopBroker(false);
  simulator.panel(expected.rooms[0].spec.id, model === 'lode-audio' ? { mute: true } : { power: false });
  await site.startBroker();
  await isTrue();
  await site.deploy(plan);
  await isTrue();

  // With no change and no birth message, only the new connection tells that the broker is empty.
  await site.stopHomeAssistant();
  await site.stopBroker(false);
  await site.startBroker();
  await eventually(() => site.retained.get('hifi/Lounge/availability') === 'online');
  await site.nodeRed.stop();
  await eventually(() => site.retained.get('hifi/Lounge/availability') === 'offline');
});
