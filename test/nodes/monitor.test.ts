import assert from 'node:assert/strict';
import { MAX_LINES, Monitor } from '../../nodes/device/admin/monitor';
import { simulate } from '../support/rig';

describe('the wire monitor', () => {
  it('says what a frame changed, and marks idle checks unless their answer is news', async () => {
    const rig = await simulate('sony-str-da4es');
    const monitor = Monitor.of(rig.device);
    await rig.tick(3000);
    rig.simulator.panel('2', { mute: true });
    await rig.tick(3000);
    assert.deepEqual(
      monitor
        .linesAfter(0)
        .filter(({ idle }) => !idle)
        .map(({ summary }) => summary),
      ['zone 2 mute true'],
    );

    const quiet = await simulate('rotel-a14');
    await quiet.tick(10_000);
    const checks = Monitor.of(quiet.device);
    await quiet.tick(9000);
    assert.deepEqual([...new Set(checks.linesAfter(0).map(({ idle }) => idle))], [true]);
  });

  it('is bounded, and stops listening when nobody asks', async () => {
    const rig = await simulate('rotel-ra-12');
    const listeners = rig.device.listenerCount('traffic');
    const monitor = Monitor.of(rig.device);
    rig.device.connection.line.receive(Buffer.from('bass=+02!'.repeat(5000)));
    assert.equal(monitor.linesAfter(0).length, MAX_LINES);
    await rig.tick(11_000);
    assert.equal(rig.device.listenerCount('traffic'), listeners);
  });
});
