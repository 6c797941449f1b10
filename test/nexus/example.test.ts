import assert from 'node:assert/strict';
import { runExample } from '../support/node-red';
import { eventually } from '../support/wait';

describe('example: Nexus - Rooms and keypads', () => {
  let nodeRed, unit, stop;
  before(async function () {
    this.timeout(90_000);
    ({ nodeRed, unit, stop } = await runExample('Nexus - Rooms and keypads'));
    await eventually(() => unit.text.includes('SN07?'));
  });
  after(() => stop?.());

  it('turns the whole house off', async () => {
    await nodeRed.inject('House off');
    assert.equal((await nodeRed.next('Result')).hifi.confirmed, true);
    assert.match(unit.text, /\rZA0\r/);
    assert.equal(unit.simulator.read('16').power, false);
  });

  it('switches a room on at a chosen level', async () => {
    await nodeRed.inject('Radio at 40 %');
    assert.equal((await nodeRed.next('Result')).payload.volume, 40);
    assert.deepEqual(unit.simulator.read('1'), { power: true, mute: false, source: 'tuner', volumeNative: -59 });
    assert.equal(unit.simulator.read('2').power, false);
  });

  it('sends a keypad press to a Debug node', async () => {
    unit.simulator.pressKey('3', 'star');
    const { topic, payload } = await nodeRed.next('Keypad');
    assert.deepEqual([topic, payload], ['House/3/key', { key: 'star' }]);
  });

  it('explains a missing zone, a frequency off the band and a line end in a name, and sends nothing', async () => {
    unit.clear();
    for (const [msg, text] of [
      [{ command: 'powerOn', zone: 17 }, /no zone 17/],
      [{ command: 'tuneFm', payload: 120 }, /87.5 to 107.9/],
      [{ command: 'zoneName', payload: 'Hall\rZA1' }, /on one line/],
    ]) {
      await nodeRed.inject('nexus-rooms-command', msg);
      const { error } = await nodeRed.next('Errors');
      assert.equal(error.code, 'HIFI_BAD_VALUE');
      assert.match(error.message, text);
    }
    assert.equal(unit.text.replaceAll('ZONES?\r', ''), '');
  });
});

describe('example: Nexus - Play an artist from the iPod', () => {
  let nodeRed, unit, stop;
  before(async function () {
    this.timeout(90_000);
    ({ nodeRed, unit, stop } = await runExample('Nexus - Play an artist from the iPod'));
    await eventually(() => unit.text.includes('SN07?'));
  });
  after(() => stop?.());

  it('pages to the artist, plays, and gives the iPod back', async () => {
    unit.clear();
    await nodeRed.inject('Mozart');
    await nodeRed.next('Done', ({ payload }) => payload === null);
    await nodeRed.next('Now playing', ({ topic, payload }) => topic === 'House/1/artist' && payload === 'Mozart');
    assert.deepEqual(
      unit.text.split('\r').filter((body) => body.startsWith('I_') && body !== 'I_GETPLYSTAT'),
      [
        ...['I_SLOT1', 'I_RESDBSEL', 'I_GETNUMCATDBREC 02', 'I_RETCATDBREC 02,0,5', 'I_RETCATDBREC 02,5,2'],
        ...['I_SELDBREC 02,5', 'I_PLYCURSEL 0', 'I_RELIPOD'],
      ],
    );
    assert.equal(unit.simulator.docks.ipods[1].status, 'Playing');
  });

  it('stops at the last page if the artist is not there', async () => {
    unit.clear();
    await nodeRed.inject('Someone else');
    assert.equal((await nodeRed.next('Not found')).artist, 'Nobody');
    await nodeRed.next('Done');
    assert.doesNotMatch(unit.text, /I_SELDBREC/);
    assert.equal(unit.simulator.docks.held, undefined);
  });
});
