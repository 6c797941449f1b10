import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { controlsOf, deviceNode, flowOf } from '../support/flow';
import { startNodeRed } from '../support/node-red';
import { useCleanup } from '../support/real-device';
import { serve } from '../support/served-unit';

describe('the whole house in a real Node-RED', () => {
  const cleanup = useCleanup();

  it('names zones, labels and gaps, and keeps limits and saved scenes through a deploy and a restart', async () => {
    const unit = await serve('nexus-c-816');
    const dir = mkdtempSync(join(tmpdir(), 'hifi-context-'));
    const status = (id, zone) => ({ id, type: 'hifi-status', device: 'amp', zone, properties: ['source'], name: id });
    const flows = flowOf(
      deviceNode({ ...unit.tcp, sourceNames: { input2: 'Telly' }, zoneSettings: { 2: { name: 'Terrace' } } }),
      ...controlsOf('amp', 'volume', 'source', 'scene'),
      { id: 'three', type: 'hifi-source', device: 'amp', zone: '1-3' },
      status('some', '1, Terrace'),
      { ...status('every', 'all'), wires: [['out']] },
    );
    const settings = { contextStorage: { default: { module: 'localfilesystem', config: { dir } } } };
    let nodeRed;
    cleanup(async () => {
      await nodeRed?.stop();
      await unit.close();
      rmSync(dir, { recursive: true, force: true });
    });
    nodeRed = await startNodeRed(flows, { settings });
    const send = async (node, payload, zone) => {
      await nodeRed.inject(node, { payload, zone, isResult: true });
      return nodeRed.next('out', ({ isResult }) => isResult);
    };
    const isTelly = (zone) => (msg) => msg.topic === `Amp/${zone}/source` && msg.hifi.label === 'Telly';

    await nodeRed.next('out', ({ topic }) => topic === 'Amp/16/source');
    await nodeRed.status('three', /^online: 3 zones, mixed$/);
    await send('volume', 20, '1-2');
    await nodeRed.status('volume', /^online: 20 % \(2 zones\)$/);
    // A Nexus cannot be asked whether a zone is muted.
    const { hifi } = await send('scene', 'save', '1-2');
    assert.deepEqual([hifi.zones, hifi.missing, hifi.confirmed], [['1', '2'], ['mute'], false]);
    assert.equal((await send('source', 'telly', 3)).hifi.label, 'Telly');
    await send('source', 'telly', 'Terrace');
    await nodeRed.next('out', isTelly(3));
    await nodeRed.next('feedback', isTelly(2));
    await nodeRed.status('three', /^online: .+ \(Kitchen\), Telly \(2 zones\)$/);
    assert.deepEqual(
      nodeRed.received.filter(({ id, msg }) => id === 'feedback' && msg.hifi.zone > 2),
      [],
    );
    await send('volume', { limit: 40 }, '1-2');

    const remembers = async (zone) => {
      const { payload, hifi } = await send('volume', 90, zone);
      assert.deepEqual([payload, hifi.limited], [39, true]);
      assert.equal((await send('scene', 'restore', zone)).payload.volume, 20);
    };
    await nodeRed.deploy(flows);
    await remembers(1);
    await nodeRed.stop();
    nodeRed = await startNodeRed(flows, { settings });
    await remembers(2);
  });
});
