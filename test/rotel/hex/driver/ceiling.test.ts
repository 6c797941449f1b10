import assert from 'node:assert/strict';
import fc from 'fast-check';
import { simulate } from '../../../support/rig';

const RUNS = { seed: 1067, numRuns: Number(process.env.HIFI_FUZZ_RUNS ?? 15) };
const COMMANDS = ['volumeUp', 'volumeUp', 'volumeUp', 'volumeDown', 'zoneSelect', 'recordSelect', 'muteToggle'];

const steps = fc.array(
  fc.record({
    command: fc.constantFrom(...COMMANDS, 'hand', 'displayToggle'),
    zone: fc.constantFrom(undefined, undefined, '1', '2'),
    pauseMs: fc.constantFrom(0, 0, 0, 60, 150, 1200, 2950),
  }),
  { minLength: 10, maxLength: 40 },
);

describe('Rotel hex: the ceiling, with keys that follow the display', () => {
  for (const model of ['rsx-1067', 'rsp-1570', 'rsx-1056', 'rx-1052', 'rsx-1055', 'rsx-1065']) {
    it(`holds in every zone of the ${model}, in any order of keys`, async () => {
      const holds = async (script) => {
        const rig = await simulate(`rotel-${model}`, { maxVolume: 50 });
        const zones = rig.device.zones.all.map(({ id, volume }) => ({ id, top: volume.max / 2 }));
        const level = (id) => rig.simulator.read(id).volumeNative;
        for (const { id, top } of zones) rig.simulator.panel(id, { volumeNative: top - 1 });
        await rig.tick(4000);
        const passed = [];
        rig.device.on('traffic', () => passed.push(...zones.filter(({ id, top }) => level(id) > top)));

        const results = [];
        for (const { command, zone, pauseMs } of script) {
          if (command === 'hand') rig.simulator.panel(zone ?? '2', { source: 'tape' });
          else results.push(rig.start('command', undefined, { command, zone }));
          // A frame takes a millisecond to arrive, and nothing can be known of a hand before that.
          await rig.tick(command === 'hand' ? pauseMs + 2 : pauseMs);
        }
        await rig.clock.wait(Promise.allSettled(results));
        assert.deepEqual(passed, []);
      };
      await fc.assert(fc.asyncProperty(steps, holds), RUNS);
    });
  }
});
