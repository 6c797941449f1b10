import assert from 'node:assert/strict';
import { failsWith, Rig, simulate } from '../../support/rig';
import { toy } from '../../support/toy';

async function timeToFail(rig) {
  const start = rig.clock.now();
  await failsWith(rig.send('mute', true), 'HIFI_TIMEOUT');
  return rig.clock.now() - start;
}

describe('a slow link', () => {
  for (const delayMs of [300, 700, 1000]) {
    it(`of ${delayMs} ms each way costs at most two commands`, async () => {
      const rig = await toy({ acks: true });
      rig.delayMs = delayMs;
      const sent = Array.from({ length: 8 }, (_, index) => rig.start('source', index % 2 ? 'tape' : 'cd'));
      const results = await rig.clock.wait(Promise.allSettled(sent));
      assert.deepEqual(
        results.slice(2).map(({ value }) => value?.confirmed),
        Array(6).fill(true),
      );
    });
  }

  it('is learned from a first answer that comes after its question was repeated', async () => {
    for (const [model, delayMs] of [
      ['sony-str-da4es', 700],
      ['rotel-a14', 950],
    ]) {
      const rig = new Rig({ model, transport: 'simulator' });
      rig.unit.delayMs = delayMs;
      rig.device.start();
      await rig.tick(0);
      assert.equal((await rig.send('volume', 20)).confirmed, true, model);
    }
  });

  it('lets no poll go ahead of the question for a command’s result', async () => {
    const rig = await simulate('sony-str-da4es');
    rig.unit.delayMs = 700;
    await rig.tick(20_000);
    await rig.send('volume', -60, { unit: 'dB' });
    assert.equal((await rig.send('volume', 'up', { unit: 'dB' })).payload, -59.5);
  });

  it('is learned from late reports where nothing is acknowledged', async () => {
    const rig = await toy();
    rig.delayMs = 900;
    assert.equal((await rig.send('source', 'tape')).confirmed, false);
    await rig.tick(1000);
    assert.equal((await rig.send('source', 'cd')).confirmed, true);
  });

  it('never lets a late acknowledgement confirm the next command', async () => {
    const rig = await toy({ acks: true });
    rig.delayMs = 600;
    rig.ignores = (text) => text.includes('source');
    const [first, second] = [rig.start('mute', true), rig.start('source', 'tape')];
    await failsWith(rig.clock.wait(first), 'HIFI_TIMEOUT');
    await failsWith(rig.clock.wait(second), 'HIFI_REFUSED');
  });

  it('never lets one confirm the next command after a silence, either', async () => {
    const rig = await toy({ acks: true }, { transport: 'simulator' });
    rig.deaf = true;
    await rig.clock.runUntil(() => rig.state.connection === 'silent', 60_000);
    await rig.tick(3000);
    Object.assign(rig, { deaf: false, mum: true, delayMs: 700, ignores: (text) => text.includes('mute') });
    const [first, second] = [rig.start('source', 'tape'), rig.start('mute', true)];
    await failsWith(rig.clock.wait(first), 'HIFI_TIMEOUT');
    await failsWith(rig.clock.wait(second), 'HIFI_REFUSED');
  });

  it('is waited for no longer once it is fast again', async () => {
    const rig = await toy({ acks: true });
    rig.delayMs = 1000;
    await rig.tick(60_000);
    rig.delayMs = 0;
    for (let count = 0; count < 16; count++) await rig.send('mute', true);
    rig.deaf = true;
    assert.ok((await timeToFail(rig)) < 600);
  });

  it('is noticed within 30 s when it dies', async () => {
    const rig = await toy();
    rig.delayMs = 1000;
    await rig.tick(60_000);
    await rig.clock.runUntil(() => rig.device.isIdle && rig.state.connection === 'online', 30_000);
    rig.deaf = true;
    assert.ok(await rig.clock.runUntil(() => rig.state.connection === 'silent', 30_000));
  });
});

describe('after power on', () => {
  async function starting(deafMs) {
    const rig = await toy();
    await rig.turn('power', false);
    await rig.send('power', true);
    rig.deaf = true;
    rig.clock.after(deafMs, () => (rig.deaf = false));
    return rig;
  }

  it('the unit is asked until it hears, and only the question is repeated', async () => {
    const rig = await starting(31_000);
    const [toggle, level] = await rig.together(['mute', 'toggle'], ['volume', 30]);
    assert.deepEqual([toggle.confirmed, level.confirmed], [true, true]);
    assert.deepEqual(rig.said(), ['1 power true', '1 mute toggle', '1 volume 30']);
  });

  it('its silence is not taken for a dead link', async () => {
    const rig = await starting(12_000);
    await rig.send('volume', 30);
    assert.ok(!rig.changes.some(({ value }) => value === 'silent'));
  });

  it('commands are sent regardless after 30 s', async () => {
    const rig = await starting(100_000);
    await rig.send('volume', 30);
    const waited = rig.writes.find(({ label }) => label === 'volume 30').at - rig.writes[0].at;
    assert.ok(waited >= 33_000 && waited < 36_000, String(waited));
  });

  it('nothing is asked while no command waits, but a later command is still held', async () => {
    const rig = await starting(12_000);
    await rig.tick(10_000);
    assert.deepEqual(rig.said(true), ['1 power true']);
    assert.equal((await rig.send('volume', 30)).confirmed, true);
  });

  it('a second power on waits like any command, once the zone has come on', async () => {
    const rig = await starting(12_000);
    assert.equal((await rig.send('power', true)).confirmed, true);
  });

  it('a power on that was lost can be sent again at once', async () => {
    const rig = await toy();
    await rig.turn('power', false);
    rig.ignores = () => true;
    await failsWith(rig.send('power', true), 'HIFI_REFUSED', /standby/);
    rig.ignores = undefined;
    const start = rig.clock.now();
    assert.equal((await rig.send('power', true)).confirmed, true);
    assert.ok(rig.clock.now() - start < 100);
  });

  it('nothing waits for a toggle that turned out to switch off', async () => {
    const rig = await toy({ acks: true });
    await rig.tick(3000);
    const start = rig.clock.now();
    await rig.together(['power', 'toggle'], ['power', 'toggle']);
    assert.ok(rig.clock.now() - start < 200);
  });

  it('by hand, just after a flow switched off, commands wait too', async () => {
    const rig = await toy();
    await rig.send('power', false);
    await rig.turn('power', true);
    await rig.send('volume', 30);
    assert.ok(rig.writes.at(-1).at - rig.writes[0].at >= 3000);
  });

  it('a scene goes on though the unit reports its power only when it has started', async () => {
    const rig = await toy();
    await rig.turn('power', false);
    rig.acts = (zone, property) => {
      if (property !== 'power') return;
      rig.deaf = rig.mum = true;
      rig.clock.after(15_000, () => {
        rig.deaf = rig.mum = false;
        rig.events.data(Buffer.from('1 power true\n'));
      });
    };
    const { confirmed } = await rig.send('scene', { power: true, source: 'tape', volume: 10 });
    assert.deepEqual([confirmed, rig.zones[1].source, rig.zones[1].volume], [true, 'tape', 10]);
  });
});

describe('the idle check', () => {
  it('reads everything again after a change that was not reported', async () => {
    const rig = await toy();
    Object.assign(rig.zones[1], { volume: 5, source: 'tape' });
    await rig.tick(20_000);
    assert.deepEqual([rig.state.zones[1].volume, rig.state.zones[1].source], [5, 'tape']);
  });

  it('does not for a change that was reported', async () => {
    const rig = await toy();
    await rig.turn('volume', 5);
    await rig.tick(20_000);
    assert.ok(!rig.said(true).includes('1 source ?'));
  });

  it('asks a zone in standby only for its power', async () => {
    const rig = await toy();
    await rig.turn('power', false, '2');
    await rig.tick(20_000);
    assert.deepEqual(rig.said(true), ['1 power ?', '1 volume ?', '2 power ?']);
  });
});

describe('a timeout', () => {
  const failure = (rig, text) => failsWith(rig.send('mute', true), 'HIFI_TIMEOUT', text);

  it('blames the cable only once nothing at all arrives', async () => {
    const rig = await toy({ acks: true });
    rig.deaf = true;
    await failure(rig, /^The unit did not answer this command within 500 ms, though it has answered others\.$/);
    await failure(rig, /^The unit does not answer\. Check its power and its cable/);
  });

  it('names an answer that could not be read', async () => {
    const rig = await toy({ acks: true });
    rig.answer = () => 'o\u0001\n';
    await failure(rig, /^An answer came but could not be read/);
  });

  it('names late answers', async () => {
    const rig = await toy({ acks: true });
    rig.delayMs = 300;
    await failure(rig);
    await rig.tick(2000);
    rig.delayMs = 1000;
    await failure(rig, /^Answers are arriving late, after 0\.6 s/);
  });
});

describe('frames that cannot be read', () => {
  it('give one notice when they keep coming, and none when they are rare', async () => {
    const rig = await toy();
    for (let count = 0; count < 20; count++) await rig.push('noise\n').then(() => rig.tick(61_000));
    assert.deepEqual(rig.notices, []);
    for (let count = 0; count < 50; count++) await rig.push('noise\n');
    assert.equal(rig.notices.length, 1);
    assert.match(rig.notices[0], /report/);
  });
});
