import assert from 'node:assert/strict';
import { inputDeadline } from '../../src/core/clock';
import { FakeClock } from '../support/clock';

describe('a deadline for input', () => {
  for (const [stallMs, endsAt] of [
    [0, 501],
    [2000, 600],
  ]) {
    it(`ends at ${endsAt} ms after a stall of ${stallMs} ms`, async () => {
      const timers = new FakeClock();
      let lost = 0;
      let endedAt;
      const clock = { now: () => timers.now() + lost, after: (ms, callback) => timers.after(ms, callback) };
      inputDeadline(clock, 500, () => (endedAt = timers.now()));
      lost = stallMs;
      await timers.tick(1000);
      assert.equal(endedAt, endsAt);
    });
  }
});
