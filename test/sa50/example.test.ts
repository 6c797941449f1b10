import assert from 'node:assert/strict';
import { runExample } from '../support/node-red';

describe('example: Arylic - now playing and presets', () => {
  let nodeRed, unit, stop;
  const showing = (fields) =>
    nodeRed.next('Now playing', ({ payload }) =>
      Object.entries(fields).every(([name, value]) => payload[name] === value),
    );

  async function press(button, command) {
    unit.clear();
    await nodeRed.inject(button);
    const { payload } = await nodeRed.next('Result');
    assert.ok(unit.text.includes(command), unit.text);
    return payload;
  }

  before(async function () {
    this.timeout(90_000);
    ({ nodeRed, unit, stop } = await runExample('Arylic - now playing and presets'));
  });
  after(() => stop?.());

  it('shows what is playing from the start', () =>
    showing({ title: 'Prélude', artist: 'Claude Debussy', playback: 'playing' }));

  it('recalls presets, and shows names with commas, accents and Chinese whole', async () => {
    assert.deepEqual(await press('Preset 2', 'MCU+KEY+002'), { preset: 2 });
    await showing({
      title: 'Adagio, Allegro molto',
      artist: 'Antonín Dvořák',
      album: 'Symphony No. 9, "From the New World"',
    });
    assert.deepEqual(await press('Preset 3', 'MCU+KEY+003'), { preset: 3 });
    await showing({ title: '高山流水', album: '古琴 & 古筝' });
  });

  it('catches an empty preset', async () => {
    await nodeRed.inject('An empty preset');
    assert.equal((await nodeRed.next('Errors')).error.code, 'HIFI_REFUSED');
  });

  it('skips, pauses and sets the play mode', async () => {
    await press('Next track', 'MCU+PLY+NXT');
    await showing({ title: '梅花三弄' });
    assert.equal(await press('Play or pause', 'MCU+PLY+PUS'), 'paused');
    assert.equal((await press('Repeat the track', 'MCU+PLP+001')).playMode, 'repeatOne');
  });

  it('clears the track on line in', async () => {
    assert.equal(await press('Line in', 'MCU+PLM+005'), 'linein');
    await showing({ title: null, artist: null, album: null });
  });
});
