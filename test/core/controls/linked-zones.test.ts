import assert from 'node:assert/strict';
import { simulate } from '../../support/rig';
import { toy } from '../../support/toy';

const SECOND = { zone: 2 };

/** Zone 2 may be linked. `rig.isLinked` makes its commands move zone 1, and `rig.showsOwn` its own number as well. */
async function twoZones(first, second, settings = {}, protocol = {}) {
  const rig = await toy({ linked: true, ...protocol }, settings);
  await rig.turn('volume', first);
  await rig.turn('volume', second, '2');
  await rig.tick(500);
  rig.acts = (zone, property, value, before) => {
    if (!rig.isLinked || zone !== '2' || property !== 'volume') return;
    const { volume } = rig.zones[1];
    rig.zones[1].volume = { up: volume + 1, down: Math.max(volume - 1, 0) }[value] ?? Number(value);
    if (!rig.showsOwn) rig.zones[2].volume = before;
  };
  return rig;
}

/** Only a zone that is known to move alone gets a change as a level. */
async function movesAlone(rig) {
  rig.take();
  await rig.send('volume', '-2', SECOND);
  return !rig.commands().includes('2 volume down');
}

describe('whether a zone moves alone', () => {
  it('is not shown by its knob, nor by a report that repeats its level', async () => {
    const rig = await twoZones(10, 60);
    await rig.turn('volume', 61, '2');
    rig.mum = true;
    rig.start('volume', 'down', SECOND);
    await rig.tick(200);
    for (const level of [61, 70]) await rig.turn('volume', level, '2');
    await rig.tick(4000);
    rig.mum = false;
    assert.equal(await movesAlone(rig), false);
  });

  it('is not shown by its first report', async () => {
    const rig = await toy({ linked: true, volume: { set: true, step: true, push: true } });
    await rig.turn('volume', 10);
    await rig.tick(500);
    await rig.send('volume', 'down', SECOND);
    assert.equal(await movesAlone(rig), false);
  });

  it('is not shown by a move that the first zone makes with it', async () => {
    const rig = await twoZones(10, 60);
    rig.isLinked = rig.showsOwn = true;
    await rig.send('volume', 'down', SECOND);
    assert.equal(await movesAlone(rig), false);
  });

  it('is forgotten with the link', async () => {
    const rig = await twoZones(10, 60);
    await rig.send('volume', 'down', SECOND);
    await rig.hangUp();
    await rig.tick(3000);
    assert.equal(await movesAlone(rig), false);
  });

  it('is forgotten when its command moves the first zone, and not for that zone’s knob or its own', async () => {
    const rig = await twoZones(10, 60);
    await rig.send('volume', 'down', SECOND);
    await rig.turn('volume', 12);
    rig.delayMs = 100;
    const keys = rig.together(['volume', 'down'], ['volume', 'down', SECOND]);
    await keys;
    const key = rig.start('volume', 'down', SECOND);
    await rig.tick(60);
    await rig.turn('volume', 50, '2');
    await rig.clock.wait(key);
    assert.equal(await movesAlone(rig), true);
    rig.isLinked = true;
    await rig.send('volume', 'down', SECOND);
    assert.equal(await movesAlone(rig), false);
  });

  it('frees the first zone from waiting for its commands', async () => {
    const rig = await twoZones(10, 60, { zoneSettings: { 1: { maxVolume: 11 } } });
    await rig.send('volume', 5, SECOND);
    await rig.send('volume', '+1');
    assert.equal(rig.writes.at(-1).at - rig.writes[0].at, 100);
  });
});

describe('a zone that has not yet been seen to move alone', () => {
  it('is tried with one key down before a limit that is above the first zone', async () => {
    const rig = await twoZones(10, 60);
    await rig.send('volume', { limit: 30 }, SECOND);
    assert.deepEqual(rig.commands(), ['2 volume down', '2 volume 30']);
  });

  it('is brought down at once to a limit that is below the first zone', async () => {
    const rig = await twoZones(30, 60);
    await rig.send('volume', { limit: 30 }, SECOND);
    assert.deepEqual(rig.commands(), ['2 volume 30']);
  });

  it('gets no level for a limit while the first zone’s level is unknown', async () => {
    const rig = await toy({ linked: true, volume: { set: true, step: true, push: true } });
    await rig.turn('volume', 60, '2');
    await rig.send('volume', { limit: 30 }, SECOND);
    assert.deepEqual(rig.commands(), ['2 volume down']);
  });

  it('is tried after the first zone has been asked, if that has not been heard on this link', async () => {
    const rig = await twoZones(10, 60);
    await rig.turn('volume', null);
    rig.zones[1].volume = 10;
    await rig.send('volume', { level: 57, fade: 1 }, SECOND);
    assert.deepEqual(rig.commands(), ['2 volume down', '2 volume 58', '2 volume 57']);
  });

  it('is not tried from silence for a restore or a fade to silence, as only a key up would show anything', async () => {
    const rig = await twoZones(0, 40);
    await rig.send('scene', 'save', SECOND);
    await rig.turn('volume', 0, '2');
    await rig.send('scene', 'restore', SECOND);
    await rig.send('volume', { level: 0, fade: 1 }, SECOND);
    assert.deepEqual(rig.commands(), []);
  });

  it('fades up from its own silence, and not from the first zone’s level', async () => {
    const rig = await twoZones(50, 0);
    await rig.send('volume', { level: 3, fade: 1 }, SECOND);
    assert.deepEqual(rig.commands(), ['2 volume up', '2 volume 2', '2 volume 3']);
  });

  it('is not tried while it is muted', async () => {
    const rig = await twoZones(10, 60);
    await rig.turn('mute', true, '2');
    rig.start('volume', { level: 5, fade: 10 }, SECOND);
    await rig.tick(5000);
    assert.deepEqual(rig.commands(), []);
  });

  it('counts a change by what the first zone does, also where its own number is at the bottom', async () => {
    const rig = await twoZones(10, 0, {}, { scale: { keyStep: 2 } });
    rig.isLinked = true;
    await rig.tick(3000);
    await rig.send('volume', '-4', SECOND);
    assert.equal(rig.zones[1].volume, 6);
  });

  it('gets a scene’s level as it was asked for, with no trial', async () => {
    const rig = await twoZones(20, 20);
    await rig.send('scene', { volume: 40 }, SECOND);
    assert.deepEqual(rig.commands(), ['2 volume 40']);
  });

  it('gets no keys towards a level while the first zone’s level is unknown', async () => {
    const rig = await toy({ linked: true, volume: { step: true, push: true } });
    await rig.turn('volume', 20, '2');
    assert.deepEqual([(await rig.send('volume', 30, SECOND)).confirmed, rig.commands()], [false, []]);
  });

  it('fades in what is left of the time, once it turns out to have its own level', async () => {
    const rig = await twoZones(20, 40);
    rig.isLinked = true;
    rig.clock.after(3000, () => (rig.isLinked = false));
    const start = rig.clock.now();
    const { payload } = await rig.send('volume', { level: 10, fade: 10 }, SECOND);
    assert.deepEqual([payload, Math.round((rig.clock.now() - start) / 1000)], [10, 10]);
  });

  it('goes up one step, and not to the ceiling, if it turns out to move alone while its key is kept back', async () => {
    const rig = await twoZones(50, 20, { maxVolume: 50 });
    rig.delayMs = 200;
    await rig.together(['volume', 'down', SECOND], ['volume', 'up', SECOND]);
    assert.deepEqual(rig.commands(), ['2 volume down', '2 volume 20']);
  });
});

describe('a command for a zone that may be linked', () => {
  it('goes up by one step if the zone proves to move alone while the step waits', async () => {
    const rig = await twoZones(35, 53, { maxVolume: 35 });
    rig.delayMs = 200;
    await rig.together(['volume', 18, SECOND], ['volume', 'up', SECOND]);
    assert.equal(rig.zones[2].volume, 19);
  });

  it('ends a fade in the first zone if it moves that zone', async () => {
    const rig = await twoZones(50, 50);
    rig.isLinked = true;
    const fading = rig.start('volume', { level: 45, fade: 10 });
    await rig.tick(500);
    await rig.send('volume', 15, SECOND);
    assert.deepEqual([(await rig.clock.wait(fading)).superseded, rig.zones[1].volume], [true, 15]);
  });

  it('is held to its own ceiling by the first zone’s level, once it has moved that', async () => {
    const rig = await twoZones(71, 15, { zoneSettings: { 2: { maxVolume: 45 } } });
    rig.isLinked = true;
    await rig.send('volume', 'down', SECOND);
    assert.deepEqual([(await rig.send('volume', 'up', SECOND)).limited, rig.zones[1].volume], [true, 70]);
  });

  it('does not go back up to a limit that the test of the link has passed', async () => {
    const rig = await twoZones(10, 48, {}, { scale: { keyStep: 2 } });
    rig.acts = (zone, property, value) => value === 'down' && rig.zones[2].volume--;
    await rig.send('volume', { limit: 47 }, SECOND);
    assert.deepEqual(rig.commands(), ['2 volume down']);
  });

  it('ends the first zone’s fade with a fade of its own, so that the level never jumps back', async () => {
    const rig = await twoZones(20, 20);
    Object.assign(rig, { isLinked: true, showsOwn: true });
    await rig.together(['volume', { level: 10, fade: 10 }, SECOND], ['volume', { level: 10, fade: 20 }]);
    assert.deepEqual(
      rig.played.map((zones) => zones[1].volume),
      [19, 18, 17, 16, 15, 14, 13, 12, 11, 10],
    );
  });

  it('is brought under a limit by the first zone’s level, once it has moved that', async () => {
    const rig = await twoZones(55, 30);
    rig.isLinked = true;
    await rig.send('volume', 'down', SECOND);
    await rig.send('volume', { limit: 40 }, SECOND);
    assert.equal(rig.zones[1].volume, 40);
  });

  it('is not raised aloud by a restore to standby, when the first zone’s ceiling stops applying', async () => {
    const rig = await twoZones(10, 60, { zoneSettings: { 1: { maxVolume: 30 } } });
    await rig.turn('power', false, '2');
    await rig.send('scene', 'save', SECOND);
    await rig.turn('power', true, '2');
    await rig.turn('volume', 45, '2');
    await rig.send('scene', 'restore', SECOND);
    assert.equal(Math.max(...rig.played.map((zones) => zones[2].volume)), 45);
  });

  it('does not make another zone count as linked', async () => {
    const rig = await simulate('ta-k8', {}, ['linked-own-level']);
    await rig.send('volume', 54);
    await rig.send('volume', 'down', SECOND);
    await rig.send('power', true, { zone: 4 });
    rig.take();
    assert.equal((await rig.send('volume', { limit: 45 }, { zone: 4 })).limited, undefined);
  });

  it('is not confirmed only because the first zone is at its level', async () => {
    const rig = await twoZones(35, 20, {}, { volume: { step: true, push: true, ask: true } });
    assert.equal((await rig.send('volume', 35, SECOND)).confirmed, false);
  });
});
