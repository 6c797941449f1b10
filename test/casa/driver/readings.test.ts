import assert from 'node:assert/strict';
import { toHex } from '../../../src/core/input/values';
import { failsWith, hex, simulate } from '../../support/rig';
import { ACK, commandsSent, keyEvents, scripted } from '../scripted';

const B = { zone: 'B' };
const outcome = ({ payload, confirmed }) => [payload, confirmed];

describe('CASA that acknowledges only a ping', () => {
  const quiet = (settings = {}) => simulate('bw-casa', settings, ['acks-only-ping']);

  it('stays online, gives its version and reports its keypads', async () => {
    const rig = await quiet();
    await rig.tick(60_000);
    rig.simulator.pressKey('3', 'stop');
    await rig.tick(10);
    const connections = rig.changes.filter(({ property }) => property === 'connection').map(({ value }) => value);
    assert.ok(!connections.includes('silent'));
    assert.deepEqual([rig.state.connection, rig.state.version, keyEvents(rig).length], ['online', '2.14', 2]);
  });

  it('confirms by enquiry what an enquiry shows', async () => {
    const rig = await quiet();
    assert.deepEqual(outcome(await rig.send('volume', 20, { ...B, unit: 'native' })), [20, true]);
    assert.deepEqual(commandsSent(rig), ['C3 06 01 01 14', '92 06 81 3F']);
    assert.deepEqual(outcome(await rig.send('volume', 'down', { ...B, unit: 'native' })), [19, true]);
    for (let count = 0; count < 2; count++) {
      assert.deepEqual(outcome(await rig.send('source', 'aux2', B)), ['aux2', true]);
    }
    assert.equal((await rig.command('setAlarm', { onTime: '6:30' }, B)).confirmed, true);
    assert.equal((await rig.command('configureSource', { source: 'cd', globalId: 3, casaId: 9 })).confirmed, true);
  });

  it('sends the rest once, and does not confirm it', async () => {
    const rig = await quiet();
    await rig.send('source', 'aux2', B);
    assert.deepEqual(outcome(await rig.send('power', 'off', B)), [null, false]);
    assert.equal(rig.simulator.read('2').power, false);
    assert.deepEqual(outcome(await rig.send('power', 'on', B)), [null, false]);
    assert.deepEqual(outcome(await rig.send('mute', 'toggle', B)), [null, false]);
    assert.deepEqual(rig.simulator.read('2'), { power: true, mute: true, source: 'aux2', volumeNative: 12 });
  });

  it('carries out a scene', async () => {
    const rig = await quiet();
    rig.simulator.panel('2', { power: false });
    await rig.send('scene', { power: true, source: 'tuner', volume: 25 }, B);
    assert.deepEqual(rig.simulator.read('2'), { power: true, mute: false, source: 'tuner', volumeNative: 20 });
  });

  it('does not confirm a level that the enquiry does not show', async () => {
    const rig = await scripted();
    rig.answer = (bytes) => ({ 'B0 01': hex(ACK), '92 06 81 3F': hex('A8 06 01 3F 14 01 F9 07 FE 0F') })[toHex(bytes)];
    await rig.hangUp();
    await rig.tick(15_000);
    assert.deepEqual(outcome(await rig.send('volume', 30, { ...B, unit: 'native' })), [20, false]);
  });

  it('passes on an error, and times out when the controller has gone', async () => {
    const rig = await quiet();
    await failsWith(rig.command('configureSource', { source: 'cd', globalId: 3, casaId: 999 }), 'HIFI_REFUSED', /6/);
    rig.unit.silent = true;
    await failsWith(rig.send('volume', 10), 'HIFI_TIMEOUT');
  });

  it('keeps a link cut', async () => {
    const rig = await quiet({ unsafe: true });
    await rig.command('cutLink', 'keys', B);
    await rig.tick(21_000);
    rig.simulator.pressKey('2', 'zoneOff');
    assert.equal(rig.simulator.read('2').power, true);
  });
});

describe('CASA that ignores enquiries for a zone that is off', () => {
  it('stays online, and is read again only once it has answered', async () => {
    const replies: Record<string, unknown> = {
      'A2 06 80 3F': [],
      '92 06 81 3F': [],
      '82 06 82 3F': [],
      '72 06 83 3F': [],
    };
    const rig = await scripted(replies);
    await rig.tick(60_000);
    assert.ok(!rig.changes.some(({ value }) => value === 'silent'));
    const enquiriesWithin = async (ms) => {
      rig.take();
      await rig.tick(ms);
      return rig.takeHex(true).filter((bytes) => bytes === '92 06 81 3F').length;
    };
    assert.equal(await enquiriesWithin(40_000), 0);
    replies['92 06 81 3F'] = 'A8 06 01 3F 14 01 F9 07 FE 0F';
    await rig.push(hex('94 03 01 0B 00 00'));
    await rig.tick(1000);
    assert.equal(await enquiriesWithin(20_000), 1);
  });
});

describe('CASA that reports our own keys back', () => {
  for (const quirks of [['echoes-keys'], ['echoes-keys', 'acks-only-ping'], []]) {
    it(`takes one step for each press that a flow passes on, with [${quirks}]`, async () => {
      const rig = await simulate('bw-casa', { unsafe: true }, quirks);
      await rig.command('cutLink', 'keys', B);
      rig.device.on('change', (changes) => {
        for (const { value } of changes.filter(({ event }) => event))
          rig.start('command', value, { command: 'key', ...B });
      });
      for (const level of [13, 14]) {
        rig.simulator.pressKey('2', 'volumeUp');
        await rig.tick(1000);
        assert.equal(rig.simulator.read('2').volumeNative, level);
      }
      assert.equal(keyEvents(rig).length, 4);
    });
  }

  it("still reports a person's press of the same key after the echo", async () => {
    const rig = await simulate('bw-casa', {}, ['echoes-keys']);
    await rig.command('stop');
    rig.simulator.pressKey('1', 'stop');
    await rig.tick(10);
    assert.deepEqual(
      keyEvents(rig).map(({ value }) => value.age),
      [0, -1],
    );
  });
});

describe('CASA whose ACK is lost', () => {
  it('no longer knows the power that the key would have changed', async () => {
    const rig = await scripted({ '44 03 01 00 00 00': [] });
    await rig.send('source', 'cd', B);
    await failsWith(rig.send('power', 'off', B), 'HIFI_TIMEOUT');
    assert.equal(rig.state.zones[2].power, undefined);
  });
});
