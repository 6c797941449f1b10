import assert from 'node:assert/strict';
import fc from 'fast-check';
import { catalogue } from '../../nodes/device/catalogue';
import { ScriptedRig } from '../support/rig';
import { framerOf, recordStream, split } from '../support/streams';

const RUNS = { seed: 20261221, numRuns: Number(process.env.HIFI_FUZZ_RUNS ?? 25) };
const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 12 });
const noise = fc.uint8Array({ minLength: 1, maxLength: 200 }).map((bytes) => Buffer.from(bytes));
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 60, size: 'max' });

function decode(id, chunks) {
  const { framer, frames, dropped } = framerOf(id);
  for (const chunk of chunks) {
    if (chunk === 'quiet') framer.quiet();
    else framer.push(chunk);
  }
  return { frames, dropped, pending: framer.pending };
}

for (const id of catalogue.ids) {
  describe(`${id}: framing`, () => {
    let stream, expected;
    before(async () => {
      stream = await recordStream(id);
      expected = decode(id, [stream, 'quiet']).frames;
      assert.ok(expected.length > 0);
    });

    it('gives the same frames for any split', () => {
      assert.deepEqual(decode(id, [...split(stream, [1]), 'quiet']).frames, expected);
      fc.assert(
        fc.property(sizes, (cuts) => assert.deepEqual(decode(id, [...split(stream, cuts), 'quiet']).frames, expected)),
        RUNS,
      );
    });

    it('loses nothing after noise and a pause', () => {
      const recovers = (junk) => {
        const { frames, pending } = decode(id, [junk, 'quiet', stream, 'quiet']);
        assert.deepEqual(frames.slice(-expected.length), expected);
        assert.equal(pending, 0);
      };
      fc.assert(fc.property(noise, recovers), RUNS);
    });

    it('finds its way back after noise with no pause', () => {
      const repeats = Array.from({ length: 2 + Math.ceil(1000 / stream.length) }, () => stream);
      const recovers = (junk) =>
        assert.deepEqual(decode(id, [junk, ...repeats, 'quiet']).frames.slice(-expected.length), expected);
      fc.assert(fc.property(noise, recovers), RUNS);
    });

    it('takes damaged frames without a fault, in the driver and in the simulator', async () => {
      const survives = async (changes, cuts) => {
        const damaged = Buffer.from(stream);
        for (const [position, byte] of changes) damaged[position % damaged.length] = byte;
        const rig = new ScriptedRig(id);
        await rig.tick(0);
        for (const chunk of split(damaged, cuts)) rig.device.connection.line.receive(chunk);
        await rig.tick(1500);
        await rig.close();
        assert.equal(rig.clock.pending, 0);

        const { entry } = catalogue.find(id);
        const host = {
          model: rig.device.model,
          options: {},
          quirks: new Set<string>(),
          clock: rig.clock,
          send() {},
          tooSoon: () => false,
          refusing: () => false,
        };
        const simulator = entry.createSimulator(host);
        for (const chunk of [damaged, ...rig.writes.map(({ bytes }) => bytes.subarray(1))]) simulator.receive(chunk);
      };
      await fc.assert(fc.asyncProperty(edits, sizes, survives), RUNS);
    });
  });
}

describe('framers', () => {
  // The last model of a family may speak another protocol than the first.
  const ids = catalogue.families.flatMap(({ models }) =>
    [...new Set([models[0], models.at(-1)])].filter(Boolean).map((model) => model.id),
  );
  const LARGEST_FRAME = 4 * 1024 * 1024;

  for (const id of ids) {
    it(`${id} stays bounded through megabytes with no frame`, () => {
      const { framer, dropped } = framerOf(id);
      const chunk = Buffer.alloc(64 * 1024, 'x');
      for (let sent = 0; sent < LARGEST_FRAME * 1.25; sent += chunk.length) framer.push(chunk);
      assert.ok(framer.pending <= LARGEST_FRAME);
      assert.ok(dropped.length > 0);
    });
  }
});
