import assert from 'node:assert/strict';
import { runExample } from '../support/node-red';

describe('example: T+A - music in the kitchen', function () {
  this.timeout(20_000);
  let nodeRed, unit, stop;
  before(async function () {
    this.timeout(90_000);
    ({ nodeRed, unit, stop } = await runExample('T+A - music in the kitchen'));
    await nodeRed.next('Feedback', ({ topic }) => topic === 'K8/decodingFormat');
  });
  after(() => stop?.());

  async function press(button) {
    unit.clear();
    await nodeRed.inject(button);
    assert.equal((await nodeRed.next('Done', undefined, 15_000)).hifi.confirmed, true);
    // Without the status requests, which an idle link may get at any time.
    return unit.hex.replace(/01 03 C4 (64|43|5B) 02 \w\w ?/g, '').trim();
  }

  it('starts the system for the kitchen, and ramps the radio up from silence', async () => {
    unit.simulator.panel('1', { power: false });
    unit.simulator.panel('2', { power: false });
    await nodeRed.next('Feedback', ({ topic, payload }) => topic === 'K8/speakers' && !payload.includes('2'));
    const telegrams = [
      '01 03 C4 57 02 21',
      '01 03 C4 58 02 22',
      '01 04 C4 6E 00 02 39',
      '01 03 C4 46 02 10',
      '01 03 C4 16 02 E0',
      '01 04 C4 4E 23 02 3C',
    ];
    assert.equal(await press('Breakfast'), telegrams.join(' '));
    assert.deepEqual(unit.simulator.read('2'), { power: true, volumeNative: 35 });
  });

  it('sends a refusal, a silent unit and a bad value to Catch', async () => {
    const codeOf = async (node, msg) => {
      await nodeRed.inject(node, msg);
      return (await nodeRed.next('Errors')).error.code;
    };
    unit.unit.refusing = true;
    assert.equal(await codeOf('Film'), 'HIFI_REFUSED');
    Object.assign(unit.unit, { refusing: false, silent: true });
    assert.equal(await codeOf('Film'), 'HIFI_TIMEOUT');
    unit.unit.silent = false;
    assert.equal(await codeOf('Movie mode', { zone: 5 }), 'HIFI_BAD_VALUE');
  });

  it('then sets up the film, and reports the format', async () => {
    assert.equal(await press('Film'), '01 03 C4 78 02 42 01 03 C4 DD 02 A7 01 03 C4 7D 02 47');
    await nodeRed.next('Feedback', ({ topic, payload }) => topic === 'K8/decodingFormat' && payload === 'PLII Movie');
  });
});
