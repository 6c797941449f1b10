import assert from 'node:assert/strict';
import { failsWith, simulate } from '../../support/rig';
import { ack, scripted } from '../support';

const k8 = (quirk?, settings = {}) => simulate('ta-k8', settings, quirk ? [quirk] : []);
const levels = (rig) => ['1', '2', '3', '4'].map((zone) => rig.simulator.read(zone).volumeNative);

describe('T+A K8: never louder than asked', () => {
  for (const [quirk, level] of [
    ['linked', 5],
    ['linked-own-level', 5],
    ['linked-without-keys', 10],
  ]) {
    it(`turns zone 1 down and not up through zone 2, with ${quirk}`, async () => {
      const rig = await k8(quirk);
      rig.simulator.panel('2', { volumeNative: 60 });
      await rig.tick(1000);
      rig.simulator.panel('1', { volumeNative: 10 });
      await rig.tick(3000);
      const { confirmed } = await rig.send('volume', '-5', { zone: 2 });
      assert.equal(levels(rig)[0], level);
      if (level === 10) assert.equal(confirmed, false);
    });
  }

  it('comes down from 26 to 24 for a change of 2', async () => {
    const rig = await k8();
    await rig.send('volume', 26);
    await rig.send('volume', { step: -2 });
    assert.equal(levels(rig)[0], 24);
  });

  it('goes on down by small changes when it rounds', async () => {
    const rig = await k8('rounds');
    await rig.send('volume', 30);
    for (let count = 0; count < 8; count++) await rig.send('volume', '-1');
    assert.ok(levels(rig)[0] >= 21 && levels(rig)[0] <= 23, String(levels(rig)));
  });

  it('does not confirm a step that a fixed zone ignores', async () => {
    const rig = await k8('fixed');
    assert.equal((await rig.send('volume', 'down', { zone: 3 })).confirmed, false);
  });

  it('does not turn up for a change down while its own ramp comes down, on a slow link', async () => {
    const rig = await k8();
    rig.unit.delayMs = 200;
    await rig.send('volume', 100);
    rig.start('command', 0, { command: 'volumeRamp' });
    await rig.tick(2000);
    rig.start('volume', '-2');
    for (let last = levels(rig)[0], count = 0; count < 300; count++, last = levels(rig)[0]) {
      await rig.tick(10);
      assert.ok(levels(rig)[0] <= last, `from ${last} to ${levels(rig)[0]}`);
    }
  });

  it('restores four zones that were saved in standby', async () => {
    const rig = await k8();
    const zones = [1, 2, 3, 4];
    await rig.send('power', false);
    for (const zone of zones) await rig.send('scene', 'save', { zone });
    for (const zone of zones) await rig.send('scene', { power: true, volume: 70 }, { zone });
    assert.deepEqual(levels(rig), [70, 70, 70, 70]);
    await rig.clock.wait(Promise.all(zones.map((zone) => rig.start('scene', 'restore', { zone }))));
    assert.deepEqual([levels(rig), rig.simulator.read('1').power], [[15, 15, 15, 15], false]);
  });
});

describe('T+A: starting up', () => {
  const starts = {
    'busy for 5 s': () => k8('busy'),
    'busy for 5 s to all but status requests': () => k8('busy-with-status'),
    'deaf for 25 s': async () => Object.assign(await k8(), { startUpMs: 25_000 }),
  };
  for (const [name, create] of Object.entries(starts)) {
    const inStandby = async () => {
      const rig = await create();
      await rig.send('volume', 70);
      await rig.send('power', false, { zone: 3 });
      await rig.send('power', false);
      await rig.tick(3000);
      rig.unit.startUpMs = rig.startUpMs ?? 0;
      return rig;
    };

    it(`carries out a scene on a K8 that is ${name}`, async () => {
      const rig = await inStandby();
      assert.equal((await rig.send('scene', { power: true, source: 'tuner', volume: 20 })).confirmed, true);
      assert.deepEqual(rig.simulator.read('1'), { power: true, mute: false, source: 'tuner', volumeNative: 20 });
    });

    it(`sets a level after a source has woken a K8 that is ${name}`, async () => {
      const rig = await inStandby();
      await rig.clock.wait(Promise.all([rig.start('source', 'tv'), rig.start('volume', 20)]));
      assert.equal(levels(rig)[0], 20);
    });

    it(`switches on zone 3 of a K8 that is ${name}`, async () => {
      const rig = await inStandby();
      assert.equal((await rig.send('scene', { power: true, volume: 20 }, { zone: 3 })).confirmed, true);
      assert.deepEqual(rig.simulator.read('3'), { power: true, volumeNative: 20 });
    });
  }

  it('gives up on a unit that is still busy after 30 s', async () => {
    const rig = await scripted('ta-k8');
    await rig.command('powerOff');
    await rig.command('powerOn');
    rig.reply = (command) => ack(command, 1);
    await failsWith(rig.command('play'), 'HIFI_REFUSED', /busy/);
  });

  it('starts the system for zone 3 when the report of its standby was lost', async () => {
    const rig = await k8();
    rig.unit.panelUnreported('1', { power: false });
    await rig.send('power', true, { zone: 3 });
    assert.equal(rig.simulator.read('3').power, true);
  });
});
