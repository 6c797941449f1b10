import assert from 'node:assert/strict';
import { runExample } from '../support/node-red';

describe('example: Linn - inputs and setup', () => {
  let nodeRed, unit, stop;

  /** Gives the result, and checks what reached the unit apart from questions. */
  async function press(button, commands) {
    unit.clear();
    await nodeRed.inject(button);
    const msg = await nodeRed.next('Result');
    assert.deepEqual(unit.text.match(/^\$(?!VERSION)[^?$]+\$/gm) ?? [], commands);
    return msg;
  }

  before(async function () {
    this.timeout(90_000);
    ({ nodeRed, unit, stop } = await runExample('Linn - inputs and setup'));
    await nodeRed.next('Feedback', ({ topic }) => topic === 'Study/1/volume');
    // A name is known only once the whole state has been read.
    await nodeRed.inject('Play a record');
    await nodeRed.next('Result');
  });
  after(() => stop?.());

  it("leaves standby, chooses an input by the unit's name and sets a half step", async () => {
    assert.equal((await press('Standby', ['$STANDBY ON$'])).payload, false);
    assert.equal((await press('Play a record', ['$STANDBY OFF$', '$LISTEN 2$', '$VOL = 42.5$'])).payload, 42.5);
  });

  it('catches a refusal, and the next command works', async () => {
    await nodeRed.inject('A missing input');
    assert.equal((await nodeRed.next('Errors')).error.code, 'HIFI_REFUSED');
    assert.equal((await press('Name input 5', ['$INPUT 5 NAME STREAM$'])).payload.value, 'STREAM');
  });

  it('holds the default volume to the ceiling', async () => {
    assert.equal((await press('Default volume 80', ['$USER DEFAULT VOLUME 60.0$'])).hifi.limited, true);
  });

  it('reads the power counter', async () => {
    assert.equal((await press('Time powered', [])).payload.days, 41);
  });

  it('shows the knob as feedback', async () => {
    unit.simulator.panel('1', { volumeNative: 25.5 });
    await nodeRed.next('Feedback', ({ topic, payload }) => topic === 'Study/1/volume' && payload === 25.5);
  });

  it('catches a silent unit', async () => {
    unit.unit.silent = true;
    await nodeRed.inject('Time powered');
    assert.equal((await nodeRed.next('Errors')).error.code, 'HIFI_TIMEOUT');
  });
});
