import assert from 'node:assert/strict';
import { failsWith, simulate } from '../../support/rig';
import { toy } from '../../support/toy';

describe('a command that is still on its way', () => {
  for (const [control, values, last] of [
    ['volume', [30, 'down', 'down'], 28],
    ['source', ['tape', 'tuner'], 'tuner'],
  ]) {
    it(`does not answer a later get of the ${control}`, async () => {
      const rig = await toy();
      rig.delayMs = 200;
      const results = await rig.together(...[...values, 'get'].map((value) => [control, value]));
      assert.deepEqual([results.at(-1).payload, results.at(-1).confirmed], [last, true]);
    });
  }

  it('does not answer a get during a fade', async () => {
    const rig = await toy();
    rig.delayMs = 200;
    rig.start('volume', { level: 60, fade: 4 });
    await rig.tick(2000);
    const playing = rig.zones[1].volume;
    const { payload } = await rig.send('volume', 'get');
    assert.ok(payload > playing, `${payload} is older than ${playing}`);
  });

  it('is waited for before mute is toggled, as it may end mute', async () => {
    const rig = await toy({ mute: { toggle: true, push: true } });
    await rig.turn('mute', true);
    rig.acts = (zone, property) => property === 'volume' && (rig.zones[1].mute = false);
    rig.delayMs = 200;
    await rig.together(['volume', 'down'], ['mute', false]);
    await rig.tick(1000);
    assert.equal(rig.zones[1].mute, false);
  });

  it('does not answer a get of the mute that it may end', async () => {
    const rig = await toy();
    await rig.turn('mute', true);
    rig.acts = () => (rig.zones[1].mute = false);
    rig.delayMs = 200;
    rig.clock.after(100, () => rig.events.data(Buffer.from('1 mute true\n')));
    assert.equal((await rig.together(['volume', 'down'], ['mute', 'get']))[1].payload, false);
  });

  it('still counts when its zone is reported to have come on', async () => {
    const rig = await toy({ volume: { set: true, step: true, push: true } });
    await rig.turn('power', false, '2');
    await rig.send('volume', { limit: 48 }, { zone: 2 });
    rig.zones[2].volume = 51;
    rig.acts = (zone, property) =>
      property === 'power' && rig.clock.after(201, () => rig.events.data(Buffer.from('2 volume 51\n')));
    rig.delayMs = 200;
    await rig.turn('power', true);
    await rig.together(['power', true, { zone: 2 }], ['volume', 30, { zone: 2 }]);
    await rig.tick(3000);
    assert.equal(rig.zones[2].volume, 30);
  });

  it('is not answered by the report of the one before it', async () => {
    const rig = await simulate('rotel-rsx-1067');
    rig.unit.delayMs = 400;
    await rig.send('volume', 40, { zone: 2, unit: 'native' });
    const more = { zone: 2, unit: 'native' };
    rig.start('volume', 27, more);
    rig.start('source', 'tuner', more);
    rig.start('command', undefined, { zone: 2, command: 'volumeDown' });
    await rig.tick(850);
    await rig.send('volume', { step: 4 }, more);
    assert.equal(rig.simulator.read('2').volumeNative, 30);
  });

  it('is waited for by a definite mute, if it is a family’s own toggle', async () => {
    const rig = await simulate('rotel-rsp-1066');
    rig.unit.delayMs = 400;
    await rig.send('volume', 'down');
    for (let count = 0; count < 2; count++) rig.start('command', undefined, { command: 'muteToggle' });
    await rig.tick(850);
    await rig.send('mute', false);
    await rig.tick(2000);
    assert.equal(rig.simulator.read('1').mute, false);
  });

  it('is waited for by a change, if it is a source whose report carries the level', async () => {
    const rig = await toy({ volume: { step: true, push: true } });
    await rig.tick(3000);
    rig.delayMs = 200;
    rig.acts = (zone, property) =>
      property === 'source' && rig.clock.after(199, () => rig.events.data(Buffer.from('1 volume 20\n')));
    const [, { payload }] = await rig.together(['source', 'tape'], ['volume', '-3']);
    assert.deepEqual([payload, rig.zones[1].volume], [17, 17]);
  });

  it('is waited for before a limit gives the level', async () => {
    const rig = await toy();
    await rig.send('volume', 20);
    rig.delayMs = 200;
    const [, { payload }] = await rig.together(['volume', { step: -5 }], ['volume', { limit: 50 }]);
    assert.equal(payload, 15);
  });
});

describe('a command whose answer was lost', () => {
  it('makes the next change ask where the level is', async () => {
    const rig = await toy();
    await rig.turn('volume', 20);
    rig.mum = true;
    await rig.send('volume', 30);
    await rig.push('1 volume 20\n');
    rig.mum = false;
    assert.equal((await rig.send('volume', { step: 2 })).payload, 32);
  });

  it('does not make the next change start from its level, if it never arrived', async () => {
    const rig = await toy();
    await rig.turn('volume', 33);
    rig.ignores = (text) => text.endsWith('22');
    await rig.send('volume', 22);
    assert.equal((await rig.send('volume', '+2')).payload, 35);
  });

  it('ends a run of changes, even if the link has turned slower meanwhile', async () => {
    const rig = await toy();
    await rig.turn('volume', 34);
    rig.ignores = (text) => text.endsWith('40');
    const lost = rig.start('volume', '+6');
    await rig.tick(100);
    rig.device.connection.line.delay.observe(600);
    await rig.clock.wait(lost);
    assert.equal((await rig.send('volume', '+1')).payload, 35);
  });

  it('leaves the level missing from a restore that could not ask for it', async () => {
    const rig = await toy();
    await rig.turn('mute', true);
    await rig.send('scene', 'save');
    rig.mum = true;
    await rig.send('volume', 48);
    rig.mum = false;
    const { answer } = rig;
    rig.answer = (bytes) => (/volume/.test(bytes) ? undefined : answer(bytes));
    assert.deepEqual((await rig.send('scene', 'restore')).missing, ['volume']);
  });

  it('leaves a source that was never saved missing from a restore', async () => {
    const rig = await toy({ acks: true });
    const { answer } = rig;
    await rig.tick(3000);
    rig.answer = (bytes) => (/source/.test(bytes) ? void answer(bytes) : answer(bytes));
    assert.ok((await rig.send('scene', 'save')).missing.includes('source'), 'the save lacks the source');
    await failsWith(rig.send('source', 'tape'), 'HIFI_TIMEOUT');
    assert.ok((await rig.send('scene', 'restore')).missing?.includes('source'), 'the restore says so');
  });

  it('does not let a start level raise a zone that has long been awake', async () => {
    const rig = await toy({ acks: true }, { zoneSettings: { 1: { startVolume: 40 } } });
    await rig.turn('power', false);
    rig.mum = true;
    await rig.send('power', true);
    // The unit shows that it is awake, and only much later is asked for its power.
    rig.device.connection.endStartUp('1');
    await rig.tick(25_000);
    assert.deepEqual([rig.state.zones[1].power, rig.zones[1].volume], [true, 20]);
  });

  it('does not stop the idle check while the whole state is read again', async () => {
    const rig = await toy();
    const { driver } = rig.device;
    const slowQuery = (line) => line.listen(() => undefined, 1000);
    driver.refresh = () => Array(200).fill(slowQuery);
    await rig.push('garbled\n');
    await rig.tick(25_000);
    rig.zones[1].volume = 55;
    await rig.tick(25_000);
    assert.equal(rig.state.zones[1].volume, 55);
  });
});

describe('a level that the unit already had', () => {
  it('is not counted again by a later change, if it was only acknowledged', async () => {
    const rig = await simulate('ta-k8');
    for (const value of [10, 10, 10, 'down', 10]) await rig.send('volume', value);
    assert.equal((await rig.send('volume', '-7')).payload, 3);
  });

  it('is read back in a zone that may ignore it', async () => {
    const rig = await simulate('ta-k8', {}, ['fixed']);
    const { volume } = rig.state.zones[3];
    assert.equal((await rig.send('volume', volume, { zone: 3 })).confirmed, true);
    rig.unit.restart(11, ['3']);
    await rig.tick(3000);
    assert.equal((await rig.send('volume', volume, { zone: 3 })).confirmed, false);
  });
});

describe('a link that has turned slow', () => {
  for (const model of ['sony-str-da4es', 'linn-klimax-kontrol', 'bw-casa']) {
    it(`keeps a ramp on a ${model} within two round trips of its rate`, async () => {
      const rig = await simulate(model);
      await rig.send('volume', 50);
      rig.unit.delayMs = 700;
      await rig.tick(30_000);
      rig.start('volume', { ramp: 'down' });
      await rig.tick(8000);
      const { payload } = await rig.send('volume', 'stop');
      assert.ok(payload >= 10 && payload <= 25, `It ended at ${payload}`);
    });
  }

  it('does not let a ping’s late answer confirm a level on a CASA', async () => {
    const rig = await simulate('bw-casa', {}, ['acks-only-ping']);
    await rig.command('ping');
    rig.unit.silent = true;
    const result = rig.start('volume', 40);
    await rig.tick(20);
    rig.device.connection.line.receive(Buffer.from('050000020e0106', 'hex'));
    await failsWith(rig.clock.wait(result), 'HIFI_TIMEOUT');
  });
});
