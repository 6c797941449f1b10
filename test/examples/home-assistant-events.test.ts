import { MODELS, Run } from '../home-assistant/events';
import { RealSite } from '../home-assistant/real-site';

const EVENTS = Number(process.env.HA_EVENTS ?? 4);
const SEED = Number(process.env.HA_SEED ?? 3);

describe('example: Home Assistant, in a seeded run of events through a real broker', () => {
  let site;
  after(() => site?.stop());

  it(`is true within 30 s of each of ${EVENTS} events`, async function () {
    this.timeout(60_000 * (EVENTS + 1));
    site = await new RealSite().start(MODELS);
    await new Run(site, SEED).play(EVENTS);
  });
});
