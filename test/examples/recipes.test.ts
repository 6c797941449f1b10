import assert from 'node:assert/strict';
import { runExample } from '../support/node-red';
import { eventually, sleep } from '../support/wait';

describe('examples', function () {
  this.timeout(90_000);
  let running;
  const run = async (name) => (running = await runExample(name));
  afterEach(() => running?.stop());

  it('Film night sets its scene, and ends quietly in standby', async () => {
    const { nodeRed, unit } = await run('Film night');
    await nodeRed.inject('film-start');
    await nodeRed.next('Result');
    assert.deepEqual(unit.simulator.read('1'), { power: true, mute: false, source: 'video1', volumeNative: 53 });
    await nodeRed.inject('Good night');
    assert.equal((await nodeRed.next('Result')).payload.power, false);
    assert.equal(unit.simulator.read('1').volumeNative, 19);
  });

  it('Film night turns the bass down, and makes it flat again', async () => {
    const { nodeRed } = await run('Film night');
    for (const [button, bass] of [
      ['Flat bass', 0],
      ['Less bass', -1],
      ['Flat bass', 0],
    ]) {
      await nodeRed.inject(button);
      const { payload, hifi } = await nodeRed.next('Result');
      assert.deepEqual([Math.sign(payload), hifi.confirmed], [bass, true]);
    }
  });

  it('Follow another amplifier passes a turn of the knob on, and not back', async () => {
    const { nodeRed, units } = await run('Follow another amplifier');
    const [lounge, dining] = units;
    await eventually(() => units.every(({ text }) => text.includes('get_volume!')));
    await sleep(500);
    lounge.simulator.panel('1', { volumeNative: 48 });
    assert.equal((await nodeRed.next('Result')).hifi.device, 'Dining room');
    assert.equal(dining.simulator.read('1').volumeNative, 48);
    await sleep(500);
    assert.doesNotMatch(lounge.text, /volume_\d/);
  });

  it('Errors and a lost link sorts its errors and sees the link go and come', async () => {
    const { nodeRed, unit } = await run('Errors and a lost link');
    await nodeRed.next('Link is up');
    await nodeRed.inject('Volume 150 %');
    await nodeRed.next('Mistake in the flow');
    await unit.unlisten();
    await nodeRed.next('Link is lost');
    await nodeRed.inject('Volume 30 %');
    assert.equal((await nodeRed.next('Unit unreachable')).error.code, 'HIFI_OFFLINE');
    await unit.listen();
    await nodeRed.next('Link is up');
    assert.doesNotMatch(unit.text, /volume_\d/);
  });

  it('HTTP endpoint sets a scene, gives the state, and answers a bad value with 400', async () => {
    const { nodeRed, unit } = await run('HTTP endpoint');
    const url = new URL('lounge', nodeRed.url);
    const put = (body) =>
      fetch(url, { method: 'PUT', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) });
    assert.equal((await put({ source: 'opt1', volume: 25 })).status, 200);
    assert.match(unit.text, /opt1!/);
    assert.equal((await (await fetch(url)).json()).zones['1'].volume, 25);
    const refusal = await put({ volume: 'loud' });
    assert.deepEqual([refusal.status, (await refusal.json()).code], [400, 'HIFI_BAD_VALUE']);
  });

  it('CD player plays and skips', async () => {
    const { nodeRed } = await run('CD player');
    await nodeRed.inject('Play');
    assert.equal((await nodeRed.next('Result')).payload, 'playing');
    await nodeRed.inject('Next');
    await nodeRed.next('Feedback', ({ hifi }) => hifi.property === 'track' && hifi.value === 2);
  });
});
