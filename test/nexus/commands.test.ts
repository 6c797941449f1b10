import assert from 'node:assert/strict';
import { failsWith } from '../support/rig';
import { scripted, sent, simulated } from './scripted';

const KEYS = {
  ...{ scrollUp: 'SU', scrollDown: 'SD', rewind: 'RW', forward: 'FF', star: 'ST', pause: 'PS', guide: 'GU' },
  ...{ info: 'IN', exit: 'EX', menu: 'MN', channelUp: 'CU', channelDown: 'CD', cursorUp: 'NU', cursorRight: 'NR' },
  ...{ cursorDown: 'ND', cursorLeft: 'NL', enter: 'EN', track: 'TR', disc: 'DI' },
};
const TRANSPORT = {
  ...{ ipodToggle: '01', ipodStop: '02', ipodNext: '03', ipodPrevious: '04', ipodForward: '05', ipodRewind: '06' },
  ...{ ipodEndWind: '07', ipodNextChapter: '08', ipodPreviousChapter: '09', ipodPlay: '10', ipodPause: '11' },
};
const CATEGORIES = {
  ...{ playlist: '01', artist: '02', album: '03', genre: '04' },
  ...{ track: '05', composer: '06', audiobook: '07', podcast: '08' },
};
const ARTISTS = ['a-ha', 'Aaron Neville', 'AC/DC', 'Adam Ant', 'Aerosmith'];
const SECOND = { tuner: 'tuner2' };

/** The command, its value and target, its message, and for a query the reply and the payload. */
const ROWS = [
  ['powerOn', null, { zone: 1 }, 'Z011'],
  ['powerOff', null, { zone: 16 }, 'Z160'],
  ['getPower', null, { zone: 2 }, 'Z02?', 'Z020', { power: false }],
  ['allOff', null, { zone: 3 }, 'ZA0'],
  ['allOn', null, {}, 'ZA1'],
  ['source', 'tuner', { zone: 4 }, 'S04T'],
  ['source', 'input6', { zone: 12 }, 'S126'],
  ['getSource', null, { zone: 4 }, 'S04?', 'S042', { source: 'input2' }],
  ['volume', 0, {}, 'V0100'],
  ['volume', -99, {}, 'V0199'],
  ['volume', -5, { zone: 10 }, 'V1005'],
  ['getVolume', null, {}, 'V01?', 'V0199', { volume: 0, volumeNative: -99 }],
  ['volumeUp', null, {}, 'V01++'],
  ['volumeDown', null, {}, 'V01--'],
  ['muteOn', null, { zone: 5 }, 'MUTE_ON05'],
  ['muteOff', null, { zone: 5 }, 'MUTE_OFF05'],
  ['groupMuteOn', null, {}, 'MUTE_ON'],
  ['groupMuteOff', null, {}, 'MUTE_OFF'],
  ['treble', -10, {}, 'T0100'],
  ['treble', 0, {}, 'T0110'],
  ['bass', 10, {}, 'B0120'],
  ...Object.entries(KEYS).map(([id, code]) => [id, null, { zone: 7 }, `F07${code}`]),
  ['digit', 0, {}, 'F01N0'],
  ['digit', 9, {}, 'F01N9'],
  ['getFrequency', null, {}, 'FREQ?', 'FM105.9', { band: 'fm', frequency: 105.9 }],
  ['getFrequency', null, SECOND, 'SL_FREQ?', 'AM1010', { band: 'am', frequency: 1010 }],
  ['tuneFm', 87.5, {}, 'FMF0875'],
  ['tuneFm', 107.9, { zone: 9 }, 'SL_FMF1079'],
  ['tuneAm', 530, {}, 'AMF0530'],
  ['tuneAm', 1710, SECOND, 'SL_AMF1710'],
  ['band', 'FM', {}, 'FMB'],
  ['band', 'am', SECOND, 'SL_AMB'],
  ['seekUp', null, {}, 'SEEK+'],
  ['seekDown', null, SECOND, 'SL_SEEK-'],
  ['getPreset', null, {}, 'PRE?', 'PRE00', { preset: null }],
  ['getPreset', null, SECOND, 'SL_PRE?', 'PRE07', { preset: 7 }],
  ['storeFm', { preset: 1, frequency: 88.1 }, {}, 'PRE01FM0881'],
  ['storeAm', { preset: 20, frequency: 1010 }, SECOND, 'SL_PRE20AM1010'],
  ['sourceName', { source: 'input2', name: 'CABLE' }, {}, 'SN02CABLE'],
  ['getSourceName', 'tuner', {}, 'SN07?', 'RADIO', { name: 'RADIO' }],
  ['zoneName', 'KITCHEN', { zone: 1 }, 'ZN01KITCHEN'],
  ['getZoneName', null, { zone: 1 }, 'ZN01?', 'KITCHEN', { name: 'KITCHEN' }],
  ['getZoneCount', null, {}, 'ZONES?', '08', { zones: 8 }],
  ['ipodTake', 1, {}, 'I_SLOT1'],
  ['ipodTake', 2, {}, 'I_SLOT2'],
  ['ipodRelease', null, {}, 'I_RELIPOD'],
  ['ipodClearSelection', null, {}, 'I_RESDBSEL'],
  ...Object.entries(CATEGORIES).map(([category, code]) => [
    ...['ipodCount', category, {}, `I_GETNUMCATDBREC ${code}`],
    ...['184', { category, total: 184 }],
  ]),
  [
    ...['ipodList', { category: 'artist', count: 5 }, {}, 'I_RETCATDBREC 02,0,5'],
    ...[ARTISTS, { category: 'artist', start: 0, total: 184, names: ARTISTS }],
  ],
  ['ipodSelect', { category: 'artist', index: 2 }, {}, 'I_SELDBREC 02,2'],
  ['ipodPlaySelection', null, {}, 'I_PLYCURSEL 0'],
  ['ipodGetPlayback', null, {}, 'I_GETPLYSTAT', 'Playing', { playback: 'playing' }],
  ['ipodGetTrackIndex', null, {}, 'I_GETCURPLYTRIND', '12', { index: 12 }],
  [
    ...['ipodGetTitle', 12, {}, 'I_GETINDPLYTRTIT 12'],
    ...['Track1: Walking On Broken Glass', { index: 12, title: 'Walking On Broken Glass' }],
  ],
  ['ipodGetArtist', 12, {}, 'I_GETINDPLYTRART 12', 'Artist1: Annie Lennox', { index: 12, artist: 'Annie Lennox' }],
  ['ipodGetAlbum', 12, {}, 'I_GETINDPLYTRALB 12', 'Album1: Medusa', { index: 12, album: 'Medusa' }],
  ...Object.entries(TRANSPORT).map(([id, code]) => [id, null, {}, `I_PLYCONT ${code}`]),
  ['ipodGetShuffle', null, {}, 'I_GETSHUF', 'Shuffle off', { shuffle: 'off' }],
  ['ipodShuffle', 'off', {}, 'I_SETSHUF 00'],
  ['ipodShuffle', 'tracks', {}, 'I_SETSHUF 01'],
  ['ipodShuffle', 'albums', {}, 'I_SETSHUF 02'],
  ['ipodGetRepeat', null, {}, 'I_GETREP', 'Repeat off', { repeat: 'off' }],
  ['ipodRepeat', 'one', {}, 'I_SETREP 01'],
  ['ipodRepeat', 'all', {}, 'I_SETREP 02'],
  ['ipodGetTrackCount', null, {}, 'I_GETNUMPLYTR', '14', { total: 14 }],
  ['ipodPlayTrack', 7, {}, 'I_SETCURPLYTR 7'],
  ['ipodGetName', null, {}, 'I_REQIPODNAM', "John's iPod", { name: "John's iPod" }],
  ['ipodMetadataOn', null, {}, 'I_METADATAAON'],
  ['ipodMetadataOff', null, {}, 'I_METADATAOFF'],
];

describe('Nexus: commands', () => {
  for (const [id, value, target, body, reply = 'OK', payload = null] of ROWS) {
    it(`sends ${id} as ${body}`, async () => {
      const rig = await scripted();
      rig.replies[body] = reply;
      const result = await rig.command(id, value, target);
      assert.equal(rig.takeText().filter((text) => text === `${body}\r`).length, 1);
      assert.deepEqual([result.payload, result.confirmed], [payload, true]);
    });
  }

  it('has a row above for every command', async () => {
    const ids = (await simulated()).device.model.commands.map(({ id }) => id);
    assert.deepEqual(new Set(ROWS.map(([id]) => id)), new Set(ids));
  });

  it('explains bad input, and sends nothing', async () => {
    const rig = await scripted({}, { unsafe: true });
    const bad = (id, value, text, target = {}) => failsWith(rig.command(id, value, target), 'HIFI_BAD_VALUE', text);
    await bad('powerOn', null, /no zone 17/, { zone: 17 });
    await bad('volume', 40, /from -99 to 0/);
    await bad('bass', 11, /from -10 to 10/);
    for (const frequency of [87.4, 108, 101.15]) await bad('tuneFm', frequency, /87.5 to 107.9 in steps of 0.1/);
    await bad('storeAm', { preset: 21, frequency: 530 }, /from 1 to 20/);
    for (const name of ['A\rZA1', 'A\n', '?', ' ? ', ' ', '', 'Küche', 'Seventeen letters']) {
      await bad('zoneName', name, /ASCII text on one line/);
    }
    await bad('sourceName', { source: 'input1', name: 'Eleven long' }, /up to 10/);
    await bad('ipodList', { category: 'artist', count: 101 }, /from 1 to 100/);
    await bad('raw', 'Z011\rV0100', /on one line/);
    await bad('raw', 'I_RETCATDBREC 02,0,5000', /in pages/);
    await failsWith(rig.send('preset', 'AM 1720', { zone: 2 }), 'HIFI_BAD_VALUE', /530 to 1710/);
    assert.deepEqual(sent(rig), []);
  });

  it('frames a raw message, and decodes its reply past any report', async () => {
    const replies = { 'V03?': ['Z020', 'V0341'], 'I_RETCATDBREC 02,0,2': ['OK', 'Z010', 'B'], HELLO: 'ERR' };
    const rig = await scripted(replies, { unsafe: true });
    const raw = async (body) => (await rig.command('raw', body)).payload;
    assert.deepEqual(await raw('V03?'), { type: 'volume', zone: '3', volumeNative: -41, text: 'V0341' });
    assert.deepEqual(await raw('I_RETCATDBREC 02,0,2'), { names: ['OK', 'B'] });
    assert.deepEqual(await raw('ZN02?'), { name: 'Name ZN02' });
    assert.equal((await raw('V0433')).type, 'ok');
    assert.equal(rig.state.zones[4].volumeNative, -33);
    await failsWith(raw('HELLO'), 'HIFI_REFUSED', /"HELLO"/);
  });
});
