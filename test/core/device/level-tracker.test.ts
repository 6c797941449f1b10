import assert from 'node:assert/strict';
import { LevelTracker } from '../../../src/core/device/level-tracker';

const [UP, DOWN] = [1, -1];
const key = (direction) => ({ direction });

/** A tracker whose unit has just reported `start`. `send` takes moves, and `wait` milliseconds. */
function tracking(start, { scale = {}, polled = false, delayMs = 0 } = {}) {
  let now = 100_000;
  const level = new LevelTracker({
    now: () => now,
    delayMs: () => delayMs,
    scale: () => (scale ? { min: 0, max: 100, step: 1, ...scale } : undefined),
    isPolled: () => polled,
  });
  if (start !== undefined) level.report(start);
  const send = (...moves) =>
    moves.forEach((move) => {
      level.sending(move);
      level.written();
    });
  return { level, send, wait: (ms) => (now += ms) };
}

describe('a run of steps', () => {
  it('does not start while an earlier key is overdue, which it might count twice', () => {
    const { level, send, wait } = tracking(30);
    send({ level: 7 });
    wait(1900);
    send(key(UP));
    level.report(31);
    wait(1100);
    send(key(UP));
    level.report(32);
    assert.equal(level.base(UP), undefined);
  });
});

describe('the loudest that a zone can be', () => {
  it('counts every key up at its largest, and no key down', () => {
    const { level, send } = tracking(20, { scale: { keyStep: 2 } });
    send(key(UP), key(DOWN), key(UP));
    assert.equal(level.highest(), 24);
  });

  it('counts the highest level that is unanswered', () => {
    const { level, send } = tracking(20);
    send({ level: 50 }, { level: 10 }, key(UP));
    assert.equal(level.highest(), 51);
  });

  it('is unknown after keys from an unknown level', () => {
    const { level, send } = tracking(undefined);
    send(key(UP));
    assert.equal(level.highest(), undefined);
  });

  it('counts a command that failed only if it may have gone out', () => {
    for (const [wasSent, highest] of [
      [true, 80],
      [false, 30],
    ]) {
      const { level, send } = tracking(20);
      send({ level: 30 });
      level.sending({ level: 80 });
      level.failed(wasSent);
      assert.equal(level.highest(), highest);
    }
  });

  it('counts another zone’s commands until that zone has moved alone, and its own after that', () => {
    const { level, send } = tracking(20);
    send({ level: 30 }, { level: 80, isBorrowed: true });
    assert.equal(level.highest(), 80);
    level.dropBorrowed();
    assert.equal(level.highest(), 30);
  });

  it('is given up after 256 unanswered commands, with no blind step to spare', () => {
    const { level, send } = tracking(20);
    send(...Array.from({ length: 256 }, () => key(DOWN)));
    assert.deepEqual([level.highest(), level.steppedBlind], [20, false]);
    send(key(DOWN));
    assert.deepEqual([level.highest(), level.steppedBlind], [undefined, true]);
  });

  it('counts a command for 3 s, as a link may have turned slow', () => {
    const { level, send, wait } = tracking(20);
    send({ level: 80 });
    wait(2999);
    level.report(20);
    assert.equal(level.highest(), 80);
    wait(1);
    level.report(20);
    assert.equal(level.highest(), 20);
  });

  it('counts, once the zone has come on, only the commands that still have time', () => {
    const { level, send, wait } = tracking(20);
    send({ level: 80 });
    wait(1000);
    send({ level: 30 });
    level.doubt();
    assert.equal(level.highest(), 30);
  });
});

describe('the level that a change starts from', () => {
  it('counts keys of uncertain size on the quiet side', () => {
    for (const [direction, base] of [
      [UP, 21],
      [DOWN, 16],
    ]) {
      const { level, send } = tracking(20, { scale: { step: 0.5, keyStep: 2 } });
      send(key(direction), key(direction));
      assert.equal(level.base(direction), base);
    }
  });

  it('stays on the scale', () => {
    const { level, send } = tracking(1);
    send(key(DOWN), key(DOWN), key(DOWN), key(UP));
    assert.equal(level.base(UP), 1);
  });

  it('counts single steps until the unit has said what its scale is', () => {
    const { level, send } = tracking(20, { scale: null });
    send(key(UP), key(UP), key(DOWN), key(DOWN), key(DOWN));
    assert.equal(level.base(UP), 19);
    assert.deepEqual([level.report(22), level.report(19)], [false, false]);
  });

  it('is unknown for a change down while any step up is unanswered', () => {
    const { level, send } = tracking(20);
    send(key(DOWN), { level: 50, direction: UP });
    assert.deepEqual([level.base(DOWN), level.base(UP)], [undefined, 50]);
  });

  it('is unknown after a level, a failure or a command to a linked zone, until that is answered', () => {
    for (const upset of [
      ({ send }) => send({ level: 50 }),
      ({ send }) => send({ direction: UP, isBorrowed: true }),
      ({ level }) => level.failed(true),
    ]) {
      const zone = tracking(20);
      zone.send(key(UP));
      upset(zone);
      assert.deepEqual([zone.level.base(UP), zone.level.isCertain], [undefined, false]);
    }
  });

  it('is unknown once the oldest step has had its time, however recent the last one is', () => {
    const { level, send, wait } = tracking(20, { delayMs: 400 });
    send(key(UP));
    wait(1399);
    send(key(UP));
    assert.equal(level.base(UP), 22);
    wait(1);
    assert.equal(level.base(UP), undefined);
  });

  it('is unknown once 2 s have passed since the last step, on the slowest link too', () => {
    const { level, send, wait } = tracking(20, { delayMs: 2000 });
    send(key(UP));
    wait(1999);
    assert.equal(level.base(UP), 21);
    wait(1);
    assert.equal(level.base(UP), undefined);
  });

  it('allows for a lower level of its own that is overdue, but does not take on another zone’s', () => {
    for (const [isBorrowed, base] of [
      [false, 5],
      [true, 20],
    ]) {
      const { level, send, wait } = tracking(20);
      send({ level: 5, isBorrowed });
      wait(1500);
      level.report(20);
      assert.equal(level.base(DOWN), base);
    }
  });

  it('is not carried over a lost link by a report that continues a run', () => {
    const { level, send } = tracking(20);
    send(key(UP));
    level.forget();
    assert.deepEqual([level.isCertain, level.isAwaiting, level.base(UP)], [false, false, undefined]);
  });
});

describe('a reported level', () => {
  const HAND = true;
  const OURS = false;

  it('is not fresh while a command is unanswered, which is for 1 s and the link’s delay', () => {
    const { level, send, wait } = tracking(20, { delayMs: 400 });
    send({ level: 50 });
    level.report(20);
    wait(1399);
    assert.equal(level.fresh, undefined);
    wait(1);
    assert.equal(level.fresh, 20);
  });

  it('answers the level that it matches exactly before one that it is near', () => {
    for (const [report, fresh] of [
      [30, undefined],
      [31, 31],
      [32, 32],
    ]) {
      const { level, send } = tracking(20, { scale: { slack: 1 } });
      send({ level: 30 }, { level: 31 });
      assert.deepEqual([level.report(report), level.fresh], [OURS, fresh]);
    }
  });

  it('that has not moved answers only the oldest command, as it may be an old report', () => {
    const same = tracking(20);
    same.send({ level: 20 });
    same.level.report(20);
    assert.equal(same.level.fresh, 20);

    const { level, send } = tracking(20);
    send({ level: 80 }, { level: 20 });
    level.report(20);
    assert.deepEqual([level.fresh, level.highest()], [undefined, 80]);
  });

  it('that has not moved answers a key only at that key’s end of the scale', () => {
    for (const [start, direction, isAnswered] of [
      [20, UP, false],
      [20, DOWN, false],
      [0, UP, false],
      [100, DOWN, false],
      [0, DOWN, true],
      [100, UP, true],
    ]) {
      const { level, send } = tracking(start);
      for (let count = 0; count < 2; count++) {
        send(key(direction));
        level.report(start);
      }
      assert.deepEqual([!level.isAwaiting, level.movesWrongWay(direction)], [isAnswered, false], `at ${start}`);
    }
  });

  it('that falls short of a change is a hand, and does not answer it', () => {
    const { level, send } = tracking(20);
    send({ level: 30, direction: UP });
    assert.deepEqual([level.report(21), level.highest()], [HAND, 30]);
  });

  it('answers as many keys as it has moved, and is a hand if it has moved further', () => {
    for (const [report, whose, highest] of [
      [22, OURS, 26],
      [24, OURS, 26],
      [26, OURS, 26],
      [27, HAND, 27],
    ]) {
      const { level, send } = tracking(20, { scale: { keyStep: 2 } });
      send(key(UP), key(UP), key(UP));
      assert.deepEqual([level.report(report), level.highest()], [whose, highest]);
    }
  });

  it('does not answer a level or a key the other way that was sent behind the keys', () => {
    for (const behind of [{ level: 80, direction: UP }, key(DOWN)]) {
      const { level, send } = tracking(20);
      send(key(UP), behind);
      assert.deepEqual([level.report(22), level.isUnanswered(behind)], [HAND, true]);
    }
  });

  it('may be two steps for a key on a polled unit', () => {
    for (const [polled, report, whose] of [
      [true, 22, OURS],
      [true, 23, HAND],
      [false, 22, HAND],
    ]) {
      const { level, send } = tracking(20, { polled });
      send(key(UP));
      assert.equal(level.report(report), whose);
    }
  });

  it('far the other way is a hand, which leaves a key on its way unless the old level was stale', () => {
    for (const [ageMs, highest] of [
      [0, 11],
      [3000, 10],
    ]) {
      const { level, send, wait } = tracking(20);
      wait(ageMs);
      send(key(UP));
      assert.deepEqual([level.report(10), level.highest()], [HAND, highest]);
    }
  });

  it('blames a key for up to two of its steps the wrong way, and no more', () => {
    for (const [jump, isWrong] of [
      [4, true],
      [5, false],
    ]) {
      const { level, send } = tracking(20, { scale: { keyStep: 2 } });
      for (const count of [1, 2]) {
        send(key(DOWN));
        assert.equal(level.report(20 + count * jump), HAND);
      }
      assert.equal(level.movesWrongWay(DOWN), isWrong);
    }
  });

  it('blames one press only once, while a hand turns the knob against it', () => {
    const { level, send } = tracking(20);
    send(key(UP));
    for (const report of [19, 18, 17]) level.report(report);
    assert.deepEqual([level.movesWrongWay(UP), level.highest()], [false, 18]);
  });

  it('one step from the last level is rounding only on a polled unit, for 10 s', () => {
    for (const [polled, ms, whose] of [
      [true, 10_000, OURS],
      [true, 10_001, HAND],
      [false, 0, HAND],
    ]) {
      const { level, send, wait } = tracking(20, { polled });
      send({ level: 31 });
      level.report(31);
      wait(ms);
      assert.equal(level.report(32), whose);
    }
  });

  it('does not blame a key for a change that was sent as a level', () => {
    const { level, send } = tracking(20);
    for (const reported of [19, 18]) {
      send({ level: 30, direction: UP });
      level.report(reported);
    }
    assert.deepEqual([level.movesWrongWay(UP), level.highest()], [false, 30]);
  });

  it('that fits a later key shows that an overdue key the other way was lost', () => {
    const { level, send, wait } = tracking(20);
    send(key(UP));
    wait(1000);
    send(key(DOWN));
    wait(1000);
    assert.deepEqual([level.report(19), level.highest()], [false, 19]);
  });

  it('does not write off a key up that still has time, on a slow link too', () => {
    const { level, send, wait } = tracking(20, { delayMs: 500 });
    send(key(UP));
    wait(1499);
    send(key(DOWN));
    level.report(19);
    assert.equal(level.highest(), 20);
  });

  it('does not write off an overdue level', () => {
    const { level, send, wait } = tracking(20);
    send({ level: 50 });
    wait(1500);
    send(key(DOWN));
    level.report(19);
    assert.equal(level.highest(), 50);
  });

  it('that has not moved writes off no key', () => {
    const { level, send, wait } = tracking(20);
    send(key(UP));
    wait(1500);
    send(key(UP));
    level.report(20);
    assert.equal(level.highest(), 22);
  });

  it('is another zone’s doing only if no command of this zone’s is on its way', () => {
    const { level, send } = tracking(20);
    send({ direction: DOWN, isBorrowed: true });
    const alone = level.isBorrowed;
    send(key(DOWN));
    assert.deepEqual([alone, level.isBorrowed], [true, false]);
  });
});

describe('a key that the unit has confirmed', () => {
  it('counts as answered only if it goes down, and is the only one on its way', () => {
    for (const [directions, confirmed, unanswered] of [
      [[DOWN], 0, [false]],
      [[UP], 0, [true]],
      [[DOWN, UP], 0, [true, true]],
      [[UP, DOWN], 1, [true, true]],
    ]) {
      const { level, send } = tracking(20);
      const moves = directions.map(key);
      send(...moves);
      level.keyConfirmed(moves[confirmed]);
      assert.deepEqual(
        moves.map((move) => level.isUnanswered(move)),
        unanswered,
      );
    }
  });

  it('does not answer a later command', () => {
    const { level, send } = tracking(20);
    const down = key(DOWN);
    send(down);
    level.report(19);
    send({ level: 50 });
    level.keyConfirmed(down);
    assert.equal(level.highest(), 50);
  });
});

describe('a level that the unit has confirmed without a report', () => {
  it('counts as answered if the unit had it already', () => {
    const { level, send } = tracking(20);
    send({ level: 20 });
    level.levelConfirmed();
    assert.deepEqual([level.isAwaiting, level.hasOverdue], [false, false]);
  });

  it('does not answer a louder level before it', () => {
    const { level, send } = tracking(20);
    send({ level: 50 }, { level: 20 });
    level.levelConfirmed();
    assert.equal(level.highest(), 50);
  });

  it('does not answer a key from an unknown level', () => {
    const { level, send } = tracking(undefined);
    const up = key(UP);
    send(up);
    level.levelConfirmed();
    assert.equal(level.isUnanswered(up), true);
  });
});
