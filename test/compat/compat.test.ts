import assert from 'node:assert/strict';
import { startNodeRed } from '../support/node-red';
import newerFlow from './flow-0.2.json';
import flow from './flow.json';
import { definitions, publicIds, recordedIds } from './public-ids';

describe('what has been released', () => {
  it('is all still there', () => {
    const present = publicIds();
    const recorded = Object.entries(recordedIds());
    assert.ok(recorded.length > 300);
    const gone = recorded.flatMap(([kind, ids]) =>
      ids.filter((id) => !present[kind]?.includes(id)).map((id) => `${kind}: ${id}`),
    );
    assert.deepEqual(gone, []);
  });

  it('is all in the saved flows', () => {
    for (const [type, { defaults }] of Object.entries(definitions())) {
      // The family nodes are made from one template, so one of them stands for all.
      const kinds = 'command' in defaults ? [type, 'hifi-nexus'] : [type];
      const saved = Object.assign({}, ...[...flow, ...newerFlow].filter((node) => kinds.includes(node.type)));
      assert.deepEqual(
        Object.keys(defaults).filter((name) => !(name in saved)),
        [],
        type,
      );
    }
  });

  it('still runs the saved flow as it did', async function () {
    this.timeout(90_000);
    const nodeRed = await startNodeRed(flow);
    try {
      await nodeRed.next('feedback', ({ topic, payload }) => topic === 'rotel unit/1/power' && payload === true);
      await nodeRed.next(
        'feedback',
        ({ topic, retain }) => topic === 'ha/device/audio_house_0c3e85_rotel-unit/config' && retain,
      );
      const send = async (id) => {
        await nodeRed.inject(id, { payload: 5 });
        return nodeRed.next('out');
      };
      const payloads = { power: true, mute: false, volume: -40, source: 'video1', playback: 'paused' };
      for (const [id, payload] of Object.entries(payloads)) assert.equal((await send(id)).payload, payload, id);
      assert.equal((await send('preset')).payload.frequency, 101.1);
      assert.equal((await send('scene')).payload.volumeNative, 20);
      const zones = { rotel: '2', casa: '2', ta: '1', sony: '1', linn: '1', nexus: '3', lode: 'Study', sa50: '1' };
      for (const [id, zone] of Object.entries(zones)) {
        const { hifi } = await send(id);
        assert.deepEqual([hifi.device, hifi.zone ?? '1', hifi.confirmed], [`${id} unit`, zone, true]);
      }
    } finally {
      await nodeRed.stop();
    }
  });

  it('still runs the saved flow of a whole house', async function () {
    this.timeout(90_000);
    const nodeRed = await startNodeRed(newerFlow);
    try {
      const send = async (id, msg = {}) => {
        await nodeRed.inject(`house-${id}`, msg);
        return nodeRed.next('house-out');
      };
      await nodeRed.status('house-power', /^online/);
      assert.equal((await send('power')).hifi.zones.length, 15);
      const { payload, hifi } = await send('volume');
      assert.deepEqual([payload[1], payload[2] <= 40, hifi.limited], [60, true, true]);
      assert.deepEqual((await send('mute', { hifi })).payload, { 1: true, 2: true });
      assert.ok((await send('limit')).payload <= 10);
      assert.deepEqual((await send('source')).payload, { 1: 'tuner', 2: 'tuner', 3: 'tuner' });
      assert.equal((await send('scene')).payload.bass, 2);
      assert.equal((await send('sound')).payload, -2);
      await nodeRed.status('house-sound', /^online: bass -2$/);
    } finally {
      await nodeRed.stop();
    }
  });
});
