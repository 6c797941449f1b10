import assert from 'node:assert/strict';
import { runExample } from '../support/node-red';

describe('example: Lode - Group two rooms and play an artist', () => {
  let nodeRed, unit, stop;
  before(async function () {
    this.timeout(90_000);
    ({ nodeRed, unit, stop } = await runExample('Lode - Group two rooms and play an artist'));
    await nodeRed.next('Feedback', ({ topic }) => topic === 'House/Terrace/title');
  });
  after(() => stop?.());

  const feedback = (name, value) =>
    nodeRed.next('Feedback', ({ topic, payload }) => topic === name && payload === value);

  it('groups two rooms, searches for an artist and plays the first result', async () => {
    unit.clear();
    await nodeRed.inject('Bach');
    const { payload, hifi } = await nodeRed.next('Playing');
    assert.deepEqual([payload.artist, payload.title, hifi.confirmed], ['Johann Sebastian Bach', 'Prélude', true]);
    assert.deepEqual(unit.text.match(/^#.*/gm), [
      '#ADDMEMBER,Lounge,Study',
      '#SEARCH,Lounge,A:,A:ALBUMARTIST:,Bach,0,100',
      '#PLAYNOW,Lounge,""library:A:ALBUMARTIST/Johann%20Sebastian%20Bach""',
      '#PING',
    ]);
    await feedback('House/Study/title', 'Prélude');
    await feedback('House/Study/playback', 'playing');
  });

  it('keeps accents, commas and Chinese whole', async () => {
    await nodeRed.inject('Dvořák');
    assert.equal((await nodeRed.next('Playing')).payload.album, 'Symphony No. 9, "From the New World"');
    await feedback('House/Study/artist', 'Antonín Dvořák');
    await nodeRed.inject('lode-group', { artist: '传统' });
    assert.equal((await nodeRed.next('Playing')).payload.title, '高山流水');
  });

  it('plays nothing when nothing is found', async () => {
    unit.clear();
    await nodeRed.inject('lode-group', { artist: 'nobody' });
    assert.equal((await nodeRed.next('Nothing found')).hifi.total, 0);
    assert.doesNotMatch(unit.text, /#PLAYNOW/);
  });

  it('parts the rooms again', async () => {
    await nodeRed.inject('Ungroup');
    assert.equal((await nodeRed.next('Groups')).payload.length, 4);
  });
});
