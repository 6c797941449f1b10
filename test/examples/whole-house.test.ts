import assert from 'node:assert/strict';
import { readExample, runExample } from '../support/node-red';
import { eventually } from '../support/wait';

describe('examples for the whole house', function () {
  this.timeout(90_000);
  let running;
  /** `changes` has new properties for nodes, by id. */
  const run = async (name, changes = {}) => {
    running = await runExample(name, {
      edit: (flows) => flows.forEach((node) => Object.assign(node, changes[node.id])),
    });
    return running;
  };
  const level = (zone = '1') => running.unit.simulator.read(zone).volumeNative;
  afterEach(async () => {
    const errors = running.nodeRed.received.filter(({ name }) => name === 'Errors').map(({ msg }) => msg.error.message);
    await running.stop();
    assert.deepEqual(errors, []);
  });

  describe('Wall dimmer and rotary knob', () => {
    const NAME = 'Wall dimmer and rotary knob';

    it('ramps while a KNX or Zigbee button is held, with no Function node', async () => {
      assert.ok(readExample(NAME).every(({ type }) => type !== 'function'));
      const { nodeRed } = await run(NAME);
      for (const [hold, release, direction] of [
        ['KNX: hold up', 'KNX: release', 1],
        ['KNX: hold down', 'KNX: release', -1],
        ['Zigbee: hold up', 'Zigbee: release', 1],
      ]) {
        const before = level();
        await nodeRed.inject(hold);
        await eventually(() => (level() - before) * direction >= 3);
        await nodeRed.inject(release);
        // The ramp's message, and that of the release.
        await nodeRed.next('Result');
        await nodeRed.next('Result');
        assert.ok(Math.abs(level() - before) < 18, 'It ran on until it ended by itself');
      }
    });

    it('steps for a knob or stepwise dimming, and ignores what is no press', async () => {
      const { nodeRed, unit } = await run(NAME);
      const before = level();
      await nodeRed.inject('wall-knx', { payload: null });
      for (const payload of [{ battery: 90 }, { action: '' }, { action: 'hue_move' }])
        await nodeRed.inject('wall-action', { payload });
      await nodeRed.inject('wall-action', { payload: { action: 'brightness_move_up' }, retain: true });
      for (const [node, msg, change] of [
        ['Knob: right', {}, 1],
        ['wall-action', { payload: { action: 'brightness_step_up', action_step_size: 13 }, retain: false }, 2],
        ['Knob: left', {}, 1],
        ['wall-knx', { payload: { decr_incr: 1, data: 5 } }, 3],
        ['Knob: press', {}, 3],
      ]) {
        await nodeRed.inject(node, msg);
        await nodeRed.next('Result');
        assert.equal(level(), before + change, node);
      }
      assert.equal(unit.simulator.read('1').mute, true);
    });
  });

  it('Quiet hours sets its limit by the clock, at the start and on each connection, and lifts it in the morning', async () => {
    const { nodeRed, unit } = await run('Quiet hours');
    const loudest = async () => {
      await nodeRed.next('Levels');
      await nodeRed.inject('Everywhere at 60 %');
      const { payload } = await nodeRed.next('Result');
      return [payload['1'], payload['2']].map((percent) => Math.round(percent / 5) * 5);
    };
    // Once for the start, and once for the connection.
    await nodeRed.next('Levels');
    await nodeRed.next('Levels');
    for (const [hour, minute, levels] of [
      [21, 59, [60, 40]],
      [22, 0, [30, 30]],
      [7, 0, [60, 40]],
      [6, 59, [30, 30]],
    ]) {
      await nodeRed.inject('Night or day?', { payload: new Date(2026, 0, 15, hour, minute).getTime() });
      assert.deepEqual(await loudest(), levels, `${hour}:${minute}`);
    }
    await nodeRed.inject('07:00');
    assert.deepEqual(await loudest(), [60, 40]);
    const byDay = level();
    await nodeRed.inject('22:00');
    await nodeRed.next('Levels');
    assert.ok(level() < byDay * 0.55, 'It was not brought down');

    await unit.unlisten();
    await unit.listen();
    await nodeRed.next('Levels');
  });

  it('Announcement in every room plays in all 16, and puts each back after two rings', async () => {
    const { nodeRed, unit } = await run('Announcement in every room', { 'bell-wait': { duration: '4' } });
    const zones = Array.from({ length: 16 }, (_, index) => String(index + 1));
    const rooms = () => zones.map((zone) => unit.simulator.read(zone));
    await nodeRed.status('bell-save', /^online/);
    unit.simulator.panel('2', { volumeNative: -30, source: 'tuner' });
    unit.simulator.panel('3', { power: false });
    const before = rooms();
    for (let ring = 0; ring < 2; ring++) {
      await nodeRed.inject('Doorbell');
      assert.deepEqual((await nodeRed.next('Play it now')).hifi.zones, zones);
      assert.ok(
        rooms().every(({ power, source, volumeNative }) => power && source === 'input3' && volumeNative === level()),
      );
    }
    await nodeRed.next('Result');
    assert.deepEqual(rooms(), before);
  });

  describe('Sleep timer and wake-up', () => {
    const NAME = 'Sleep timer and wake-up';
    const soon = (fade) => ({
      'sleep-wait': { duration: '50', units: 'ms' },
      'sleep-out': { value: `{"level":0,"fade":${fade}}` },
    });

    it('fades to standby, and is not silent when it is next switched on by hand', async () => {
      const { nodeRed, unit } = await run(NAME, soon(1));
      await nodeRed.inject('Sleep in 30 minutes');
      await nodeRed.next('Result');
      assert.deepEqual([unit.simulator.read('1').power, level()], [false, 0]);
      await eventually(() => {
        unit.simulator.panel('1', { power: true });
        return level() === 19;
      });
    });

    it('leaves the music on when the knob is turned during the fade', async () => {
      const { nodeRed, unit } = await run(NAME, {
        ...soon(20),
        'sleep-alone': {
          outputs: 2,
          wires: [['sleep-off'], ['sleep-result']],
          rules: [...readExample(NAME).find(({ id }) => id === 'sleep-alone').rules, { t: 'else' }],
        },
      });
      const before = level();
      await nodeRed.inject('Sleep in 30 minutes');
      await eventually(() => level() < before - 1);
      unit.simulator.panel('1', { volumeNative: 40 });
      assert.equal((await nodeRed.next('Result')).hifi.superseded, true);
      assert.deepEqual([unit.simulator.read('1').power, level()], [true, 40]);
    });

    it('tunes in quietly, below the start volume, and rises step by step', async () => {
      const { nodeRed, unit } = await run(NAME, { 'sleep-in': { value: '{"level":35,"fade":2}' } });
      await nodeRed.inject('sleep-off');
      await nodeRed.next('Result');
      await nodeRed.inject('sleep-alarm');
      assert.equal((await nodeRed.next('Result')).payload, 35);
      const levels = [...unit.hex.matchAll(/FE 03 C4 30 (..)/g)].map(([, sent]) => parseInt(sent, 16));
      assert.deepEqual([levels[0], levels.at(-1), unit.simulator.read('1').source], [5, 34, 'tuner']);
      assert.deepEqual(
        levels,
        levels.toSorted((a, b) => a - b),
      );
      assert.ok(levels.length > 2);
    });
  });

  it('One subflow for many rooms moves only its own zone, and keeps the state in context', async () => {
    const { nodeRed, unit } = await run('One subflow for many rooms');
    const areOn = (names) =>
      eventually(async () => {
        await nodeRed.inject('Which rooms are on?');
        return String((await nodeRed.next('Rooms that are on')).payload.toSorted()) === String(names);
      });
    await areOn(['Kitchen', 'Study', 'Terrace']);
    await nodeRed.inject('All three off');
    await areOn([]);
    await nodeRed.inject('Work');
    await areOn(['Study']);
    await nodeRed.status('rooms-study', / at 15 %$/);
    assert.deepEqual(
      ['1', '2', '3', '4'].map((zone) => unit.simulator.read(zone).power),
      [false, true, false, true],
    );
  });
});
