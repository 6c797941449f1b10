import assert from 'node:assert/strict';
import { chaos, sharesOf } from './run';

describe('a short run of chaos', () => {
  for (const [index, [id, share]] of sharesOf(4000).entries()) {
    it(`${id} keeps its promises`, async () => {
      const { problems, endings } = await chaos(id, Math.max(share, 40), index + 1);
      assert.deepEqual(problems, []);
      assert.ok(endings.confirmed > 0);
    });
  }
});
