import assert from 'node:assert/strict';
import { catalogue } from '../../nodes/device/catalogue';
import { FakeSite, siteWith } from './fake-site';
import { assertMatchesDiscovery, tryEveryCommand } from './media-player';
import { prepare } from './truth';

const playersOf = (site) => site.homeAssistant.mediaPlayers(site.yaml);

describe('the media players for Home Assistant', () => {
  it('name only what is discovered, and are not stuck at off, on every model', async () => {
    for (const model of catalogue.ids) {
      const site = new FakeSite();
      await site.deploy({ model, name: 'Amp' });
      assert.ok(await site.clock.runUntil(() => site.homeAssistant.running.size > 0, 30_000), model);
      for (const player of Object.values(playersOf(site))) {
        assertMatchesDiscovery(site, player);
        assert.ok(player.config.state_template ?? player.config.attributes.state, model);
      }
    }
  });

  for (const model of [
    'rotel-a14',
    'sony-str-da4es',
    'nexus-c-816',
    'lode-audio',
    'arylic-sa50',
    'linn-klimax-kontrol',
  ]) {
    it(`move a ${model} with each command, in every zone`, async () => {
      const site = await siteWith({ model }, { prepare });
      let keys = 0;
      site.device.on(
        'traffic',
        ({ direction, label }) =>
          (keys += direction === 'out' && /^(play|pause|stop|next|previous|toggle)$/.test(label)),
      );
      const until = async (done, what) => assert.ok(await site.clock.runUntil(done, 20_000), `${what} ${site.errors}`);
      for (const [index, player] of Object.values(playersOf(site)).entries()) {
        await tryEveryCommand(player, site.rooms[index], site.unit(model).simulator, { until, keys: () => keys });
      }
      assert.deepEqual(site.errors, []);
    });
  }

  it('offer only what a zone has', async () => {
    const players = playersOf(await siteWith({ model: 'lode-audio' }));
    const has = (name, command) => command in players[name].config.commands;
    assert.deepEqual(
      [has('Amp Study', 'volume_set'), has('Amp Terrace', 'volume_set'), has('Amp Study', 'turn_on')],
      [true, false, false],
    );
  });

  it('show a player that has stopped as idle, and one that has gone as unavailable', async () => {
    const site = await siteWith({ model: 'lode-audio' });
    const study = playersOf(site)['Amp Study'];
    site.publish('hifi/Amp/Study/playback', 'stopped');
    await site.pause(10);
    assert.equal(study.state(), 'idle');
    site.unit('lode-audio').simulator.removePlayer('Study');
    await site.pause(5000);
    assert.equal(study.state(), 'unavailable');
  });

  it('show no level while none is known, and stop at the ceiling', async () => {
    const site = await siteWith({ model: 'rotel-rsx-1067', maxVolume: 50 });
    const players = playersOf(site);
    assert.equal(players['Amp Zone 2'].attribute('volume_level'), null);
    players['Amp Main'].call('volume_set', { volume_level: 1 });
    await site.pause(5000);
    assert.equal(players['Amp Main'].attribute('volume_level'), 0.5);
  });

  it('keep a name as text, in YAML and in a template', async () => {
    const name = `Tom's "den": {{ 1 }} {% x\u2028\\`;
    const site = await siteWith({ model: 'rotel-a14', name });
    assert.doesNotMatch(playersOf(site)[name].config.commands.turn_off.data.topic, /\{\{ 1|\{%/);
    playersOf(site)[name].call('turn_off');
    await site.pause(5000);
    assert.equal(site.unit('rotel-a14').simulator.read('1').power, false);
  });
});
