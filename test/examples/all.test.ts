import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { exampleNames, readExample, ROOT, startNodeRed } from '../support/node-red';
import { eventually } from '../support/wait';

const names = exampleNames();
const nodes = names.flatMap(readExample);

describe('the examples together', () => {
  it('use every node, and share no id', () => {
    const types = [...readFileSync(`${ROOT}/dist/hifi.html`, 'utf8').matchAll(/data-template-name="([^"]+)"/g)];
    assert.deepEqual(
      types.map(([, type]) => type).filter((type) => !nodes.some((node) => node.type === type)),
      [],
    );
    assert.equal(new Set(nodes.map(({ id }) => id)).size, nodes.length);
  });

  for (const name of names) {
    it(`${name} explains itself, has only simulators, and has no wire to nowhere`, () => {
      const flow = readExample(name);
      assert.ok(flow.some(({ type, info }) => type === 'comment' && info));
      for (const { type, transport, wires = [] } of flow) {
        if (type === 'hifi-device') assert.equal(transport, 'simulator');
        for (const target of wires.flat())
          assert.ok(
            flow.some(({ id }) => id === target),
            target,
          );
      }
    });
  }

  it('are in the import menu, and come online unchanged', async function () {
    this.timeout(90_000);
    // The others need a package or a broker, and have tests of their own.
    const standsAlone = (flow) => !flow.some(({ type }) => /^(ui-|homekit-|mqtt)/.test(type));
    const flows = names.map(readExample).filter(standsAlone).flat();
    const nodeRed = await startNodeRed(flows);
    try {
      const get = async (path) => (await fetch(new URL(path, nodeRed.url))).json();
      const menu = await get('library/examples/flows/@hifi-control/node-red-hifi');
      assert.deepEqual(menu.map(({ fn }) => fn.replace(/\.json$/, '')).sort(), names.toSorted());
      await eventually(async () => (await get('hifi/devices')).every(({ status }) => status === 'online'));
      assert.equal((await get('hifi/devices')).length, flows.filter(({ type }) => type === 'hifi-device').length);
      assert.doesNotMatch(nodeRed.log, /\[(error|warn)\] \[/);
    } finally {
      await nodeRed.stop();
    }
  });
});
