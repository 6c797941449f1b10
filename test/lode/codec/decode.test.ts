import assert from 'node:assert/strict';
import { CRITERIA, read } from '../scripted';

// The examples are the vendor's, with the server's address replaced.
const ART = 'http://127.0.0.1:8080/img=';
const player = 'Study';
const alone = (controller) => ({ controller, members: [] });
const album = { type: 'track', player, album: 'French Cuisine', artist: 'Alif Tree', duration: 221 };
const titleOf = (field) => read(`~TRACK,Study,""a"",""b"",${field},,1,1,1`)[0].title;

describe('lode: decoding', () => {
  const EXAMPLES = {
    '~ZONES, {Study}, {Living Room}': { type: 'groups', groups: [alone('Study'), alone('Living Room')] },
    '~ZONES,{Lounge, Study},{Bedroom}': {
      type: 'groups',
      groups: [{ controller: 'Lounge', members: ['Study'] }, alone('Bedroom')],
    },
    '~ZONES,{Lounge},{Study},{Bedroom}': { type: 'groups', groups: ['Lounge', 'Study', 'Bedroom'].map(alone) },
    '~ZONES,{Lounge,Study,Bedroom}': {
      type: 'groups',
      groups: [{ controller: 'Lounge', members: ['Study', 'Bedroom'] }],
    },
    '~PLAYERS, Study,Living Room': { type: 'players', players: ['Study', 'Living Room'] },
    '~PLAYERS': { type: 'players', players: [] },
    '~VOLUME, Study,100': { type: 'volume', player, volume: 100, fixed: false },
    '~VOLUME,Study,-1': { type: 'volume', player, volume: null, fixed: true },
    '~MUTE,Study,1': { type: 'mute', player, mute: true },
    '~MUTE,Study,0': { type: 'mute', player, mute: false },
    '~TRANSPORT,Study,PAUSED_PLAYBACK': { type: 'playback', player, playback: 'paused' },
    '~TRANSPORT,Study,PLAYING': { type: 'playback', player, playback: 'playing' },
    '~TRANSPORT,Study,STOPPED': { type: 'playback', player, playback: 'stopped' },
    '~TRANSPORT,Study,TRANSITIONING': { type: 'playback', player, playback: 'TRANSITIONING' },
    [`~TRACK,Study,""French Cuisine"",""Alif Tree"",""Deadly Species"",${ART}-1161822296.png,1,10,221`]: {
      ...album,
      title: 'Deadly Species',
      artwork: `${ART}-1161822296.png`,
      track: 1,
      trackCount: 10,
    },
    [`~TRACK,Study,""French Cuisine"",""Alif Tree"",""Belle"",${ART}1052897533.png,2,10,221`]: {
      ...album,
      title: 'Belle',
      artwork: `${ART}1052897533.png`,
      track: 2,
      trackCount: 10,
    },
    [`~TRACK,Study,""French Cuisine"",""Alif Tree"",""Belle"",${ART}1052897533.png,1,1,221`]: {
      ...album,
      title: 'Belle',
      artwork: `${ART}1052897533.png`,
      track: 1,
      trackCount: 1,
    },
    '~NEXTTRACK,Study,Belle': { type: 'nextTrack', player, nextTitle: 'Belle' },
    '~NEXTTRACK,Study,Enough': { type: 'nextTrack', player, nextTitle: 'Enough' },
    '~NEXTTRACK,Study,My Soul': { type: 'nextTrack', player, nextTitle: 'My Soul' },
    '~NEXTTRACK,Study,""My, Soul""': { type: 'nextTrack', player, nextTitle: 'My, Soul' },
    '~NEXTTRACK,Study,Spring, Allegro {1': { type: 'nextTrack', player, nextTitle: 'Spring, Allegro {1' },
    '~NEXTTRACK,Study,': { type: 'nextTrack', player, nextTitle: null },
    '~TRACKPROGRESS,Study,221,22,10,00:22,03:41,03:19': {
      type: 'progress',
      player,
      duration: 221,
      position: 22,
      percent: 10,
      positionText: '00:22',
      durationText: '03:41',
      remainingText: '03:19',
    },
    '~TRACKPROGRESS,': { type: 'unknown', name: 'TRACKPROGRESS', fields: [''] },
    '~PLAYMODE,Study,REPEAT_ALL': { type: 'playMode', player, playMode: 'repeatAll' },
    '~PLAYMODE,Study,SHUFFLE_NOREPEAT': { type: 'playMode', player, playMode: 'shuffleNoRepeat' },
    '~PLAYMODE,Study,REPEAT_ONE': { type: 'playMode', player, playMode: 'REPEAT_ONE' },
    '~QUEUECHANGED,Study,0': { type: 'queueChanged', player, count: 0 },
    '~QUEUECHANGED,Study,12': { type: 'queueChanged', player, count: 12 },
    '~CURRENTQUEUEITEM,Study,10': { type: 'queueItem', player, item: 10 },
    '~ACK': { type: 'ack' },
    '~VERSION,1.5,1.5.6': { type: 'version', apiVersion: '1.5', firmware: '1.5.6' },
    '~ERROR,1': { type: 'error', code: 1, meaning: 'unsupported command' },
    '~ERROR,2': { type: 'error', code: 2, meaning: 'internal error' },
    '~ERROR,3': { type: 'error', code: 3, meaning: 'unsupported encoding' },
    '~ERROR,9': { type: 'error', code: 9, meaning: 'unknown error' },
    '~ALARM,Study,""7, sharp""': { type: 'unknown', name: 'ALARM', fields: ['Study', '7, sharp'] },
    '~VOLUME,Study,101': { type: 'unknown', name: 'VOLUME', fields: ['Study', '101'] },
    '~VOLUME,Study,': { type: 'unknown', name: 'VOLUME', fields: ['Study', ''] },
    '~ZONES,Study': { type: 'unknown', name: 'ZONES', fields: ['Study'] },
  };
  for (const [line, message] of Object.entries(EXAMPLES)) it(line, () => assert.deepEqual(read(line), [message]));

  it('reads the top of the library, whose count is wrong and whose id has three quote marks', () => {
    const [page] = read(
      '~BROWSE,""",6,6, {""A:"",""Music Library"","""",null,true,""""}, {""S:"",""Folders"","""",null,true,""""}, {""SQ:"",""Playlists"","""",null,true,""""}, {""Service:9::root"",""Spotify"","""",null,true,""""}, {""Service:254::root"",""TuneIn"","""",null,true,""""}',
    );
    const entries = [
      ['A:', 'Music Library'],
      ['S:', 'Folders'],
      ['SQ:', 'Playlists'],
      ['Service:9::root', 'Spotify'],
      ['Service:254::root', 'TuneIn'],
    ].map(([id, title]) => ({ id, title, artist: '', artwork: '', uri: '', container: true, playable: false }));
    assert.deepEqual(page, { type: 'page', id: '', total: 6, entries });
  });

  it('reads the result of a search, which has no id', () => {
    const uri = 'x-rincon-playlist:RINCON_000E58A18FA001400#A:ALBUMARTIST/Freq%20Nasty';
    const entry = { id: 'A:ALBUMARTIST/Freq%20Nasty', title: 'Freq Nasty', artist: '', artwork: '', uri };
    assert.deepEqual(read(`~BROWSE,1,1,{""A:ALBUMARTIST/Freq%20Nasty"",""Freq Nasty"","""",,true,""${uri}""}`), [
      { type: 'page', total: 1, entries: [{ ...entry, container: true, playable: true }] },
    ]);
  });

  it('reads attribute names however they are separated, beside artwork with a comma', () => {
    for (const names of ['PLAYABLE|FAVOURITEABLE', 'PLAYABLE FAVOURITEABLE', '{PLAYABLE,FAVOURITEABLE}']) {
      const [{ entries, total }] = read(`~BROWSE,""S:"",40,1,{""1"",""t"",""a"",${ART}1,2.png,${names},""u""}`);
      const flags = { container: false, playable: true, queueable: false, favourite: false, favouriteable: true };
      const entry = { id: '1', title: 't', artist: 'a', artwork: `${ART}1,2.png`, uri: 'u', playlist: false };
      assert.deepEqual([total, entries], [40, [{ ...entry, ...flags }]], names);
    }
  });

  it('reads the queue on many lines or on one, in both spellings', () => {
    const rows = [
      ['Sub-Concious', '', '-795754948'],
      ["Boomin' Back Atcha", 'Freq Nasty/Phoebe One', '519208162'],
      ['Freq-A-Zoid', 'Freq Nasty', '801076872'],
      ['Se15', 'Freq Nasty', '359364840'],
      ['Revolution Inc', 'Akure Wall/Freq Nasty', '-896500110'],
      ['Mindsweeper', 'Freq Nasty', '2035921686'],
    ];
    const lines = rows.flatMap(([title, artist, image], index) => [
      `{Q:0/${index + 1},""${title}"",""${artist}"",`,
      `${ART}${image}.png`,
      index < 5 ? ' },' : '}',
    ]);
    const entries = rows.map(([title, artist, image], index) => {
      return { item: index + 1, id: `Q:0/${index + 1}`, title, artist, artwork: `${ART}${image}.png` };
    });
    const expected = [{ type: 'queue', player, total: 12, entries }];
    assert.deepEqual(read('~OUEUE,Study,12,', ...lines), expected);
    assert.deepEqual(read(`~QUEUE,Study,12,${lines.join('')}`), expected);
  });

  it('reads the search criteria on many lines or on one', () => {
    const [{ criteria }] = read(...CRITERIA);
    assert.deepEqual(read(CRITERIA.join('')), [{ type: 'criteria', criteria }]);
    assert.deepEqual(Object.keys(criteria[0]), ['service', 'serviceTitle', 'criterion', 'criterionTitle']);
    assert.deepEqual(criteria.map(Object.values), [
      ['A:', 'Music Library', 'A:ALBUM:', 'Album'],
      ['A:', 'Music Library', 'A:ALBUMARTIST:', 'Artist'],
      ['A:', 'Music Library', 'A:TRACKS:', 'Tracks'],
      ['Service:9::', 'Spotify', 'salb', 'Album'],
      ['Service:9::', 'Spotify', 'sart', 'Artist'],
      ['Service:9::', 'Spotify', 'strk', 'Track'],
      ['Service:254::', 'TuneIn', 'search:station', 'Station'],
      ['Service:254::', 'TuneIn', 'search:show', 'Show'],
      ['Service:254::', 'TuneIn', 'search:host', 'Host'],
    ]);
  });

  it('keeps commas, braces and quote marks inside quoted text', () => {
    const titles = ['Album name, with a comma in', '},{', '{', '12" mix', '"Heroes"', '"a", "b"', 'a ""b"" c', ' ~ '];
    for (const title of titles) {
      assert.equal(titleOf(`""${title}""`), title);
      assert.equal(read(`~QUEUE,Study,1,{Q:0/1,""${title}"",""${title}""}`)[0].entries[0].artist, title);
    }
    assert.equal(titleOf('""two\r\nlines""'), 'two\nlines');
    assert.deepEqual([titleOf('""""'), titleOf('"""')], [null, null]);
  });

  it("takes quoted names, and a brace in a player's bare name", () => {
    assert.deepEqual(read('~PLAYERS,""Attic, north"",Den {1')[0].players, ['Attic, north', 'Den {1']);
    assert.equal(read('~MUTE,Den {1,1')[0].player, 'Den {1');
    const namesIn = (line) => read(line)[0].groups.map(({ controller, members }) => [controller, ...members]);
    assert.deepEqual(namesIn('~ZONES,{Den {1},Hall {2}},{Attic {3}}'), [['Den {1}', 'Hall {2}'], ['Attic {3}']]);
    assert.deepEqual(namesIn('~ZONES,{Den {1}, {Hall {2}'), [['Den {1'], ['Hall {2']]);
  });
});
