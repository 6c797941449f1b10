import assert from 'node:assert/strict';
import { runExample } from '../support/node-red';
import { eventually } from '../support/wait';

const PING = 'B0 01';

describe('example: CASA - rooms and keypads', () => {
  let nodeRed, unit, stop;
  before(async function () {
    this.timeout(90_000);
    // Lets the test choose the zone of the display node.
    const edit = (flows) => (flows.find(({ id }) => id === 'casa-display').zone = '');
    ({ nodeRed, unit, stop } = await runExample('CASA - rooms and keypads', { edit }));
    await eventually(() => unit.hex.includes(PING));
  });
  beforeEach(() => unit.clear());
  after(() => stop?.());

  const powers = () => ['1', '2', '3', '4'].map((zone) => unit.simulator.read(zone).power);

  it('turns the whole house off', async () => {
    await nodeRed.inject('Whole house off');
    assert.equal((await nodeRed.next('Result')).hifi.confirmed, true);
    assert.match(unit.hex, /44 03 00 01 00 00/);
    assert.deepEqual(powers(), [false, false, false, false]);
  });

  it('switches one room on at the chosen level', async () => {
    await nodeRed.inject('Room B on at 30 %');
    const { payload } = await nodeRed.next('Result');
    assert.deepEqual([payload.power, payload.source, payload.volume], [true, 'cd', 30]);
    assert.match(unit.hex, /14 03 01 03 00 00/);
    assert.deepEqual(unit.simulator.read('2'), { power: true, mute: false, source: 'cd', volumeNative: 24 });
    assert.deepEqual(powers(), [false, true, false, false]);
  });

  it('sends each keypad press to the Debug node once', async () => {
    unit.simulator.pressKey('3', 'favouriteStation');
    unit.simulator.pressKey('4', 'random');
    const first = await nodeRed.next('Key pressed');
    assert.equal(first.topic, 'House/3/key');
    assert.deepEqual(first.payload, { key: 'favouriteStation', subzone: 'A', age: 0, long: false, released: false });
    assert.equal((await nodeRed.next('Key pressed')).payload.key, 'random');
  });

  it('catches a zone that does not exist and text with a line end, and writes only the good text', async () => {
    for (const [msg, text] of [
      [{ zone: 'E', payload: 'HELLO' }, /no zone "E"/],
      [{ payload: 'HI\r\n' }, /printable ASCII/],
    ]) {
      await nodeRed.inject('casa-display', msg);
      const { error } = await nodeRed.next('Errors');
      assert.equal(error.code, 'HIFI_BAD_VALUE');
      assert.match(error.message, text);
    }
    await nodeRed.inject('Call to dinner');
    await nodeRed.next('Result');
    // A display packet has 9 data bytes and type 4.
    assert.deepEqual(unit.hex.match(/(?<=9 04 0[0-3] ).{23}/g), ['C4 C9 CE CE C5 D2 20 20']);
  });
});
