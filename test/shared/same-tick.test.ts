import assert from 'node:assert/strict';
import { catalogue } from '../../nodes/device/catalogue';
import { simulate } from '../support/rig';

/** Longer than any protocol's gap, and than a display shows a passing text. */
const REST_MS = 6000;

describe('on an idle line, a command is written in the same tick', () => {
  for (const id of catalogue.ids) {
    const [{ properties, sources }] = catalogue.model(catalogue.find(id).entry).zones;
    // Not muted, as a display that blinks keeps the line busy.
    const values = { volume: 20, mute: false, source: sources.at(-1)?.id, power: false };
    const definite = Object.entries(values).filter(([control]) => properties[control]?.set);
    if (definite.length === 0) continue;

    it(`${id}: ${definite.map(([control]) => control).join(', ')}`, async () => {
      const rig = await simulate(id, { poll: 0, maxVolume: 50 });
      const [{ id: zone }] = rig.describe().zones;
      const late = [];
      for (const [control, value] of definite) {
        await rig.tick(REST_MS);
        // The idle check may just have gone out.
        if (rig.clock.now() - rig.writes.at(-1)?.at < 1000) await rig.tick(1000);
        rig.take();
        const result = rig.start(control, value, { zone });
        if (rig.take().length === 0) late.push(control);
        await rig.clock.wait(result);
      }
      assert.deepEqual(late, []);
    });
  }
});
