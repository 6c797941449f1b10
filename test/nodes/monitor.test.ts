import assert from 'node:assert/strict';
import { MAX_LINES, Monitor } from '../../nodes/device/admin/monitor';
import { simulate } from '../support/rig';

describe('the wire monitor', () => {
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
