import assert from 'node:assert/strict';
import { failsWith, Rig, ScriptedRig, simulate } from '../../support/rig';
import { toy } from '../../support/toy';

const statuses = (rig) => rig.changes.filter(({ property }) => property === 'connection').map(({ value }) => value);

describe('the connection', () => {
  it('is back within 2 s however long the unit was away, reads the state again, and sends nothing old', async () => {
    const rig = await simulate('rotel-ra-12');
    const waiting = [1, 2, 3].map(() => rig.start('volume', 'up'));
    rig.unit.unplugged = true;
    for (const command of waiting) await failsWith(rig.clock.wait(command), 'HIFI_OFFLINE');
    const started = rig.clock.now();
    await failsWith(rig.send('volume', 90), 'HIFI_OFFLINE', /cable is pulled out/);
    assert.equal(rig.clock.now() - started, 5000);
    assert.equal(typeof rig.state.zones[1].volume, 'number');
    rig.simulator.panel('1', { volumeNative: 48 });
    await rig.tick(3_600_000);
    rig.take();
    rig.unit.unplugged = false;
    await rig.tick(2000);
    assert.deepEqual([rig.state.connection, rig.state.zones[1].volume], ['online', 50]);
    assert.doesNotMatch(rig.takeText(true).join(''), /volume_(up|\d)/);
    assert.deepEqual(statuses(rig), ['online', 'offline', 'connecting', 'online']);
  });

  it('sends a command for which the link came in time', async () => {
    const rig = await simulate('rotel-ra-12');
    rig.unit.unplugged = true;
    const command = rig.start('volume', 25);
    await rig.tick(3000);
    rig.unit.unplugged = false;
    assert.equal((await rig.clock.wait(command)).payload, 25);
  });

  it('keeps an idle link awake, notices a dead one within 30 s, and opens it again only once', async () => {
    const rig = await toy();
    await rig.tick(65_000);
    const check = ['1 power ?', '1 volume ?', '2 power ?', '2 volume ?'];
    assert.deepEqual(rig.said(true), [...check, ...check, ...check]);
    rig.deaf = true;
    await rig.tick(30_000);
    assert.ok(statuses(rig).includes('silent'));
    await rig.tick(3_600_000);
    assert.deepEqual(statuses(rig), ['online', 'silent', 'offline', 'connecting', 'silent']);
    rig.zones[1].volume = 33;
    rig.deaf = false;
    await rig.tick(7000);
    assert.deepEqual([rig.state.connection, rig.state.zones[1].volume], ['online', 33]);
  });

  it('does not reconnect to a unit that is silent in standby, and can still switch it on', async () => {
    const rig = await toy();
    await rig.turn('power', false);
    rig.deaf = true;
    await rig.tick(600_000);
    assert.deepEqual(statuses(rig), ['online', 'silent']);
    rig.deaf = false;
    assert.equal((await rig.send('power', true)).payload, true);
  });

  it('leaves a model with no query online and alone', async () => {
    const rig = await simulate('rotel-rcd-1520');
    rig.unit.silent = true;
    await rig.tick(600_000);
    assert.deepEqual([statuses(rig), rig.takeHex(true)], [['online'], []]);
  });

  it('holds a unit’s own name until the names are read, in order, and says so if they cannot be', async () => {
    const early = new Rig({ model: 'lode-audio', transport: 'simulator' });
    const commands = [30, 31].map((level) => early.start('volume', level, { zone: 'study' }));
    early.device.start();
    await early.clock.wait(Promise.all(commands));
    assert.equal(early.simulator.read('Study').volumeNative, 31);

    const silent = new ScriptedRig('nexus-c-816');
    for (let attempt = 0; attempt < 2; attempt++) {
      await failsWith(silent.send('mute', true, { zone: 'Kitchen' }), 'HIFI_TIMEOUT', /names could not be read/);
    }
  });

  it('holds a name no longer than until that name has come', async () => {
    const rig = new Rig({ model: 'lode-audio', transport: 'simulator' });
    rig.unit.delayMs = 700;
    const sent = rig.start('volume', 30, { zone: 'Study' });
    rig.device.start();
    assert.equal((await rig.clock.wait(sent, 10_000)).payload, 30);
  });

  it('lets no driver start a timer after the close', async () => {
    const rig = await simulate('ta-e-series');
    rig.unit.silent = true;
    rig.start('volume', 'up');
    await rig.tick(5);
    await rig.close();
    assert.equal(rig.clock.pending, 0);
  });

  it('leaves no timer when it closes, in any state', async () => {
    for (const [switchName, ms] of [[], ['unplugged', 10], ['unplugged', 9000], ['silent', 100], ['silent', 40_000]]) {
      const rig = await simulate('sony-str-da4es');
      if (switchName) rig.unit[switchName] = true;
      await rig.tick(ms ?? 0);
      const commands = [
        rig.start('mute', true),
        rig.start('volume', { level: 50, fade: 60 }),
        rig.start('scene', { volume: 10 }),
      ];
      await rig.close();
      for (const command of commands) await failsWith(rig.clock.wait(command), 'HIFI_CLOSED');
      await failsWith(rig.send('power', true), 'HIFI_CLOSED');
      assert.equal(rig.clock.pending, 0);
    }
  });
});
