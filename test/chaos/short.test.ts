import assert from 'node:assert/strict';
import { Session } from './session';
import { replayOf, sessionsOf } from './plan';

const COMMANDS = 100;

describe('a short run of chaos', () => {
  for (const each of sessionsOf(1)) {
    it(`${each.variant.name} keeps its promises`, async () => {
      const counts: Record<string, number> = {};
      const { failure, history } = await new Session(each.variant, each.seed, counts).run(COMMANDS);
      if (failure) assert.fail(`${replayOf(each)}\n${history.short()}`);
      assert.ok(counts.confirmed > 0);
    });
  }
});
