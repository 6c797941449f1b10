import assert from 'node:assert/strict';
import { runExample } from '../support/node-red';

describe('example: First steps', () => {
  let nodeRed, unit, stop;
  before(async function () {
    this.timeout(90_000);
    ({ nodeRed, unit, stop } = await runExample('First steps'));
    await nodeRed.next('Feedback', ({ topic }) => topic === 'Lounge/1/volume');
  });
  after(() => stop?.());

  async function press(button, payload) {
    await nodeRed.inject(button);
    const msg = await nodeRed.next('Result');
    assert.deepEqual([msg.payload, msg.hifi.confirmed], [payload, true], button);
  }

  it('switches on, chooses a source by its owner’s name and sets a level', async () => {
    await press('Standby', false);
    await press('Power on', true);
    await press('Apple TV', 'video1');
    await press('Volume 40 %', 40);
    assert.deepEqual(unit.simulator.read('1'), { power: true, mute: false, source: 'video1', volumeNative: 38 });
  });

  it('recalls a radio preset', async () => {
    await nodeRed.inject('Radio preset 3');
    assert.equal((await nodeRed.next('Result')).payload.preset, 3);
  });

  it('shows the knob as feedback', async () => {
    unit.simulator.panel('1', { volumeNative: 24 });
    await nodeRed.next('Feedback', ({ topic, payload }) => topic === 'Lounge/1/volume' && payload === 25);
  });

  it('catches the bad value', async () => {
    await nodeRed.inject('A bad value');
    assert.equal((await nodeRed.next('Errors')).error.code, 'HIFI_BAD_VALUE');
  });
});
