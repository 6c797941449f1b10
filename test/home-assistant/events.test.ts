import { Run } from './events';
import { FakeSite } from './fake-site';

const ROUNDS = Number(process.env.HA_ROUNDS ?? 1);

describe('Home Assistant stays true through restarts, deploys and deletions', () => {
  const sites = {
    'with the example’s wiring': {},
    'with no subscription to discovery': { hearsDiscovery: false },
  };
  for (const [index, [title, options]] of Object.entries(sites).entries()) {
    for (let round = 0; round < ROUNDS; round++) {
      const seed = 2 * round + index + 1;
      it(`${title}, seed ${seed}`, () => new Run(new FakeSite(options), seed).play(24));
    }
  }
});
