import assert from 'node:assert/strict';
import { siteWith } from './fake-site';
import { announcedOn, prepare } from './truth';

const shown = ({ homeAssistant }, entityId) => homeAssistant.stateOf(homeAssistant.entity(entityId));

async function send(site, topic, payload) {
  site.publish(`hifi/Amp/${topic}/set`, payload);
  await site.pause(10_000);
}

/** Uses an entity as Home Assistant would, and gives the state that it ends in. */
async function use(site, entityId, payload) {
  site.publish(site.homeAssistant.entity(entityId).config.command_topic, payload);
  await site.pause(10_000);
  assert.deepEqual(site.errors, []);
  return shown(site, entityId);
}

describe('Home Assistant’s controls for the whole house', () => {
  it('set bass, treble, balance and tone bypass, beside the released sensors', async () => {
    const site = await siteWith({ model: 'rotel-a14' });
    assert.equal(await use(site, 'switch.amp_tone_bypass', 'OFF'), 'off');
    assert.equal(await use(site, 'number.amp_bass', '-3'), '-3');
    assert.equal(await use(site, 'number.amp_treble', '2.0'), '2');
    assert.equal(await use(site, 'number.amp_balance', '-15'), '-15');
    assert.equal(await use(site, 'switch.amp_tone_bypass', 'ON'), 'on');
    const { zone_1_bass: sensor, zone_1_bass_control: control } = announcedOn(site);
    assert.deepEqual([sensor.platform, control.min, control.max], ['sensor', -10, 10]);
  });

  it('choose a surround mode by its label, and leave its id on the released topic', async () => {
    const site = await siteWith({ model: 'sony-str-da4es' });
    assert.equal(await use(site, 'select.amp_surround_mode', 'Analog direct'), 'Analog direct');
    assert.equal(site.retained.get('hifi/Amp/1/surround'), 'analogDirect');
  });

  it('switch loudness', async () => {
    const site = await siteWith({ model: 'ta-k8' });
    for (const state of ['on', 'off']) assert.equal(await use(site, 'switch.amp_loudness', state.toUpperCase()), state);
  });

  it('set a limit, which 100 or None lifts', async () => {
    const site = await siteWith({ model: 'lode-audio' });
    const limit = 'number.amp_study_volume_limit';
    assert.equal(shown(site, limit), '100');
    for (const lift of ['100', 'None']) {
      assert.equal(await use(site, limit, '30'), '30');
      assert.equal(await use(site, 'number.amp_study_volume', '80'), '30');
      assert.equal(await use(site, limit, lift), '100');
      assert.equal(await use(site, 'number.amp_study_volume', '80'), '80');
    }
    assert.equal(site.homeAssistant.entity('number.amp_terrace_volume_limit'), undefined);
  });

  it('do not lift a limit for an empty or bad payload', async () => {
    const site = await siteWith({ model: 'lode-audio' });
    for (const payload of ['30', '', 'loud', '101']) await send(site, 'Study/limit', payload);
    assert.deepEqual(
      site.errors.map(({ code }) => code),
      Array(3).fill('HIFI_BAD_VALUE'),
    );
    assert.equal(shown(site, 'number.amp_study_volume_limit'), '30');
  });

  it('take all as a zone, and several settings at once', async () => {
    const site = await siteWith({ model: 'nexus-c-816' }, { prepare });
    await send(site, 'all/sound', '{"bass": 2, "treble": -2}');
    await send(site, 'all/power', 'OFF');
    assert.deepEqual(site.errors, []);
    for (const { spec } of site.rooms) {
      assert.equal(site.unit('nexus-c-816').simulator.read(spec.id).power, false);
      assert.deepEqual(
        ['bass', 'treble'].map((name) => site.retained.get(`hifi/Amp/${spec.id}/${name}`)),
        ['2', '-2'],
      );
    }
  });

  it('carry the owner’s zone names, under the same ids', async () => {
    const zoneSettings = { 1: { name: 'Cinema' }, 2: { name: 'Terrace' } };
    const site = await siteWith({ model: 'rotel-rsx-1067', zoneSettings });
    const names = ['number.amp_volume', 'number.amp_zone_2_volume'].map(
      (id) => site.homeAssistant.entity(id).config.name,
    );
    assert.deepEqual(names, ['Cinema Volume', 'Terrace Volume']);
    assert.deepEqual(Object.keys(site.homeAssistant.mediaPlayers(site.yaml)), ['Amp Cinema', 'Amp Terrace']);
  });

  it('lose a zone and a source once they are hidden, which still obey their topics', async () => {
    const plan = { model: 'sony-str-da4es', name: 'Amp' };
    const site = await siteWith(plan);
    await site.deploy({ ...plan, zoneSettings: { 2: { hidden: true } }, hiddenSources: ['phono'] }, 'nodes');
    await site.pause(30_000);
    assert.deepEqual(
      [...site.homeAssistant.running.keys()].filter((key) => key.includes('zone_2')),
      [],
    );
    assert.doesNotMatch(site.yaml, /Amp\/2\//);
    assert.ok(!announcedOn(site).zone_1_source.options.includes('Phono'));
    await send(site, '1/source', 'phono');
    await send(site, '2/power', 'OFF');
    const { simulator } = site.unit(plan.model);
    assert.deepEqual([simulator.read('1').source, simulator.read('2').power], ['phono', false]);
    assert.equal(shown(site, 'select.amp_source'), 'unknown');
  });

  it('lose a player that is hidden, also after it has gone', async () => {
    const plan = { model: 'lode-audio', name: 'Amp' };
    const site = await siteWith(plan);
    site.unit(plan.model).simulator.removePlayer('Study');
    await site.deploy({ ...plan, zoneSettings: { Study: { hidden: true } } }, 'nodes');
    await site.pause(30_000);
    assert.equal(site.homeAssistant.entity('number.amp_study_volume'), undefined);
  });
});
