import assert from 'node:assert/strict';
import { failsWith, hex, ScriptedRig } from '../../support/rig';
import { MODEL, scripted } from '../scripted';

const study = { zone: 'Study' };
const trackLine = (title) => `~TRACK,Study,""a"",""b"",""${title}"",,1,2,9`;
const outcome = ({ payload, confirmed }) => [payload, confirmed];

describe('lode: replies', () => {
  it("gives each error's meaning, and goes on", async () => {
    const rig = await scripted();
    for (const [index, meaning] of ['unsupported command', 'internal error', 'unsupported encoding'].entries()) {
      rig.script['#PLAY,Study'] = `~ERROR,${index + 1}`;
      await failsWith(rig.command('play', undefined, study), 'HIFI_REFUSED', new RegExp(meaning));
    }
    assert.match(rig.notices[0], /6668 is UTF-16/);
    assert.equal((await rig.command('ping')).confirmed, true);
  });

  it('waits for the ping after an error, so that its answer does not end the next command', async () => {
    const rig = await scripted({ '#PLAYNEXT,Study,""a""': '~ERROR,2', '#PLAYNEXT,Study,""b""': '~ERROR,1' });
    const [first, second] = ['a', 'b'].map((uri) => rig.start('command', uri, { command: 'playNext', ...study }));
    await rig.tick(100);
    await failsWith(first, 'HIFI_REFUSED', /error 2/);
    await failsWith(second, 'HIFI_REFUSED', /error 1/);
  });

  it('tries the other spelling after error 1, and keeps to the one that works', async () => {
    const rig = await scripted({
      '#PLAYMODE,Study,REPEAT_ALL': '~ERROR,1',
      '#SETPLAYMODE,Study,REPEAT_ALL': '~PLAYMODE,Study,REPEAT_ALL',
      '#SETPLAYMODE,Study,SHUFFLE': '~PLAYMODE,Study,SHUFFLE',
      '?CURRENTQUEUEITEM,Study': '~ERROR,1',
      '#CURRENTQUEUEITEM,Study': '~CURRENTQUEUEITEM,Study,10',
      '?VERSION': '~ERROR,1',
      '#VERSION': '~VERSION,1.5,1.5.6',
    });
    assert.deepEqual([rig.greeting.slice(-2), rig.state.firmware], [['?VERSION', '#VERSION'], '1.5.6']);
    await rig.command('playMode', 'repeatAll', study);
    await rig.command('playMode', 'shuffle', study);
    assert.deepEqual(rig.lines(), Object.keys(rig.script).slice(0, 3));
    assert.deepEqual((await rig.command('getQueueItem', undefined, study)).payload, { player: 'Study', item: 10 });
  });

  it('does not try the other spelling after another error', async () => {
    const rig = await scripted({ '#PLAYMODE,Study,SHUFFLE': '~ERROR,2' });
    await failsWith(rig.command('playMode', 'shuffle', study), 'HIFI_REFUSED');
    assert.equal(rig.lines().length, 1);
  });

  it('takes neither another player nor an earlier level for the result', async () => {
    const rig = await scripted({ '#VOLUME,Study,40': ['~VOLUME,Lounge,40', '~VOLUME,Study,20', '~VOLUME,Study,40'] });
    assert.deepEqual(outcome(await rig.send('volume', 40, study)), [40, true]);
    assert.equal(rig.state.zones.Lounge.volume, 40);
  });

  it('outputs the level that the player settled on, not confirmed', async () => {
    const rig = await scripted({ '#VOLUME,Study,90': '~VOLUME,Study,60' });
    assert.deepEqual(outcome(await rig.send('volume', 90, study)), [60, false]);
  });

  it('does not time out when there was nothing to change and so nothing to report', async () => {
    const rig = await scripted();
    assert.deepEqual(outcome(await rig.send('playback', 'pause', study)), ['paused', false]);
    assert.deepEqual(outcome(await rig.command('removeMember', undefined, study)), [null, false]);
    assert.deepEqual(outcome(await rig.command('seek', 10, study)), [null, false]);
  });

  it('times out without a promised report, and never repeats the command', async () => {
    const rig = await scripted();
    await failsWith(rig.send('playback', 'next', study), 'HIFI_TIMEOUT');
    await rig.tick(10_000);
    assert.equal(rig.lines().filter((line) => line === '#NEXT,Study').length, 1);
    assert.equal(rig.state.connection, 'online');
  });

  it("does not take the end of one command's reports for the result of the next", async () => {
    const rig = await scripted({
      '#REORDERTRACKINQUEUE,Study,1,2': ['~QUEUE,Study,1,{Q:0/1,""a"",""b"",}', '~QUEUECHANGED,Study,1'],
      '#REMOVEFROMQUEUE,Study,99': '~ERROR,2',
      '#MUTE,Study,ON': '~MUTE,Study,1',
    });
    const moved = rig.start('command', { item: 1, to: 2 }, { command: 'reorderQueue', ...study });
    const removed = rig.start('command', 99, { command: 'removeFromQueue', ...study });
    assert.deepEqual(outcome(await rig.send('mute', true, study)), [true, true]);
    assert.equal((await moved).confirmed, true);
    await failsWith(removed, 'HIFI_REFUSED');
  });

  it('takes a track that began by itself neither for a success nor for the new track', async () => {
    const rig = await scripted({
      '#PLAYNOW,Study,""bad""': [trackLine('Old'), '~ERROR,2'],
      '#PLAYNOW,Study,""good""': [trackLine('Old'), trackLine('New')],
    });
    await failsWith(rig.command('playNow', 'bad', study), 'HIFI_REFUSED');
    assert.equal((await rig.command('playNow', 'good', study)).payload.title, 'New');
  });

  it("still waits for a promised report that the ping's answer has overtaken", async () => {
    const rig = await scripted();
    const playing = rig.start('command', 'a', { command: 'playNow', ...study });
    await rig.tick(5000);
    await rig.push(`${trackLine('New')}\r\n`);
    assert.deepEqual([(await playing).payload.title, (await playing).confirmed], ['New', true]);
  });

  it('does not time out on a server that answers a move only with a change of the queue', async () => {
    const rig = await scripted({ '#REORDERTRACKINQUEUE,Study,1,2': '~QUEUECHANGED,Study,2' });
    assert.deepEqual(outcome(await rig.command('reorderQueue', { item: 1, to: 2 }, study)), [null, false]);
  });

  it('does not blame a late error on the next command', async () => {
    const rig = await scripted({ '#PING': ['~ERROR,2', '~ACK'], '#MUTE,Study,ON': '~MUTE,Study,1' });
    const missed = rig.start('playback', 'play', study);
    assert.deepEqual(outcome(await rig.send('mute', true, study)), [true, true]);
    await failsWith(missed, 'HIFI_TIMEOUT');
  });

  it('does not let the late answer to a ping end the next command', async () => {
    const rig = await scripted({ '#PING': [], '#PLAYNEXT,Study,""b""': '~ERROR,2' });
    const missed = rig.start('command', 'a', { command: 'playNext', ...study });
    await rig.tick(100);
    Object.assign(rig.script, { '#PING': '~ACK', '?PLAYERS': ['~ACK', '~PLAYERS,Lounge,Study,Bedroom'] });
    await failsWith(rig.command('playNext', 'b', study), 'HIFI_REFUSED');
    await failsWith(missed, 'HIFI_TIMEOUT');
  });

  it('takes only the page that was asked for', async () => {
    const row = (id) => `{""${id}"",""t"","""",,true,""""}`;
    const rig = await scripted({
      '#BROWSE,Study,""S:"",0,100': [
        `~BROWSE,""A:"",1,1,${row(1)}`,
        `~BROWSE,1,1,${row(2)}`,
        `~BROWSE,""S:"",1,1,${row(3)}`,
      ],
      '#SEARCH,Study,A:,A:ALBUMARTIST:,x,0,100': [`~BROWSE,""S:"",1,1,${row(3)}`, `~BROWSE,1,1,${row(4)}`],
      '?QUEUE,Study,5,1': ['~QUEUE,Study,9,{Q:0/1,""a"",""b"",}', '~QUEUE,Study,9,{Q:0/6,""a"",""b"",}'],
    });
    assert.equal((await rig.command('browse', 'S:', study)).payload[0].id, '3');
    assert.equal((await rig.command('search', 'x', study)).payload[0].id, '4');
    assert.equal((await rig.command('getQueue', { index: 5, count: 1 }, study)).payload[0].item, 6);
  });

  it('reads the criteria once, and again only for a name that is not among them', async () => {
    const line = '#SEARCH,Study,Service:9::,sart,x,0,100';
    const rig = await scripted({ [line]: '~BROWSE,0,0' });
    for (const service of ['Spotify', 'Service:9::']) await rig.command('search', { text: 'x', service }, study);
    await failsWith(rig.command('search', { text: 'x', criterion: 'Genre' }, study), 'HIFI_BAD_VALUE', /Album.*Tracks/);
    assert.deepEqual(rig.lines(), ['?SEARCHCRITERIA', line, line, '?SEARCHCRITERIA']);
  });

  it('sends UTF-16 big-endian until the server shows the other order', async () => {
    const little = (text) => Buffer.from(text, 'utf16le');
    const rig = new ScriptedRig(MODEL, { port: 6668 }, (bytes) => {
      const replies = { '?PLAYERS\r\n': '~PLAYERS,客厅', '#PING\r\n': '~ACK' };
      return little(`${replies[bytes.toString('utf16le')] ?? '~ERROR,3'}\r\n`);
    });
    await rig.tick(500);
    assert.deepEqual(rig.writes[0].bytes, hex('003F 0050 004C 0041 0059 0045 0052 0053 000D 000A'));
    assert.deepEqual(rig.state.players, ['客厅']);
  });

  it('answers telnet negotiation', async () => {
    const rig = await scripted();
    await rig.push(hex('FF FD 1F'));
    assert.deepEqual(rig.takeHex(), ['FF FC 1F']);
  });
});

describe('lode: players', () => {
  it('reads every player when it connects', async () => {
    const { state, greeting } = await scripted();
    assert.equal(greeting.length, 3 + 3 * 6);
    assert.deepEqual(state.players, ['Lounge', 'Study', 'Bedroom']);
    assert.deepEqual(state.zones.Study, {
      ...{ controller: 'Study', group: ['Study'], volume: 20, volumeNative: 20, fixedVolume: false, mute: false },
      ...{ playback: 'paused', playMode: 'normal', nextTitle: 'Another' },
      ...{ title: 'Title', artist: 'Artist', album: 'Album', track: 2, trackCount: 10, duration: 221 },
    });
  });

  it('asks again for players that the server refused to list', async () => {
    const rig = await scripted({ '?PLAYERS': '~ERROR,2', '?ZONES': '~ERROR,2' });
    rig.script = {};
    await rig.tick(21_000);
    assert.deepEqual([rig.state.groups.length, rig.state.zones.Study.volume], [3, 20]);
  });

  it('reads a player that appears, and forgets one that leaves', async () => {
    const rig = await scripted();
    rig.script['?ZONES'] = '~ZONES,{Lounge},{""Attic, north""}';
    await rig.push('~PLAYERS,Lounge,""Attic, north""\r\n');
    assert.deepEqual(rig.state.groups, [{ controller: 'Lounge', members: [] }]);
    await rig.tick(100);
    assert.deepEqual(Object.keys(rig.state.zones), ['Lounge', 'Attic, north']);
    assert.equal(rig.state.zones['Attic, north'].volume, 20);
    assert.ok(rig.lines().includes('?VOLUME,""Attic, north""'));
    await failsWith(rig.send('volume', 5, study), 'HIFI_BAD_VALUE', /no zone "Study"/);
  });

  it('sends nothing to a player that left while the command waited', async () => {
    const rig = await scripted({ '#MUTE,Lounge,ON': ['~PLAYERS,Lounge', '~MUTE,Lounge,1'] });
    rig.start('mute', true, { zone: 'Lounge' });
    await failsWith(rig.send('mute', true, study), 'HIFI_REFUSED', /left the server/);
    assert.deepEqual(rig.lines(), ['#MUTE,Lounge,ON']);
  });

  it('checks the list, and wipes nothing, when a message does not fit it', async () => {
    const rig = await scripted();
    for (const line of ['~VOLUME,Garage,5', '~ZONES,{Lounge}']) {
      await rig.push(`${line}\r\n`);
      await rig.tick(100);
      assert.deepEqual(rig.lines(), ['?PLAYERS']);
      assert.deepEqual([Object.keys(rig.state.zones).length, rig.state.zones.Study.volume], [3, 20]);
    }
  });

  it('has no level on a fixed output, until the output is variable again', async () => {
    const rig = await scripted({ '#VOLUME,Study,30': '~VOLUME,Study,-1' });
    await failsWith(rig.send('volume', 30, study), 'HIFI_UNSUPPORTED', /fixed output/);
    rig.lines();
    await failsWith(rig.send('volume', 'up', study), 'HIFI_UNSUPPORTED');
    await failsWith(rig.command('volume', 30, study), 'HIFI_UNSUPPORTED', /fixed output/);
    assert.deepEqual([rig.lines(), rig.state.zones.Study.volume, rig.state.zones.Study.fixedVolume], [[], null, true]);
    await rig.push('~VOLUME,Study,15\r\n');
    assert.equal(rig.state.zones.Study.volume, 15);
    assert.ok(rig.describe().zones[1].controls.includes('volume'));
  });

  it('clears the position, and whatever a new track lacks', async () => {
    const rig = await scripted();
    await rig.push('~TRACKPROGRESS,Study,221,22,10,00:22,03:41,03:19\r\n');
    await rig.command('getTrack', undefined, study);
    assert.equal(rig.state.zones.Study.position, 22);
    await rig.push('~TRACK,Study,"""","""",""Radio"",null,0,0,0\r\n');
    const { title, artist, position, duration } = rig.state.zones.Study;
    assert.deepEqual([title, artist, position, duration], ['Radio', null, null, null]);
  });

  it('passes on each change of the queue', async () => {
    const rig = await scripted();
    await rig.push('~QUEUECHANGED,Study,12\r\n~QUEUECHANGED,Study,12\r\n');
    const events = rig.changes.filter(({ property }) => property === 'queueChanged').map(({ value }) => value);
    assert.deepEqual(events, [{ count: 12 }, { count: 12 }]);
  });

  it("takes the controller's report as the result of a member's command", async () => {
    const rig = await scripted({ '#PLAY,Study': '~TRANSPORT,Lounge,PLAYING' });
    await rig.push('~ZONES,{Lounge,Study},{Bedroom}\r\n');
    await rig.tick(100);
    assert.deepEqual(outcome(await rig.send('playback', 'play', study)), ['playing', true]);
    await rig.push('~VOLUME,Lounge,50\r\n');
    assert.deepEqual([rig.state.zones.Study.volume, rig.state.zones.Bedroom.playback], [20, 'paused']);
  });
});
