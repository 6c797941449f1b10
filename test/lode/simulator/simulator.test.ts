import assert from 'node:assert/strict';
import { failsWith, simulate } from '../../support/rig';
import { MODEL } from '../scripted';

const titles = (entries) => entries.map(({ title }) => title);

async function house(settings = {}) {
  const rig = await simulate(MODEL, settings);
  const run = async (command, value?, zone = 'Lounge') => (await rig.command(command, value, { zone })).payload;
  return { rig, run };
}

describe('lode: against the simulator', () => {
  it('groups players, which then play the same', async () => {
    const { rig, run } = await house();
    const groups = () => rig.state.groups.map(({ controller, members }) => [controller, ...members].join('+'));
    await run('next');
    await run('addMember', 'Study');
    await rig.tick(100);
    assert.deepEqual(groups(), ['Lounge+Study', 'Bedroom', 'Terrace']);
    const { controller, group, title } = rig.state.zones.Study;
    assert.deepEqual([controller, group, title], ['Lounge', ['Lounge', 'Study'], 'Summer, Presto']);
    await run('partyMode');
    await run('removeMember', undefined, 'Bedroom');
    assert.deepEqual(groups(), ['Lounge+Study+Terrace', 'Bedroom']);
    await run('removeAllMembers');
    await rig.tick(100);
    assert.deepEqual([groups().length, rig.state.zones.Study.title], [4, 'Spring, Allegro']);
  });

  it('opens and plays entries as they came, also through JSON', async () => {
    const { rig, run } = await house();
    let entries = await run('browse');
    for (const title of ['Music Library', 'Albums', 'Symphony No. 9, "From the New World"']) {
      entries = await run('browse', JSON.stringify(entries.find((entry) => entry.title === title)));
    }
    assert.equal((await run('playNow', entries[1])).title, 'Allegro con fuoco');
    assert.equal(rig.state.zones.Lounge.playback, 'playing');
    assert.match(entries[1].parentUri, /^library:A:ALBUM\/Symphony/);
  });

  it('pages through a list, and gives its length', async () => {
    const { rig, run } = await house();
    const all = await run('browse', 'A:TRACKS');
    const { payload, details } = await rig.command(
      'browse',
      { id: 'A:TRACKS', index: 15, count: 5 },
      { zone: 'Study' },
    );
    assert.deepEqual([payload, details], [all.slice(15), { total: 18 }]);
  });

  it('searches by a row of the criteria', async () => {
    const { run } = await house();
    const byTrack = (await run('getSearchCriteria')).find(({ criterionTitle }) => criterionTitle === 'Tracks');
    assert.deepEqual(titles(await run('search', { ...byTrack, text: 'aria {' })), ['Aria {da capo}']);
    assert.deepEqual(await run('search', 'nobody'), []);
  });

  it('edits the queue by its entries', async () => {
    const { rig, run } = await house();
    const tracks = await run('search', { text: 'aria', criterion: 'Tracks' });
    await run('replaceQueue', tracks[0]);
    await run('addToQueue', tracks[1]);
    await run('playNext', tracks[2]);
    const queue = await run('getQueue');
    assert.deepEqual(titles(queue), ['Aria', 'Aria {da capo}', 'Variation 1']);
    assert.deepEqual(titles(await run('reorderQueue', { ...queue[2], to: 1 })), [
      'Variation 1',
      'Aria',
      'Aria {da capo}',
    ]);
    await run('playQueueItem', queue[2]);
    await run('removeFromQueue', queue[0]);
    assert.deepEqual([(await run('getQueueItem')).item, rig.state.zones.Lounge.title], [2, 'Aria {da capo}']);
    await run('clearQueue');
    assert.deepEqual([await run('getQueue'), rig.state.zones.Lounge.playback], [[], 'stopped']);
    await failsWith(run('play'), 'HIFI_REFUSED');
  });

  it('keeps playlists and favourites', async () => {
    const { run } = await house();
    await run('saveQueue', 'Sunday');
    const [first, , , saved] = await run('browse', 'SQ:');
    await run('renamePlaylist', { ...saved, name: 'Sunday, late' });
    await run('deletePlaylist', first);
    assert.deepEqual(titles(await run('browse', 'SQ:')), ['Dinner', 'Evening', 'Sunday, late']);
    await run('addFavourite', saved);
    const [favourite] = await run('browse', 'FV:');
    assert.deepEqual([favourite.id, favourite.favourite], [saved.id, true]);
    await run('deleteFavourite', favourite);
    assert.deepEqual(await run('browse', 'FV:'), []);
  });

  it('plays a station but does not queue it, and stops it on pause', async () => {
    const { rig, run } = await house();
    const [station] = await run('search', { text: 'jazz', service: 'Radio' });
    for (const command of ['playNext', 'addToQueue', 'replaceQueue'])
      await failsWith(run(command, station), 'HIFI_REFUSED');
    await run('playNow', station);
    assert.equal((await rig.send('playback', 'toggle', { zone: 'Lounge' })).payload, 'stopped');
  });

  it('reports progress, and goes on to the next track', async () => {
    const { rig, run } = await house();
    await run('play');
    assert.equal((await run('seek', 50)).position, 102);
    await rig.tick(10_000);
    assert.equal(rig.state.zones.Lounge.position, 112);
    await rig.tick(100_000);
    assert.equal(rig.state.zones.Lounge.title, 'Summer, Presto');
  });

  for (const encoding of ['utf8', 'utf16']) {
    it(`serves players that come and go in ${encoding}`, async () => {
      const { rig, run } = await house({ options: { encoding } });
      const name = '楼上, Café';
      rig.simulator.addPlayer(name);
      await rig.tick(100);
      await run('volume', 33, name);
      await run('playNow', (await run('search', '传统', name))[0], name);
      assert.deepEqual([rig.simulator.read(name).volumeNative, rig.state.zones[name].title], [33, '高山流水']);
      rig.simulator.removePlayer(name);
      await rig.tick(100);
      assert.equal(rig.state.zones[name], undefined);
    });
  }

  it('speaks ASCII, on the port that goes with it', async () => {
    const { rig, run } = await house({ options: { encoding: 'ascii' } });
    assert.deepEqual([titles(await run('search', 'dvorak')), rig.device.settings.port], [['Anton?n Dvo??k'], 6669]);
  });

  it('refuses when told to, with or without a reply of its own', async () => {
    const { rig, run } = await house();
    rig.unit.refusing = true;
    await failsWith(run('muteOn'), 'HIFI_REFUSED');
    await failsWith(run('deletePlaylist', 'SQ:1'), 'HIFI_REFUSED');
    assert.equal(rig.simulator.read('Lounge').mute, false);
  });

  it('takes the first command after a silence of any length', async () => {
    for (const ms of [0, 2500, 5000, 9000, 60_000]) {
      const { rig, run } = await house();
      rig.unit.silent = true;
      await failsWith(run('muteOn'), 'HIFI_TIMEOUT');
      await rig.tick(ms);
      rig.unit.silent = false;
      assert.deepEqual(await run('volume', 5), { player: 'Lounge', volume: 5, fixed: false });
      assert.equal(rig.state.connection, 'online');
    }
  });

  it('needs one round trip for each of a run of commands', async () => {
    const { rig } = await house();
    const start = rig.clock.now();
    const results = Array.from({ length: 100 }, (_, count) => rig.start('mute', count % 2 === 0, { zone: 'Study' }));
    await rig.clock.wait(Promise.all(results));
    assert.deepEqual([rig.take().length, rig.clock.now() - start], [100, 100]);
  });
});
