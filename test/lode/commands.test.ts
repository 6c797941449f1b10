import assert from 'node:assert/strict';
import { failsWith } from '../support/rig';
import { scripted } from './scripted';

const URI = 'x-file-cifs://mac/itunes/Alif%20Tree/French%20Cuisine/02%20Belle%201.mp3';
const TRACK = '~TRACK,Study,""French Cuisine"",""Alif Tree"",""Belle"",,2,10,221';
const PROGRESS = '~TRACKPROGRESS,Study,221,22,10,00:22,03:41,03:19';
const APART = '~ZONES,{Lounge},{Study},{Bedroom}';
const AMBIGUOUS = /^#(NEXT|PREVIOUS|PLAYNOW|[A-Z]+QUEUE),/;
const study = { zone: 'Study' };

/** Command, value, the line as the vendor spells it, its reply, and what the server says beforehand. */
const ROWS = [
  ['ping', undefined, '#PING', '~ACK'],
  ['getVersion', undefined, '?VERSION', '~VERSION,1.5,1.5.6'],
  ['getPlayers', undefined, '?PLAYERS', '~PLAYERS,Lounge,Study,Bedroom'],
  ['getGroups', undefined, '?ZONES', APART],
  ['addMember', 'study', '#ADDMEMBER,Lounge,Study', '~ZONES,{Lounge, Study},{Bedroom}'],
  ['removeMember', undefined, '#REMOVEMEMBER,Study', APART, '~ZONES,{Lounge,Study},{Bedroom}'],
  ['removeAllMembers', undefined, '#REMOVEALLMEMBERS,Study', APART, '~ZONES,{Study,Lounge,Bedroom}'],
  ['partyMode', undefined, '#PARTYMODE,Lounge', '~ZONES,{Lounge,Study,Bedroom}'],
  ['getVolume', undefined, '?VOLUME,Study', '~VOLUME,Study,20'],
  ['volume', 35, '#VOLUME,Study,35', '~VOLUME,Study,35'],
  ['muteOn', undefined, '#MUTE,Study,ON', '~MUTE,Study,1'],
  ['muteOff', undefined, '#MUTE,Study,OFF', '~MUTE,Study,0', '~MUTE,Study,1'],
  ['getMute', undefined, '?MUTE,Study', '~MUTE,Study,1'],
  ['pause', undefined, '#PAUSE,Study', '~TRANSPORT,Study,PAUSED_PLAYBACK', '~TRANSPORT,Study,PLAYING'],
  ['play', undefined, '#PLAY,Study', '~TRANSPORT,Study,PLAYING'],
  ['previous', undefined, '#PREVIOUS,Study', TRACK],
  ['next', undefined, '#NEXT,Study', TRACK],
  ['getPlayback', undefined, '?TRANSPORT,Study', '~TRANSPORT,Study,PLAYING'],
  ['getTrack', undefined, '?TRACK,Study', TRACK],
  ['getNextTrack', undefined, '?NEXTTRACK,Study', '~NEXTTRACK,Study,My Soul'],
  ['seek', 10, '#SEEK,Study,10,100', PROGRESS],
  ['seek', 12.5, '#SEEK,Study,1250,10000', PROGRESS],
  ['seek', { position: 30, of: 221 }, '#SEEK,Study,30,221', PROGRESS],
  ['fastForward', 5, '#FASTFORWARD,Study,5', PROGRESS],
  ['rewind', 5, '#REWIND,Study,5', PROGRESS],
  ['playMode', 'REPEAT_ALL', '#PLAYMODE,Study,REPEAT_ALL', '~PLAYMODE,Study,REPEAT_ALL'],
  ['playMode', 'shuffle', '#PLAYMODE,Study,SHUFFLE', '~PLAYMODE,Study,SHUFFLE'],
  ['playMode', 'shuffleNoRepeat', '#PLAYMODE,Study,SHUFFLE_NOREPEAT', '~PLAYMODE,Study,SHUFFLE_NOREPEAT'],
  ['playMode', 'normal', '#PLAYMODE,Study,NORMAL', '~PLAYMODE,Study,NORMAL', '~PLAYMODE,Study,SHUFFLE'],
  ['getPlayMode', undefined, '?PLAYMODE,Study', '~PLAYMODE,Study,NORMAL'],
  ['browse', { count: 10 }, '#BROWSE,Study,"""",0,10', '~BROWSE,""",0,0'],
  ['browse', undefined, '#BROWSE,Study,"""",0,100', '~BROWSE,"""",0,0'],
  ['browse', { id: 'A:a,b', index: 20 }, '#BROWSE,Study,""A:a,b"",20,100', '~BROWSE,""A:a,b"",0,0'],
  ['playNow', URI, `#PLAYNOW,Study,""${URI}""`, ['~QUEUECHANGED,Study,0', TRACK, '~NEXTTRACK,Study,']],
  ['playNext', URI, `#PLAYNEXT,Study,""${URI}""`],
  ['addToQueue', { uri: URI }, `#ADDTOQUEUE,Study,""${URI}""`],
  ['replaceQueue', URI, `#REPLACEQUEUE,Study,""${URI}""`],
  ['addFavourite', { uri: URI, parentUri: 'x:a,b' }, `#ADDTOFAV,Study,""${URI}"",""x:a,b""`],
  ['deleteFavourite', URI, `#DELETEFAV,Study,""${URI}""`],
  ['getSearchCriteria', undefined, '?SEARCHCRITERIA', '~SEARCHCRITERIA,A:,Music Library,{A:ALBUM:,Album}'],
  ['search', { text: 'freq', count: 10 }, '#SEARCH,Study,A:,A:ALBUMARTIST:,freq,0,10', '~BROWSE,0,0'],
  [
    'search',
    { text: 'jazz', service: 'tunein', criterion: 'show' },
    '#SEARCH,Study,Service:254::,search:show,jazz,0,100',
    '~BROWSE,0,0',
  ],
  ['deletePlaylist', 'SQ:3', '#DELETEPLAYLIST,Study,SQ:3'],
  [
    'renamePlaylist',
    { id: 'SQ:3', title: 'Bad name', name: 'Good' },
    '#RENAMEPLAYLIST,Study,SQ:3,""Bad name"",""Good""',
  ],
  ['getQueue', { index: 0, count: 6 }, '?QUEUE,Study,0,6', '~QUEUE,Study,0'],
  ['getQueueItem', undefined, '?CURRENTQUEUEITEM,Study', '~CURRENTQUEUEITEM,Study,10'],
  ['clearQueue', undefined, '#CLEARQUEUE,Study', '~QUEUECHANGED,Study,0'],
  ['playQueueItem', 3, '#PLAYQUEUE,Study,3', '~QUEUECHANGED,Study,0'],
  ['removeFromQueue', '3', '#REMOVEFROMQUEUE,Study,3', '~QUEUECHANGED,Study,12'],
  ['reorderQueue', { item: 3, to: 8 }, '#REORDERTRACKINQUEUE,Study,3,8', '~QUEUE,Study,1,{Q:0/1,""a"",""b"",}'],
  ['saveQueue', 'Test', '#SAVEQUEUE,Study,Test', '~QUEUECHANGED,Study,12'],
];

describe('lode: commands', () => {
  for (const [command, value, line, reply, before] of ROWS) {
    it(`${command} sends ${line}`, async () => {
      const rig = await scripted({ [line]: reply });
      if (command === 'search') await rig.command('getSearchCriteria');
      if (before) await rig.push(`${before}\r\n`);
      await rig.tick(100);
      rig.lines();
      const { confirmed } = await rig.command(command, value, { zone: line.split(',')[1] });
      const sent = rig.writes.filter(({ label }) => label === command).map(({ bytes }) => String(bytes));
      const needsPing = reply === undefined || reply === PROGRESS || AMBIGUOUS.test(line);
      assert.deepEqual(sent, needsPing ? [`${line}\r\n`, '#PING\r\n'] : [`${line}\r\n`]);
      assert.equal(confirmed, reply !== undefined);
    });
  }

  it('has a row above for every command', async () => {
    const listed = (await scripted()).describe().commands.map(({ id }) => id);
    assert.deepEqual(new Set(listed), new Set([...ROWS.map(([id]) => id), 'raw']));
  });

  it('winds by ten seconds, and stops by pausing', async () => {
    const rig = await scripted({ '#PAUSE,Study': '~TRANSPORT,Study,STOPPED' });
    await rig.push('~TRANSPORT,Study,PLAYING\r\n');
    for (const action of ['forward', 'rewind']) await rig.send('playback', action, study);
    assert.equal((await rig.send('playback', 'stop', study)).payload, 'stopped');
    assert.deepEqual(rig.lines(), ['#FASTFORWARD,Study,10', '#PING', '#REWIND,Study,10', '#PING', '#PAUSE,Study']);
  });

  it('sends no text that could end a field or start a command', async () => {
    const rig = await scripted({}, { unsafe: true });
    const breaks = ['a\r\n#PLAY,Study', 'a\nb', 'a\u2028b', 'a\u0085b', 'a\0b', 'a\ud800'];
    const places = [
      ['browse', (text) => text],
      ['playNow', (uri) => ({ uri })],
      ['addFavourite', (parentUri) => ({ uri: 'u', parentUri })],
      ['renamePlaylist', (name) => ({ id: 'SQ:1', title: 't', name })],
      ['renamePlaylist', (title) => ({ id: 'SQ:1', title, name: 'n' })],
      ['renamePlaylist', (id) => ({ id, title: 't', name: 'n' }), 'bare'],
      ['deletePlaylist', (text) => text, 'bare'],
      ['saveQueue', (text) => text, 'bare'],
      ['search', (text) => text, 'bare'],
      ['search', (criterion) => ({ text: 't', criterion }), 'bare'],
      ['addMember', (text) => text, 'bare'],
    ];
    for (const [command, valueOf, bare] of places) {
      for (const text of [...breaks, 'a"",""b', '"a', 'a"', ...(bare ? [' ""a'] : [])]) {
        await failsWith(rig.command(command, valueOf(text), study), 'HIFI_BAD_VALUE');
      }
    }
    for (const text of breaks.slice(0, -1)) await failsWith(rig.command('raw', text), 'HIFI_BAD_VALUE', /one line/);
    assert.deepEqual(rig.lines(), []);
  });

  it('says what is wrong with a value', async () => {
    const rig = await scripted();
    const cases = [
      ['addMember', 'Garage', /no player "Garage".*Lounge, Study, Bedroom/],
      ['addMember', 'Study', /cannot join itself/],
      ['seek', { position: 5, of: 4 }, /past the end/],
      ['playQueueItem', 0, /from 1/],
      ['playNow', { id: 'A:', title: 'Music Library', uri: '' }, /has no URI. Open it with browse/],
      ['playNow', '', /blank/],
      ['search', ' ', /blank/],
      ['browse', { count: 10_001 }, /browse/],
    ];
    for (const [command, value, text] of cases)
      await failsWith(rig.command(command, value, study), 'HIFI_BAD_VALUE', text);
    await failsWith(rig.command('play'), 'HIFI_BAD_VALUE', /several players/);
    assert.deepEqual(rig.lines(), []);
  });

  it('sends in ASCII only what ASCII has', async () => {
    for (const settings of [{ port: 6669 }, { options: { encoding: 'ascii' } }]) {
      const rig = await scripted({}, settings);
      await failsWith(rig.command('search', 'Dvořák', study), 'HIFI_BAD_VALUE', /"ř" cannot be sent in ASCII/);
      assert.deepEqual(rig.lines(), []);
    }
  });

  it('takes no unasked report for the reply to a raw line', async () => {
    const rig = await scripted(
      {
        '?VOLUME,Study': [PROGRESS, '~VOLUME,Lounge,5', '~VOLUME,Study,20'],
        '#HUSH,Study': [APART, PROGRESS],
        '#PING,1': '~ACK',
      },
      { unsafe: true },
    );
    assert.deepEqual((await rig.command('raw', '?VOLUME,Study')).payload, {
      player: 'Study',
      volume: 20,
      fixed: false,
    });
    assert.equal((await rig.command('raw', '#HUSH,Study')).confirmed, false);
    // The unasked level has set off a new reading, which must end first.
    delete rig.script['?VOLUME,Study'];
    await rig.tick(1000);
    rig.lines();
    await rig.command('raw', '#PING,1');
    assert.deepEqual(rig.lines(), ['#PING,1']);
  });

  it('confirms each documented line that has a reply when it is sent raw', async () => {
    for (const [, , line, reply] of ROWS) {
      const rig = await scripted({ [line]: reply }, { unsafe: true });
      assert.equal((await rig.command('raw', line)).confirmed, reply !== undefined, line);
    }
  });

  it('frames a raw line, and outputs the first message that could be its reply', async () => {
    const rig = await scripted({ '?ALARM,Study': ['~MUTE,Lounge,1', '~ALARM,Study,7'] }, { unsafe: true });
    assert.deepEqual((await rig.command('raw', '?ALARM,Study')).payload, { name: 'ALARM', fields: ['Study', '7'] });
    assert.equal((await rig.command('raw', '#HUSH')).confirmed, false);
    assert.equal((await rig.command('raw', '#PING')).confirmed, true);
    assert.deepEqual(rig.lines(), ['?ALARM,Study', '#PING', '#HUSH', '#PING', '#PING']);
  });
});
