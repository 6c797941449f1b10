import assert from 'node:assert/strict';
import { runExample } from '../support/node-red';

describe('example: Sony - film night and radio', () => {
  let nodeRed, unit, stop;
  before(async function () {
    this.timeout(90_000);
    ({ nodeRed, unit, stop } = await runExample('Sony - film night and radio'));
    await nodeRed.next('Feedback', ({ topic }) => topic === 'Cinema/frequency');
  });
  beforeEach(() => unit.clear());
  after(() => stop?.());

  const feedback = (name, value) =>
    nodeRed.next('Feedback', ({ topic, payload }) => topic === `Cinema/${name}` && String(payload) === value);

  /** Polls may come between them. */
  const assertReached = (...frames) => assert.match(unit.hex, new RegExp(frames.join('.*')));

  async function assertCaught(code, text) {
    const { error } = await nodeRed.next('Errors');
    assert.equal(error.code, code);
    assert.match(error.message, text);
  }

  async function assertNextCommandWorks() {
    await nodeRed.inject('Sound field', { payload: 'church' });
    assert.equal((await nodeRed.next('Done')).hifi.confirmed, true);
  }

  it('wakes the receiver for a film, with its sound field and screen', async () => {
    for (const zone of ['1', '2', '3']) unit.simulator.panel(zone, { power: false });
    await feedback('3/power', 'false');
    await nodeRed.inject('Film night');
    await nodeRed.next('Done');
    assertReached(
      '02 02 A0 21 3D',
      '02 04 A0 42 00 19 01',
      '02 06 A0 52 00 01 D3 00 34',
      '02 03 A3 42 04 14',
      '02 04 A0 43 00 01 18',
    );
    await feedback('1/surround', 'cinemaStudioExA');
    await feedback('triggers', '1');
  });

  it('plays the radio in the second room, and names the station', async () => {
    await nodeRed.inject('Radio in room 2');
    assert.equal((await nodeRed.next('Station')).payload.name, 'JAZZ');
    assertReached('02 04 A0 60 01 01 FA', '02 04 A1 42 01 02 16', '02 04 A1 A4 01 02 B4');
    assert.deepEqual(unit.simulator.read('2'), { power: true, mute: false, source: 'tuner', volumeNative: -58.5 });
    await feedback('frequency', '91.3');
  });

  it('shows the knob as feedback', async () => {
    unit.simulator.panel('1', { volumeNative: -36 });
    assert.equal((await feedback('1/volume', '60')).hifi.value, 60);
  });

  it('catches a refusal', async () => {
    await nodeRed.inject('Headphone sound');
    await assertCaught('HIFI_REFUSED', /NO-EXECUTABLE/);
    await assertNextCommandWorks();
  });

  it('catches a bad value', async () => {
    await nodeRed.inject('Sound field', { payload: 'garage' });
    await assertCaught('HIFI_BAD_VALUE', /cinemaStudioExA/);
    assert.doesNotMatch(unit.hex, /A3 42/);
    await assertNextCommandWorks();
  });

  it('catches a silent unit', async () => {
    unit.unit.silent = true;
    await nodeRed.inject('Sound field', { payload: 'arena' });
    await assertCaught('HIFI_TIMEOUT', /(did|does) not answer/);
    unit.unit.silent = false;
    await assertNextCommandWorks();
  });

  it('raises the screen before it switches the main room off', async () => {
    await nodeRed.inject('Film over');
    assert.equal((await nodeRed.next('Done')).payload, false);
    assertReached('02 04 A0 43 00 00 19', '02 02 A0 20 3E');
  });
});
