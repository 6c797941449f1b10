import assert from 'node:assert/strict';
import { failsWith } from '../../support/rig';
import { toy } from '../../support/toy';

describe('the queue', () => {
  it('keeps order and the gap, and does not wait for reports', async () => {
    const rig = await toy();
    rig.mum = true;
    const sent = [rig.start('source', 'tape'), rig.start('mute', true), rig.start('volume', 30)];
    await rig.tick(100);
    assert.deepEqual(
      rig.writes.map(({ at }) => at - rig.writes[0].at),
      [0, 50, 100],
    );
    assert.deepEqual(rig.said(), ['1 source tape', '1 mute true', '1 volume 30']);
    const results = await rig.clock.wait(Promise.all(sent));
    assert.deepEqual(
      results.map(({ payload, confirmed }) => [payload, confirmed]),
      [
        ['cd', false],
        [false, false],
        [20, false],
      ],
    );
  });

  it('replaces a level only while it is the last thing waiting for its zone', async () => {
    const rig = await toy();
    const sent = [10, 11, 12].map((level) => rig.start('volume', level));
    rig.start('volume', 50, { zone: 2 });
    sent.push(rig.start('volume', 13));
    rig.start('mute', true);
    sent.push(rig.start('volume', 14));
    const results = await rig.clock.wait(Promise.all(sent));
    assert.deepEqual(rig.said(), ['1 volume 10', '2 volume 50', '1 volume 13', '1 mute true', '1 volume 14']);
    assert.deepEqual(
      results.map(({ payload, superseded = false }) => [payload, superseded]),
      [
        [10, false],
        [13, true],
        [13, true],
        [13, false],
        [14, false],
      ],
    );
  });

  it('gives a replaced level the error of the new one', async () => {
    const rig = await toy({ acks: true });
    rig.ignores = (text) => text.endsWith('12');
    const [, replaced] = [10, 11, 12].map((level) => rig.start('volume', level));
    await failsWith(rig.clock.wait(replaced), 'HIFI_REFUSED');
  });

  it('holds later commands until the unit can hear, but not if it was on', async () => {
    const rig = await toy();
    await rig.turn('power', false);
    rig.start('power', true);
    await rig.send('volume', 30);
    assert.equal(rig.writes[1].at - rig.writes[0].at, 3000);
    await rig.tick(100);
    rig.take();
    rig.start('power', true);
    await rig.send('volume', 31);
    assert.equal(rig.writes[1].at - rig.writes[0].at, 50);
  });

  it('refuses the 257th waiting command at once, and times out one that waits 30 s', async () => {
    const rig = await toy({ timings: { gapMs: 200 } });
    const sent = Array.from({ length: 258 }, () => rig.start('mute', 'toggle'));
    await failsWith(sent[257], 'HIFI_QUEUE_FULL');
    await failsWith(rig.clock.wait(sent[256]), 'HIFI_TIMEOUT', /waited 30 s/);
    await rig.tick(60_000);
    assert.ok(rig.said().length <= 151);
  });

  it('lets a command go ahead of a poll', async () => {
    const rig = await toy({ pollSeconds: 2 });
    await rig.clock.runUntil(() => rig.writes.length > 0, 3000);
    await rig.send('source', 'tape');
    await rig.tick(100);
    assert.deepEqual(rig.said(true), ['1 volume ?', '1 source tape', '1 mute ?']);
  });

  it('never polls at 0', async () => {
    const rig = await toy({ pollSeconds: 2 }, { poll: '0' });
    await rig.tick(15_000);
    assert.deepEqual(rig.said(true), []);
  });

  it('does not take a late or doubled reply for the next command’s', async () => {
    const rig = await toy({ acks: true });
    rig.deaf = true;
    const [first, second] = [rig.start('mute', 'toggle'), rig.start('source', 'tape')];
    await rig.tick(800);
    await rig.push('ok\nok\n');
    await failsWith(first, 'HIFI_TIMEOUT');
    await failsWith(rig.clock.wait(second), 'HIFI_TIMEOUT');
    assert.deepEqual(rig.said(), ['1 mute toggle', '1 source tape']);
    rig.deaf = false;
    assert.equal((await rig.send('mute', true)).confirmed, true);
  });

  it('sends only on a clear line where the protocol asks for that, but not never', async () => {
    const rig = await toy({ timings: { clearLineMs: 10 } });
    await rig.push('1 mute ');
    rig.start('source', 'tape');
    await rig.tick(100);
    await rig.push('false\n');
    await rig.tick(9);
    assert.deepEqual(rig.said(), []);
    await rig.tick(11);
    assert.deepEqual(rig.said(), ['1 source tape']);
    rig.start('source', 'cd');
    for (let count = 0; count < 120; count++) await rig.push('x').then(() => rig.tick(5));
    assert.deepEqual(rig.said(), ['1 source cd']);
  });

  it('says that the unit is in standby, and still takes power off', async () => {
    const rig = await toy();
    await rig.turn('power', false);
    rig.ignores = () => true;
    await failsWith(rig.send('volume', 30), 'HIFI_REFUSED', /standby/);
    assert.equal((await rig.send('power', 'standby')).payload, false);
  });

  it('marks a change as commanded until 2 s after the command', async () => {
    const rig = await toy();
    await rig.send('volume', 30);
    await rig.tick(1900);
    const { device } = rig;
    assert.deepEqual(
      [device.isCommanded('1', 'volumeNative'), device.isCommanded('2', 'volume'), device.isCommanded('1', 'mute')],
      [true, false, false],
    );
    await rig.tick(200);
    assert.equal(device.isCommanded('1', 'volume'), false);
  });

  it('asks again after a toggle whose report was lost', async () => {
    const rig = await toy({ mute: { toggle: true, push: true, ask: true } });
    rig.mum = true;
    for (let count = 0; count < 2; count++) await rig.send('mute', true);
    assert.deepEqual([rig.said(), rig.zones[1].mute], [['1 mute toggle', '1 mute ?'], true]);
  });

  it('reaches a definite mute with a toggle, once', async () => {
    const rig = await toy({ mute: { toggle: true, push: true, ask: true } });
    const results = await rig.clock.wait(
      Promise.all([rig.start('mute', true), rig.start('mute', true), rig.start('mute', false)]),
    );
    assert.deepEqual(
      results.map(({ payload }) => payload),
      [true, true, false],
    );
    assert.deepEqual(rig.said(), ['1 mute toggle', '1 mute toggle']);
  });
});

describe('a wait that began between two milliseconds', () => {
  it('ends, however its deadline is rounded', async () => {
    for (let tenths = 1; tenths < 10; tenths++) {
      const rig = await toy();
      await rig.hangUp();
      rig.device.lendPort(() => new Promise(() => {})).catch(() => {});
      await rig.tick(3000 + tenths / 10);
      const result = rig.start('mute', true);
      let timers = 0;
      await rig.clock.runUntil(() => ++timers > 100, 6000);
      assert.ok(timers <= 100, 'The same timer is started again and again');
      await failsWith(result, 'HIFI_OFFLINE');
    }
  });
});
