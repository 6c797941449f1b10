import assert from 'node:assert/strict';
import { failsWith } from '../../support/rig';
import { inTurn, keysOf, scripted, sent, simulated } from '../scripted';

describe('Nexus: control of an iPod', () => {
  it('is taken when a command needs it, and again after the timeout', async () => {
    const rig = await simulated();
    assert.equal(rig.simulator.docks.held, undefined);
    assert.equal((await rig.send('playback', 'play')).payload, 'playing');
    assert.equal((await rig.send('playback', 'toggle')).payload, 'paused');
    assert.deepEqual(sent(rig), ['I_SLOT1', 'I_PLYCONT 10', 'I_GETPLYSTAT', 'I_PLYCONT 01', 'I_GETPLYSTAT']);
    assert.equal(rig.state.ipodControl, 1);
    await rig.tick(32_100);
    assert.equal(rig.state.ipodControl, null);
    await rig.send('playback', 'next');
    assert.equal(sent(rig)[0], 'I_SLOT1');
  });

  it('is taken afresh just before the timeout, and after a refusal', async () => {
    const rig = await scripted({ 'I_SETCURPLYTR 9': 'ERR' });
    await rig.command('ipodClearSelection');
    await rig.tick(31_000);
    await failsWith(rig.command('ipodPlayTrack', 9), 'HIFI_REFUSED', /docked/);
    await rig.command('ipodClearSelection');
    assert.deepEqual(sent(rig), ['I_SLOT1', 'I_RESDBSEL', 'I_SLOT1', 'I_SETCURPLYTR 9', 'I_SLOT1', 'I_RESDBSEL']);
  });

  it('is refused while a keypad has it', async () => {
    const rig = await simulated();
    rig.simulator.docks.ipods[1].inUse = true;
    await failsWith(rig.send('playback', 'play'), 'HIFI_REFUSED', /in use by a keypad/);
    assert.deepEqual(sent(rig), ['I_SLOT1']);
  });

  it("goes to the zone's iPod, else to the one last taken", async () => {
    const rig = await simulated();
    const name = async (zone?) => (await rig.command('ipodGetName', null, { zone })).payload.name;
    assert.deepEqual([await name(2), await name()], ['iPod', 'House iPod']);
    assert.deepEqual(sent(rig), ['I_SLOT2', 'I_REQIPODNAM', 'I_RELIPOD', 'I_SLOT1', 'I_REQIPODNAM']);
    await rig.command('ipodTake', 2);
    assert.deepEqual([await name(), await name(1), await name(4)], ['iPod', 'House iPod', 'iPod']);
  });

  it('is given back after get, after ipodHold and on close', async () => {
    const rig = await simulated({ options: { ipodHold: 5 } });
    const { docks } = rig.simulator;
    assert.deepEqual([(await rig.send('playback', 'get')).payload, docks.held], ['paused', undefined]);
    await rig.send('playback', 'play');
    await rig.tick(4900);
    assert.equal(docks.held, 1);
    await rig.tick(200);
    assert.equal(docks.held, undefined);
    await rig.send('playback', 'pause');
    await rig.close();
    assert.equal(docks.held, undefined);
  });

  it('is not taken for a zone on another source', async () => {
    const rig = await simulated();
    await failsWith(rig.send('playback', 'play', { zone: 3 }), 'HIFI_REFUSED', /input5 or input6/);
    assert.equal((await rig.send('playback', 'get', { zone: 3 })).payload, null);
    assert.deepEqual(sent(rig), []);
  });

  it('waits for an iPod that is slow to obey, and does not confirm one that never does', async () => {
    const rig = await scripted({ I_GETPLYSTAT: inTurn('Paused', 'Playing', 'Stopped') });
    const outcome = ({ payload, confirmed }) => [payload, confirmed];
    assert.deepEqual(outcome(await rig.send('playback', 'play')), ['playing', true]);
    assert.deepEqual(outcome(await rig.send('playback', 'play')), ['stopped', false]);
  });
});

describe('Nexus: winding an iPod', () => {
  const ENDINGS = {
    'after 2 s': (rig) => rig.tick(2000),
    'on close': (rig) => rig.close(),
    'before another key': (rig) => rig.send('playback', 'pause'),
    'before the other iPod is taken': (rig) => rig.send('playback', 'play', { zone: 2 }),
    'when a lost link returns': async (rig) => {
      rig.unit.unplugged = true;
      await rig.tick(40_000);
      rig.unit.unplugged = false;
      await rig.tick(3000);
    },
  };
  for (const [when, end] of Object.entries(ENDINGS)) {
    it(`ends ${when}`, async () => {
      const rig = await simulated();
      await rig.send('playback', 'forward');
      assert.equal(rig.simulator.docks.ipods[1].winding, true);
      await end(rig);
      assert.equal(rig.simulator.docks.ipods[1].winding, false);
    });
  }

  it('ends even if the OKs of its start and its end are lost', async () => {
    const rig = await scripted({ 'I_PLYCONT 06': null, 'I_PLYCONT 07': inTurn(null, 'OK') });
    await failsWith(rig.send('playback', 'rewind'), 'HIFI_TIMEOUT');
    await rig.tick(20_000);
    const keys = sent(rig).filter((body) => body.startsWith('I_PLYCONT'));
    assert.deepEqual(keys, ['I_PLYCONT 06', 'I_PLYCONT 07', 'I_PLYCONT 07']);
  });
});

describe('Nexus: browsing an iPod', () => {
  async function list(lines, count) {
    const rig = await scripted({ [`I_RETCATDBREC 02,0,${count}`]: lines });
    const result = rig.command('ipodList', { category: 'artist', count });
    return { rig, names: await result.then(({ payload }) => payload.names).catch((error) => error.code) };
  }

  it('counts once, pages to the end and never past it', async () => {
    const rig = await simulated();
    const page = async (start) => (await rig.command('ipodList', { category: 'artist', start, count: 4 })).payload;
    assert.deepEqual((await page(0)).names, ['Bach', 'Beethoven', 'Chopin', 'Debussy']);
    assert.deepEqual(await page(4), { category: 'artist', start: 4, total: 7, names: ['Dvořák', 'Mozart', 'Vivaldi'] });
    assert.deepEqual((await page(8)).names, []);
    await failsWith(rig.command('ipodSelect', { category: 'artist', index: 7 }), 'HIFI_BAD_VALUE', /0 to 6/);
    assert.deepEqual(sent(rig), ['I_SLOT1', 'I_GETNUMCATDBREC 02', 'I_RETCATDBREC 02,0,4', 'I_RETCATDBREC 02,4,3']);
  });

  it('narrows the selection down to a track, which plays', async () => {
    const rig = await simulated();
    await rig.command('ipodSelect', { category: 'artist', index: 0 });
    await rig.command('ipodSelect', { category: 'album', index: 1 });
    await rig.command('ipodSelect', { category: 'track', index: 2 });
    await rig.tick(10);
    const { playback, artist, album, title } = rig.state.zones[1];
    assert.deepEqual([playback, artist, album, title], ['playing', 'Bach', 'Goldberg Variations', 'Variation 2']);
  });

  it('takes OK, ERR, numbers and replies as names', async () => {
    const records = ['ERR', 'OK', '311', 'Playing', 'FM105.9'];
    assert.deepEqual((await list(records, 5)).names, records);
  });

  it('takes reports out of a list, and acts on them', async () => {
    const { rig, names } = await list(['Z020', 'A', 'F03ST', 'Artist1: X', 'B'], 2);
    assert.deepEqual(names, ['A', 'B']);
    assert.deepEqual([rig.state.zones[2].power, rig.state.zones[1].artist, keysOf(rig)], [false, 'X', [['3', 'star']]]);
  });

  it('takes a report for a name if the list ends short, and asks for that zone again', async () => {
    const { rig, names } = await list(['A', 'V0200', 'B'], 3);
    await rig.tick(1000);
    assert.deepEqual(names, ['A', 'V0200', 'B']);
    assert.deepEqual(sent(rig).slice(-3), ['Z02?', 'S02?', 'V02?']);
    assert.ok(!rig.changes.some(({ property }) => property === 'volume'));
  });

  it('asks twice to tell such a name from a true report', async () => {
    const { rig, names } = await list(inTurn(['F04ST', 'A', 'F01PS'], ['F05ST', 'A', 'F01PS']), 2);
    assert.deepEqual(names, ['A', 'F01PS']);
    assert.deepEqual(keysOf(rig), [
      ['4', 'star'],
      ['5', 'star'],
    ]);
  });

  it('fails on a list that is refused, cut short or drowned in reports', async () => {
    assert.equal((await list('ERR', 1)).names, 'HIFI_REFUSED');
    assert.equal((await list('ERR', 3)).names, 'HIFI_REFUSED');
    assert.equal((await list(['A'], 3)).names, 'HIFI_TIMEOUT');
    const { rig, names } = await list(Array(200).fill('F01ST'), 2);
    assert.deepEqual([names, keysOf(rig).length], ['HIFI_TIMEOUT', 200]);
  });
});

describe("Nexus: an iPod's tracks", () => {
  const CHANGE = ['Artist1: Beck', 'Album1: Sea Change', 'Track1: The Golden Age'];
  const PLAYING = ['Beck', 'Sea Change', 'The Golden Age'];
  const trackOf = (rig, zone = 1) => ['artist', 'album', 'title'].map((name) => rig.state.zones[zone][name]);

  it('show in the zones that listen to that iPod, and only there', async () => {
    const rig = await scripted();
    await rig.push(`${CHANGE.join('\r')}\rTrack2: Other\r`);
    assert.deepEqual([trackOf(rig), rig.state.zones[2].title], [PLAYING, undefined]);
    await rig.push('S025\rS016\r');
    assert.deepEqual([trackOf(rig, 2), trackOf(rig)], [PLAYING, [undefined, undefined, 'Other']]);
    await rig.send('source', 'tuner', { zone: 2 });
    assert.deepEqual(trackOf(rig, 2), [null, null, null]);
  });

  for (const [id, body, reply, field] of [
    ['ipodGetArtist', 'I_GETINDPLYTRART 3', 'Artist1: Asked', 'artist'],
    ['ipodGetAlbum', 'I_GETINDPLYTRALB 3', 'Album1: Asked', 'album'],
    ['ipodGetTitle', 'I_GETINDPLYTRTIT 3', 'Track1: Asked', 'title'],
  ]) {
    it(`tells the reply to ${id} from a track change before or after it`, async () => {
      for (const lines of [
        [...CHANGE, reply],
        [reply, ...CHANGE],
      ]) {
        const rig = await scripted({ [body]: lines });
        assert.equal((await rig.command(id, 3)).payload[field], 'Asked');
        assert.deepEqual(trackOf(rig), PLAYING);
        assert.ok(!rig.changes.some(({ value }) => value === 'Asked'));
      }
    });
  }

  it('does not take a late reply for a track change', async () => {
    const rig = await scripted({ 'I_GETINDPLYTRTIT 3': null });
    await failsWith(rig.command('ipodGetTitle', 3), 'HIFI_TIMEOUT');
    await rig.push('Track1: Asked\r');
    assert.equal(rig.state.zones[1].title, undefined);
  });

  it('turns reporting on in either spelling, and again with control if it was refused without', async () => {
    const rig = await scripted({ I_METADATAAON: 'ERR', I_METADATAON: inTurn('ERR', 'OK') });
    await rig.command('ipodTake', 1);
    await rig.command('ipodTake', 1);
    assert.deepEqual(sent(rig), ['I_SLOT1', 'I_METADATAAON', 'I_METADATAON', 'I_SLOT1']);
  });

  it('leaves reporting off on a new link once a flow has turned it off', async () => {
    const rig = await scripted();
    await rig.command('ipodMetadataOff');
    rig.take();
    await rig.hangUp();
    await rig.tick(5000);
    const bodies = sent(rig, true);
    assert.deepEqual([bodies.includes('V16?'), bodies.filter((body) => body.startsWith('I_'))], [true, []]);
  });

  it('forgets the playback state when a keypad may have changed it', async () => {
    const rig = await simulated();
    await rig.send('playback', 'get');
    rig.simulator.pressKey('1', 'pause');
    await rig.tick(10);
    assert.equal(rig.state.zones[1].playback, undefined);
    assert.equal((await rig.send('playback', 'get')).payload, 'playing');
  });
});
