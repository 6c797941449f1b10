import assert from 'node:assert/strict';
import { Queue } from '../../../src/core/connection/queue';
import { offline } from '../../../src/core/errors';
import { FakeClock } from '../../support/clock';
import { toy } from '../../support/toy';

const LEVEL = { isLevel: true };

/**
 * A queue alone. A command keeps its turn until `next()`. `ran` has what has had a turn, with the sum of merged steps,
 * and `ended` has how each message ended: the command whose result it got, or an error's code.
 */
function queueing({ hasLink = true, problem = undefined } = {}) {
  const clock = new FakeClock();
  const readiness = { startUpEnd: -Infinity, questionBefore: () => undefined };
  const queue = new Queue(clock, readiness, () => problem);
  const line = { readyAt: 0, readyIn: () => Math.max(line.readyAt - clock.now(), 0) };
  const node = { closed: false };
  const [ran, ended, messages] = [[], {}, {}];
  let finish;

  const track = (label, promise) =>
    promise.then(
      (result) => (ended[label] = result?.superseded ? `superseded by ${result.payload}` : 'done'),
      (error) => ([ended[label], messages[label]] = [error.code, error.message]),
    );
  const send = (label, details = {}) => {
    const run = (_, endTurn, steps) => {
      ran.push(steps === undefined ? label : `${label} by ${steps}`);
      return new Promise((resolve) => {
        finish = () => {
          resolve({ payload: label });
          endTurn();
        };
      });
    };
    track(label, queue.submit({ label, caller: node, zone: '1', ...details }, run));
  };
  const ask = (label, priority) =>
    track(
      label,
      queue.query(label, async () => void ran.push(label), priority),
    );
  const next = async () => {
    const running = finish;
    finish = undefined;
    running?.();
    await clock.tick(0);
  };
  const drain = async () => {
    do await next();
    while (finish);
    return ran;
  };
  const attach = () => queue.attach(line, () => {});
  if (hasLink) attach();
  return { clock, queue, readiness, line, ran, ended, messages, send, ask, next, drain, attach };
}

describe('the order of turns', () => {
  it('is urgent queries, urgent commands, commands, background queries, and polls', async () => {
    const { send, ask, drain } = queueing();
    send('first');
    ask('poll', 'routine');
    ask('background', 'background');
    send('command');
    send('limit', { isUrgent: true });
    ask('urgent', 'urgent');
    assert.deepEqual(await drain(), ['first', 'urgent', 'limit', 'command', 'background', 'poll']);
  });

  it('gives a query of any kind its turn when nothing else is waiting', async () => {
    for (const priority of ['urgent', 'background', 'routine']) {
      const { ask, drain, ended } = queueing();
      ask('query', priority);
      assert.deepEqual([await drain(), ended], [['query'], { query: 'done' }]);
    }
  });

  it('lets no poll in between a command and the one that its result leads to', async () => {
    const { queue, ask, send, next, ran } = queueing();
    let endTurn;
    queue
      .submit({ label: 'first', caller: {}, zone: '1' }, (_, end) => new Promise((done) => (endTurn = [end, done])))
      .then(() => send('second'));
    ask('poll', 'routine');
    endTurn.forEach((call) => call({}));
    await next();
    assert.deepEqual(ran, ['second']);
  });

  it('starts a waiting command without a pause, though a poll is waiting too', async () => {
    const { ask, send, next, ran } = queueing();
    send('first');
    send('second');
    ask('poll', 'routine');
    void next();
    assert.deepEqual(ran, ['first', 'second']);
  });

  it('does not carry the last link’s pause over to the next', async () => {
    const { queue, line, send, attach, ran, clock } = queueing();
    line.readyAt = 3000;
    send('old');
    queue.detach(offline('Lost.'));
    assert.equal(clock.pending, 0);
    line.readyAt = 0;
    attach();
    send('new');
    assert.deepEqual(ran, ['new']);
  });
});

describe('a zone that a scene has reserved', () => {
  const scene = { closed: false };

  it('takes the scene’s parts and urgent commands, while other zones go on', async () => {
    const { queue, send, drain } = queueing();
    const release = queue.reserve('1', scene);
    send('later');
    send('other zone', { zone: '2' });
    send('limit', { isUrgent: true });
    send('part', { caller: scene });
    assert.deepEqual(await drain(), ['other zone', 'limit', 'part']);
    release();
    assert.deepEqual(await drain(), ['other zone', 'limit', 'part', 'later']);
  });

  it('keeps back a command for every zone, and all that is behind it', async () => {
    const { queue, send, drain } = queueing();
    const release = queue.reserve('1', scene);
    send('all off', { zone: undefined });
    send('other zone', { zone: '2' });
    assert.deepEqual(await drain(), []);
    send('part', { caller: scene });
    send('limit', { zone: '2', isUrgent: true });
    assert.deepEqual(await drain(), ['part', 'limit']);
    release();
    assert.deepEqual(await drain(), ['part', 'limit', 'all off', 'other zone']);
  });

  it('is not freed by an earlier scene that lets go again', async () => {
    const { queue, send, drain } = queueing();
    const release = queue.reserve('1', { closed: false });
    release();
    queue.reserve('1', scene);
    release();
    send('later');
    assert.deepEqual([await drain(), queue.waiting], [[], 1]);
  });

  it('does not lose the scene’s level to a later one', async () => {
    const { queue, send, drain } = queueing();
    send('busy', { zone: '2' });
    const release = queue.reserve('1', scene);
    send('scene’s level', { ...LEVEL, caller: scene });
    send('later level', LEVEL);
    release();
    assert.deepEqual(await drain(), ['busy', 'scene’s level', 'later level']);
  });

  it('is not idle, and neither is a queue with a command that waits or runs', async () => {
    const { queue, send, attach, drain } = queueing({ hasLink: false });
    const seen = [queue.isIdle];
    const release = queue.reserve('1', scene);
    seen.push(queue.isIdle);
    release();
    send('command');
    seen.push(queue.isIdle);
    attach();
    seen.push(queue.isIdle);
    await drain();
    assert.deepEqual([...seen, queue.isIdle], [true, false, false, false, true]);
  });

  it('takes an urgent command at once, also if nothing else is waiting', () => {
    const { queue, send, ran } = queueing();
    queue.reserve('1', scene);
    send('limit', { isUrgent: true });
    assert.deepEqual(ran, ['limit']);
  });
});

describe('waiting steps', () => {
  it('merge only in one direction, and not with a level or across another command', async () => {
    const { send, drain, ended } = queueing();
    send('busy');
    for (const [label, step] of Object.entries({ a: 1, b: 2, c: -1, d: -4 })) send(label, { step });
    send('level', LEVEL);
    send('e', { step: 1 });
    send('everywhere', { zone: undefined });
    send('f', { step: 1 });
    send('last level', LEVEL);
    assert.deepEqual(await drain(), ['busy', 'b by 3', 'd by -5', 'level', 'e', 'everywhere', 'f', 'last level']);
    assert.deepEqual([ended.a, ended.b, ended.c], ['superseded by b', 'done', 'superseded by d']);
  });

  it('leave out one whose message has timed out', async () => {
    const { send, drain, ended, clock } = queueing();
    send('busy');
    send('old', { step: 10 });
    await clock.tick(20_000);
    send('a', { step: 1 });
    send('b', { step: 2 });
    await clock.tick(10_000);
    assert.deepEqual([await drain(), ended.old], [['busy', 'b by 3'], 'HIFI_TIMEOUT']);
  });
});

describe('a level that is being reached by keys', () => {
  it('gives way only to a level that is next for its zone', async () => {
    for (const [running, waiting, givesWay] of [
      [LEVEL, [LEVEL], true],
      [LEVEL, [{ zone: '2' }, LEVEL], true],
      [LEVEL, [], false],
      [LEVEL, [{ ...LEVEL, zone: '2' }], false],
      [LEVEL, [{}, LEVEL], false],
      [LEVEL, [{ zone: undefined }, LEVEL], false],
      [{}, [LEVEL], false],
    ]) {
      const { queue, send } = queueing();
      [running, ...waiting].forEach((details) => send('command', details));
      assert.equal(queue.yieldToNewerLevel(), givesWay, JSON.stringify([running, waiting]));
    }
  });

  it('shares the newer level’s result, and its time to wait', async () => {
    const { queue, send, clock, ended, drain } = queueing();
    send('old', LEVEL);
    await clock.tick(20_000);
    send('new', LEVEL);
    queue.yieldToNewerLevel();
    await clock.tick(29_999);
    await drain();
    assert.deepEqual(ended, { old: 'superseded by new', new: 'done' });
  });

  it('does not lengthen the newer level’s wait', async () => {
    const { queue, send, clock, ended } = queueing();
    send('old', LEVEL);
    await clock.tick(1000);
    send('new', LEVEL);
    await clock.tick(20_000);
    queue.yieldToNewerLevel();
    await clock.tick(10_000);
    assert.deepEqual(ended, { old: 'HIFI_TIMEOUT', new: 'HIFI_TIMEOUT' });
  });
});

describe('a command that cannot go', () => {
  it('ends 5 s after it came if there is no link, and is not sent on a later one', async () => {
    const { send, clock, ended, attach, drain, readiness } = queueing({ hasLink: false });
    readiness.startUpEnd = 60_000;
    send('first');
    await clock.tick(1000);
    send('second');
    await clock.tick(1000);
    send('third');
    await clock.tick(2999);
    assert.deepEqual(ended, {});
    await clock.tick(1);
    assert.deepEqual(ended, { first: 'HIFI_OFFLINE' });
    await clock.tick(1000);
    attach();
    assert.deepEqual(await drain(), ['third']);
  });

  it('says why there was no link, if that is known', async () => {
    for (const [problem, message] of [
      [undefined, 'There was no link to the unit within 5 s.'],
      ['The port is busy.', 'There was no link to the unit within 5 s. The port is busy.'],
    ]) {
      const { send, clock, messages } = queueing({ hasLink: false, problem });
      send('command');
      await clock.tick(5000);
      assert.deepEqual(messages, { command: message });
    }
  });

  it('waits 30 s from the end of a start-up, or from its message’s last turn', async () => {
    for (const cause of ['start-up', 'turn']) {
      const { send, clock, ended, readiness, next } = queueing();
      const caller = { closed: false, progress: { lastTurnAt: -Infinity } };
      send('busy');
      send('first part', cause === 'turn' ? { caller } : {});
      send('command', { caller });
      if (cause === 'start-up') readiness.startUpEnd = 10_000;
      await clock.tick(10_000);
      await next();
      await clock.tick(29_999);
      assert.equal(ended.command, undefined);
      await clock.tick(1);
      assert.equal(ended.command, 'HIFI_TIMEOUT');
    }
  });

  it('fails with the link, as do the queries, and nothing of it is sent on the next', async () => {
    const { queue, send, ask, ended, attach, drain, clock } = queueing();
    send('busy');
    send('command');
    for (const priority of ['urgent', 'background', 'routine']) ask(priority, priority);
    queue.detach(offline('Lost.'));
    ask('too late', 'urgent');
    assert.equal(clock.pending, 0);
    attach();
    assert.deepEqual(await drain(), ['busy']);
    assert.deepEqual(Object.values(ended), [...Array(5).fill('HIFI_OFFLINE'), 'done']);
  });

  it('is dropped when its node closes, and those of other nodes are not', async () => {
    const { queue, send, ended, drain } = queueing();
    send('busy');
    send('dropped', { caller: { closed: true } });
    send('kept');
    queue.dropClosedCallers();
    assert.deepEqual([await drain(), ended.dropped, ended.kept], [['busy', 'kept'], 'HIFI_CLOSED', 'done']);
  });

  it('is not sent once the device has closed, though the driver’s last query is', async () => {
    const { queue, send, ask, ended, drain } = queueing();
    send('busy');
    send('before');
    queue.close();
    send('after');
    ask('goodbye', 'urgent');
    assert.deepEqual([await drain(), ended.before, ended.after], [['busy', 'goodbye'], 'HIFI_CLOSED', 'HIFI_CLOSED']);
  });

  it('waits no longer than that if the unit wakes early', async () => {
    const { send, clock, ended, readiness } = queueing();
    readiness.startUpEnd = 33_000;
    const wake = () => new Promise((awake) => clock.after(4000, awake)).then(() => (readiness.startUpEnd = 4000));
    readiness.questionBefore = () => (readiness.startUpEnd > clock.now() ? wake : undefined);
    send('busy');
    send('command');
    await clock.tick(34_000);
    assert.deepEqual(ended, { command: 'HIFI_TIMEOUT' });
  });
});

describe('a flood of levels', () => {
  it('ends each message once, in order, with the last level’s result', async () => {
    const rig = await toy();
    const ended = [];
    rig.start('mute', false);
    const levels = Array.from({ length: 2500 }, (_, index) =>
      rig.start('volume', index % 50).then(({ payload }) => ended.push([index, payload])),
    );
    await rig.clock.wait(Promise.all(levels));
    assert.deepEqual(
      ended,
      levels.map((_, index) => [index, 49]),
    );
  });
});
