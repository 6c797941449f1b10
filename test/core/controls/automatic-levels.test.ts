import assert from 'node:assert/strict';
import { failsWith } from '../../support/rig';
import { toy } from '../../support/toy';

const NO_QUERY = { volume: { set: true, step: true, push: true } };
const POLLED = { acks: true, volume: { set: true, step: true, ask: true } };

describe('setting a limit', () => {
  it('sends nothing to a zone that is at it, and does not mute one that it lowers', async () => {
    const rig = await toy();
    const { confirmed, limited } = await rig.send('volume', { limit: 20 });
    await rig.send('volume', { limit: 15 });
    assert.deepEqual([confirmed, limited, rig.commands()], [true, undefined, ['1 volume 15']]);
  });

  it('sends nothing to a muted zone that is under it, and is not confirmed if that is unknown', async () => {
    for (const [protocol, confirmed] of [
      [{}, true],
      [NO_QUERY, false],
    ]) {
      const rig = await toy(protocol);
      await rig.turn('mute', true);
      await rig.tick(3000);
      assert.deepEqual([(await rig.send('volume', { limit: 30 })).confirmed, rig.commands()], [confirmed, []]);
    }
  });

  it('is not undone by an earlier, looser one that is still waiting', async () => {
    const rig = await toy();
    await rig.together(['mute', false], ['volume', { limit: 80 }], ['volume', 90], ['volume', { limit: 30 }]);
    assert.deepEqual(rig.commands(), ['1 mute false', '1 volume 30']);
  });

  it('holds at once for what is waiting if it is tighter than the last', async () => {
    const rig = await toy();
    await rig.send('volume', { limit: 80 });
    await rig.together(['mute', false], ['volume', 90], ['volume', { limit: 30 }]);
    assert.deepEqual(rig.commands(), ['1 mute false', '1 volume 30']);
  });

  it('comes out with its own result, in order with the commands around it', async () => {
    const rig = await toy();
    const results = await rig.together(['mute', false], ['volume', 10], ['volume', { limit: 30 }]);
    assert.equal(results[2].payload, 10);
  });

  it('brings a zone that comes on down ahead of what is waiting', async () => {
    const rig = await toy();
    await rig.turn('power', false);
    await rig.send('volume', { limit: 10 });
    await rig.together(['power', true], ['mute', false]);
    assert.deepEqual(rig.commands(), ['1 power true', '1 volume 10', '1 mute false']);
  });

  it('is tried again when mute ends, and not at any other change', async () => {
    const rig = await toy();
    rig.ignores = () => true;
    await rig.send('volume', { limit: 10 });
    rig.take();
    for (const change of [
      ['loudness', false],
      ['mute', true],
    ])
      await rig.turn(...change);
    await rig.tick(1000);
    assert.deepEqual(rig.commands(), []);
    await rig.turn('mute', false);
    await rig.tick(1500);
    assert.deepEqual(rig.commands(), ['1 volume 10']);
  });

  it('says that it holds only if it does', async () => {
    const rig = await toy();
    await rig.send('volume', { limit: 30 });
    for (const limit of [80, null]) {
      await rig.tick(3000);
      rig.start('mute', false);
      rig.start('mute', false);
      const looser = rig.start('volume', { limit });
      await rig.hangUp();
      assert.doesNotMatch((await failsWith(looser, 'HIFI_OFFLINE')).message, /holds/);
      assert.equal(rig.state.zones[1].limit, 30);
    }
  });

  it('is kept for the next device, as is what has been changed since a save', async () => {
    const store = { load: (use) => use(store.stored), save: (memory) => (store.stored = structuredClone(memory)) };
    await (await toy(NO_QUERY, {}, store)).send('volume', { limit: 80 }, { zone: 2 });
    const second = await toy(NO_QUERY, {}, store);
    assert.equal(second.state.zones[2].limit, 80);
    await second.send('scene', 'save');
    await second.send('volume', 70);
    const third = await toy(NO_QUERY, {}, store);
    await third.turn('volume', 70);
    await third.send('scene', { volume: 10 });
    await third.send('scene', 'restore');
    assert.equal(third.zones[1].volume, 10);
  });

  it('is tried again when mute ends, though an old report was under it', async () => {
    const rig = await toy(NO_QUERY);
    await rig.turn('volume', 20);
    await rig.turn('mute', true);
    await rig.tick(3000);
    rig.zones[1].volume = 80;
    assert.equal((await rig.send('volume', { limit: 30 })).confirmed, false);
    await rig.turn('mute', false);
    await rig.tick(1000);
    assert.equal(rig.zones[1].volume, 30);
  });

  it('does not count on a lower level that was lost', async () => {
    const rig = await toy(NO_QUERY);
    await rig.turn('volume', 80);
    rig.ignores = (text) => text === '1 volume 20';
    await rig.send('volume', 20);
    await rig.turn('volume', 80);
    await rig.send('volume', { limit: 30 });
    assert.deepEqual(rig.commands(), ['1 volume 20', '1 volume 30']);
  });

  it('is not sent again at a change other than the end of mute', async () => {
    const rig = await toy();
    rig.ignores = () => true;
    await rig.send('volume', { limit: 10 });
    rig.take();
    await rig.turn('mute', true);
    await rig.turn('loudness', false);
    await rig.tick(5000);
    assert.deepEqual(rig.commands(), []);
  });
});

describe('lifting a limit', () => {
  it('works at once with no link, though commands are waiting for one', async () => {
    const rig = await toy();
    await rig.send('volume', { limit: 30 });
    await rig.hangUp();
    rig.start('mute', true);
    const { payload, confirmed, zone } = await rig.clock.wait(rig.start('volume', { limit: null }), 0);
    assert.deepEqual([payload, confirmed, zone, rig.state.zones[1].limit], [20, false, '1', null]);
  });
});

describe('the start level', () => {
  async function inStandby(protocol = {}, startVolume = 40) {
    const rig = await toy(protocol, { zoneSettings: { 1: { startVolume } } });
    await rig.turn('power', false);
    return rig;
  }
  async function comeOn(rig) {
    await rig.turn('power', true);
    await rig.tick(5000);
    return rig.zones[1].volume;
  }

  it('is set again after earlier levels have ended, well or badly', async () => {
    const rig = await inStandby({ acks: true });
    await rig.send('volume', 70);
    rig.ignores = (text) => text.endsWith('71');
    await failsWith(rig.send('volume', 71), 'HIFI_REFUSED');
    assert.equal(await comeOn(rig), 40);
  });

  it('is set when a flow switches on, whatever level was sent in standby', async () => {
    const rig = await inStandby();
    await rig.send('volume', 70);
    await rig.send('power', true);
    await rig.tick(5000);
    assert.equal(rig.zones[1].volume, 40);
  });

  for (const [name, between, expected] of [
    ['gives way to a level', [['volume', 10]], 10],
    [
      'gives way to a level and then a source',
      [
        ['volume', 10],
        ['source', 'tape'],
      ],
      10,
    ],
    ['does not undo a step down', [['volume', 'down']], 19],
  ]) {
    it(`${name} that went out before a slow unit reported that it is on`, async () => {
      const rig = await inStandby({ power: { set: true, push: false } });
      await rig.send('power', true);
      for (const command of between) await rig.send(...command);
      assert.equal(await comeOn(rig), expected);
    });
  }

  it('does not undo a level that was set before the zone was noticed to be on', async () => {
    const rig = await inStandby();
    rig.zones[1].power = true;
    await rig.send('volume', 70);
    await rig.tick(30_000);
    assert.deepEqual([rig.state.zones[1].power, rig.zones[1].volume], [true, 70]);
  });

  it('does not raise a polled unit whose knob has been turned down meanwhile', async () => {
    const rig = await inStandby({ ...POLLED, power: { set: true, push: true, ask: true } });
    rig.device.driver.isAwake = async () => true;
    await rig.turn('power', true);
    await rig.turn('volume', 20);
    rig.zones[1].volume = 5;
    await rig.tick(5000);
    assert.equal(rig.zones[1].volume, 5);
  });

  it('goes without a question on a unit that reports its knob', async () => {
    const rig = await inStandby();
    rig.device.driver.isAwake = async () => true;
    await comeOn(rig);
    assert.deepEqual(rig.said(), ['1 volume 40']);
  });

  it('is logged if the unit refuses it, and not if the flow stops first', async () => {
    const rig = await inStandby({ acks: true });
    rig.ignores = () => true;
    await comeOn(rig);
    await rig.turn('power', false);
    await rig.turn('power', true);
    await rig.close();
    assert.equal(rig.notices.length, 1);
    assert.match(rig.notices[0], /^(Room|Zone) 1.* did not take its level\. It said no/);
  });

  it('reports a fault of the driver’s as a fault', async () => {
    const rig = await inStandby();
    const fault = new TypeError('A slip.');
    rig.device.driver.setLevel = () => Promise.reject(fault);
    await rig.turn('power', true);
    await rig.clock.tick(5000);
    assert.deepEqual([rig.faults, rig.notices], [[fault], []]);
  });

  it('only lowers after a step that went out before the zone was noticed to be on', async () => {
    for (const [comesOnAt, level] of [
      [70, 40],
      [10, 11],
    ]) {
      const rig = await toy({}, { zoneSettings: { 1: { startVolume: 40 } } });
      await rig.turn('power', false);
      await rig.turn('volume', comesOnAt);
      rig.zones[1].power = true;
      await rig.send('volume', 'up');
      await rig.turn('power', true);
      await rig.tick(5000);
      assert.equal(rig.zones[1].volume, level);
    }
  });
});

describe('mute after a level', () => {
  it('is no longer fresh, and the source still is', async () => {
    const rig = await toy();
    await rig.turn('mute', true);
    await rig.send('volume', 30);
    await rig.send('scene', { source: 'cd' });
    assert.equal(rig.device.zone('1').fresh('mute'), undefined);
    assert.deepEqual(rig.said(), ['1 volume 30']);
  });
});

describe('a toggle on a slow link', () => {
  it('is waited for before a definite mute is worked out', async () => {
    const rig = await toy({ mute: { toggle: true, push: true } });
    await rig.turn('mute', false);
    rig.delayMs = 200;
    rig.start('mute', 'toggle');
    await rig.tick(300);
    rig.start('mute', 'toggle');
    await rig.tick(150);
    await rig.send('mute', true);
    await rig.tick(2000);
    assert.equal(rig.zones[1].mute, true);
  });

  it('is still waited for when the command before it has been reported', async () => {
    const rig = await toy();
    rig.delayMs = 200;
    const first = rig.start('mute', true);
    await rig.tick(300);
    rig.start('mute', false);
    await rig.clock.wait(first);
    await rig.send('scene', { mute: true });
    await rig.tick(1000);
    assert.equal(rig.zones[1].mute, true);
  });
});

describe('a further zone that is switched on', () => {
  it('is not waited for while another zone is playing', async () => {
    const rig = await toy();
    await rig.turn('power', false, '2');
    await rig.together(['power', true, { zone: 2 }], ['volume', 10, { zone: 2 }]);
    assert.equal(rig.writes[1].at - rig.writes[0].at, 50);
  });
});
