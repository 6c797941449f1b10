import assert from 'node:assert/strict';
import { failsWith } from '../../support/rig';
import { toy } from '../../support/toy';

const NO_QUERY = { volume: { set: true, step: true, push: true } };

function memoryStore(stored?) {
  const store = { stored, load: (use) => use(store.stored), save: (memory) => (store.stored = memory) };
  return store;
}

/** The zone comes on at 70, by hand. */
async function comeOn(rig, ms = 5000) {
  await rig.turn('power', false);
  rig.zones[1].volume = 70;
  await rig.turn('power', true);
  await rig.tick(ms);
}

describe('a zone’s ceiling', () => {
  it('is the lowest of the device’s, its own and its limit', async () => {
    const rig = await toy({}, { maxVolume: 60, zoneSettings: { 1: { maxVolume: 80 }, 2: { maxVolume: '40 %' } } });
    assert.deepEqual((await rig.send('volume', 100, { zone: 'all' })).payload, { 1: 60, 2: 40 });
    await rig.send('volume', { limit: 50 }, { zone: 'all' });
    assert.deepEqual((await rig.send('volume', 100, { zone: 'all' })).payload, { 1: 50, 2: 40 });
    assert.equal((await rig.command('louder', undefined, { zone: 2 })).limited, true);
  });

  it('must be spelt and set right', async () => {
    for (const zone of [{ maxvolume: 40 }, { maxVolume: 140 }, { startVolume: 'loud' }, 40]) {
      await failsWith(toy({}, { zoneSettings: { 2: zone } }), 'HIFI_CONFIG', /zoneSettings\.2/);
    }
  });
});

describe('a limit', () => {
  it('brings a zone down, is a property, and is lifted by null alone', async () => {
    const rig = await toy();
    const { payload, confirmed, limited } = await rig.send('volume', { limit: 15 });
    assert.deepEqual([payload, confirmed, limited, rig.state.zones[1].limit], [15, true, true, 15]);
    for (const limit of ['', undefined, -1, 101, true])
      await failsWith(rig.send('volume', { limit }), 'HIFI_BAD_VALUE');
    await rig.send('volume', { limit: null });
    assert.deepEqual([rig.state.zones[1].limit, (await rig.send('volume', 90)).payload], [null, 90]);
  });

  it('never raises a zone that was turned down in silence, or whose level is not known', async () => {
    for (const protocol of [{}, NO_QUERY]) {
      const rig = await toy(protocol);
      await rig.turn('volume', 80);
      await rig.tick(3000);
      rig.zones[1].volume = 10;
      rig.mum = protocol === NO_QUERY;
      await rig.send('volume', { limit: 30 });
      assert.ok(rig.zones[1].volume <= 10);
    }
  });

  it('holds for commands that are already waiting, and is lifted only after them', async () => {
    const rig = await toy();
    await rig.together(
      ['source', 'tape'],
      ['volume', 90],
      ['volume', { limit: 30 }],
      ['volume', 80],
      ['volume', { limit: null }],
    );
    assert.deepEqual([Math.max(...rig.played.map((zones) => zones[1].volume)), rig.state.zones[1].limit], [30, null]);
  });

  it('sends nothing to a zone in standby, and brings it down each time that it comes on', async () => {
    const rig = await toy();
    await rig.turn('power', false);
    await rig.send('volume', { limit: 15 });
    assert.deepEqual(rig.commands(), []);
    for (let count = 0; count < 2; count++) {
      await comeOn(rig);
      assert.equal(rig.zones[1].volume, 15);
    }
  });

  it('leaves the knob alone', async () => {
    const rig = await toy();
    await rig.send('volume', { limit: 15 });
    await rig.turn('volume', 50);
    await rig.together(['mute', true], ['mute', false]);
    await rig.clock.wait(rig.device.refresh());
    await rig.tick(60_000);
    assert.equal(rig.zones[1].volume, 50);
  });

  it('leaves a muted zone muted, and steps one with only keys down when mute ends', async () => {
    for (const set of [true, false]) {
      const rig = await toy({ volume: { set, step: true, push: true, ask: true } });
      rig.acts = (zone, property) => property === 'volume' && (rig.zones[1].mute = false);
      await rig.turn('mute', true);
      await rig.send('volume', { limit: 15 });
      assert.deepEqual([rig.zones[1].mute, rig.zones[1].volume], [true, set ? 15 : 20]);
      await rig.turn('mute', false);
      await rig.tick(1000);
      assert.equal(rig.zones[1].volume, 15);
    }
  });

  it('holds though the unit does not answer, and is applied when it does', async () => {
    const rig = await toy();
    await rig.tick(3000);
    rig.deaf = true;
    await failsWith(rig.send('volume', { limit: 15 }), 'HIFI_TIMEOUT', /holds all the same/);
    await rig.tick(5000);
    rig.deaf = false;
    await rig.tick(10_000);
    assert.equal(rig.zones[1].volume, 15);
  });

  it('caps a fade without ending it', async () => {
    const rig = await toy();
    const fade = rig.start('scene', { volume: { level: 60, fade: 10 }, power: false });
    await rig.tick(5000);
    await rig.send('volume', { limit: 30 });
    await rig.clock.wait(fade);
    assert.deepEqual([rig.zones[1].volume, rig.zones[1].power], [30, false]);
  });
});

describe('a start level', () => {
  const starting = (startVolume, protocol = {}) => toy(protocol, { zoneSettings: { 1: { startVolume } } });

  it('is set when the zone comes on, by hand or by a flow, ahead of what is waiting', async () => {
    const rig = await starting(80);
    assert.deepEqual(rig.commands(), []);
    await comeOn(rig);
    assert.equal(rig.zones[1].volume, 80);
    await rig.send('power', false);
    rig.zones[1].volume = 5;
    rig.take();
    await rig.together(['power', true], ['source', 'tape']);
    assert.deepEqual(rig.commands(), ['1 power true', '1 volume 80', '1 source tape']);
  });

  it('gives way to a scene or a waiting command with a level', async () => {
    for (const commands of [
      [['scene', { power: true, volume: 10 }]],
      [
        ['power', true],
        ['volume', 10],
      ],
    ]) {
      const rig = await starting(80);
      await rig.turn('power', false);
      await rig.together(...commands);
      await rig.tick(5000);
      assert.deepEqual(rig.commands(), ['1 power true', '1 volume 10']);
    }
  });

  it('only lowers if the zone is noticed late, or its knob has been turned', async () => {
    for (const [startVolume, expected] of [
      [80, 50],
      [30, 30],
    ]) {
      const late = await starting(startVolume);
      await late.turn('power', false);
      Object.assign(late.zones[1], { power: true, volume: 50 });
      await late.tick(30_000);
      const turned = await starting(startVolume);
      await comeOn(turned, 0);
      await turned.turn('volume', 49);
      await turned.turn('volume', 50);
      await turned.tick(5000);
      assert.deepEqual([late.zones[1].volume, turned.zones[1].volume], [expected, expected]);
    }
  });

  it('lowers a zone that came on while the unit was silent', async () => {
    const rig = await starting(10);
    await rig.turn('power', true, '2');
    await rig.turn('power', false);
    rig.deaf = true;
    rig.start('power', 'get');
    await rig.clock.runUntil(() => rig.device.status === 'silent', 30_000);
    rig.deaf = false;
    rig.zones[1].power = true;
    await rig.tick(15_000);
    assert.deepEqual(rig.commands(), ['1 volume 10']);
  });

  it('is not set for a zone that is found on at connection', async () => {
    const rig = await starting(10);
    await rig.turn('power', false);
    await rig.hangUp();
    rig.zones[1].power = true;
    await rig.tick(30_000);
    assert.deepEqual(rig.commands(), []);
  });

  it('is under the ceiling', async () => {
    const rig = await starting(90);
    await rig.send('volume', { limit: 40 });
    await comeOn(rig);
    assert.equal(Math.max(...rig.played.map((zones) => zones[1].volume)), 40);
  });
});

describe('a device’s memory', () => {
  it('gives limits and saved scenes to the next device', async () => {
    const store = memoryStore();
    const first = await toy({}, {}, store);
    await first.together(['scene', 'save'], ['volume', { limit: 30 }, { zone: 2 }]);
    const second = await toy({}, {}, store);
    await second.send('volume', 50, { zone: 'all' });
    await second.send('scene', 'save');
    await second.send('scene', 'restore');
    assert.deepEqual([second.zones[1].volume, second.zones[2].volume], [20, 30]);
    await failsWith((await toy({}, {}, store)).send('scene', 'restore'), 'HIFI_BAD_VALUE');
  });

  it('drops saved scenes, but not limits, for another model', async () => {
    const store = memoryStore();
    await (await toy({}, {}, store)).together(['scene', 'save'], ['volume', { limit: 30 }]);
    const rig = await toy({}, {}, memoryStore({ ...store.stored, savedFor: '["other",{}]' }));
    await failsWith(rig.send('scene', 'restore'), 'HIFI_BAD_VALUE');
    assert.equal(rig.state.zones[1].limit, 30);
  });

  it('ignores what has been damaged', async () => {
    const saved = { at: 0, scene: { volume: { level: 'max' } }, gaps: {}, touched: [] };
    const zones = { 1: { limit: 'low', saved }, 2: null };
    const rig = await toy({}, {}, memoryStore({ savedFor: '["toy-amp",{}]', zones }));
    await failsWith(rig.send('scene', 'restore'), 'HIFI_BAD_VALUE');
    assert.equal(rig.state.zones[1].limit, undefined);
  });
});

describe('a limit that a later one has replaced', () => {
  it('comes out as superseded', async () => {
    const rig = await toy();
    const results = await rig.together(['mute', false], ['volume', { limit: 10 }], ['volume', { limit: 5 }]);
    assert.deepEqual([results[1].superseded, results[2].superseded], [true, undefined]);
  });
});

describe('a start level in a zone that comes on muted', () => {
  it('is not reached by keys, which would be heard', async () => {
    const rig = await toy({ volume: { step: true, push: true } }, { zoneSettings: { 1: { startVolume: 40 } } });
    await rig.turn('power', false);
    await rig.turn('power', true);
    await rig.turn('mute', true);
    await rig.tick(10_000);
    assert.deepEqual(rig.commands(), []);
  });
});
