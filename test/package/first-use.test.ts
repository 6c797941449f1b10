import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { controlsOf, deviceNode, flowOf } from '../support/flow';
import { ROOT, startNodeRed } from '../support/node-red';
import { serve } from '../support/served-unit';
import { eventually, needProgram, stopProcess } from '../support/wait';

const CONTROLS = controlsOf('amp', 'power', 'source', 'volume', 'mute', 'preset', 'status');

describe('the built package in a real Node-RED', function () {
  this.timeout(120_000);
  let nodeRed, unit;
  before(async () => {
    nodeRed = await startNodeRed(flowOf());
  });
  after(() => nodeRed?.stop());
  afterEach(() => unit?.close());

  async function use(settings) {
    await nodeRed.deploy(flowOf(deviceNode(settings), ...CONTROLS));
    await nodeRed.status('power', /^online/);
    nodeRed.received = [];
  }

  async function send(node, payload) {
    await nodeRed.inject(node, { payload });
    return nodeRed.next('out');
  }

  for (const transport of ['serial', 'tcp']) {
    it(`controls a Rotel over ${transport}, with the documented bytes`, async function () {
      unit = await serve('rotel-rsx-1067');
      unit.simulator.panel('1', { source: 'tape' });
      unit.simulator.panel('1', { power: false });
      if (transport === 'serial') await (needProgram(this, 'socat'), unit.plugPty());
      await use(unit[transport]);
      unit.clear();
      for (const [node, payload] of [
        ['power', 'on'],
        ['source', 'CD'],
        ['volume', '40 %'],
        ['source', 'tuner'],
        ['preset', 3],
      ])
        await send(node, payload);
      assert.match(
        unit.hex,
        /FE 03 C4 14 4B 26 .*FE 03 C4 14 02 DD .*FE 03 C4 30 26 1D .*FE 03 C4 14 03 DE .*FE 03 C4 10 2C 03/,
      );

      await nodeRed.inject('status', { payload: 'refresh' });
      await nodeRed.next('feedback', ({ payload }) => payload?.zones);
      unit.simulator.panel('1', { volumeNative: 24 });
      await nodeRed.next('feedback', ({ topic, payload }) => topic === 'Amp/1/volume' && payload === 25);

      unit.clear();
      for (const [node, payload, text] of [
        ['volume', 'loud', /not a volume/],
        ['volume', 150, /0 to 100/],
        ['volume', '', /not a volume/],
        ['source', 'gramophone', /Use one of: cd/],
      ]) {
        await nodeRed.inject(node, { payload });
        const { error } = await nodeRed.next('caught');
        assert.equal(error.code, 'HIFI_BAD_VALUE');
        assert.match(error.message, text);
      }
      assert.equal(unit.hex, '');
    });
  }

  it('says that a port is missing, under the node and in Catch', async () => {
    const path = join(tmpdir(), 'hifi-no-such-port');
    await nodeRed.deploy(flowOf(deviceNode({ model: 'rotel-ra-12', transport: 'serial', path }), ...CONTROLS));
    await nodeRed.status('volume', /^offline: The port is missing$/);
    await nodeRed.inject('volume', { payload: 10 });
    const { error } = await nodeRed.next('caught');
    assert.equal(error.code, 'HIFI_OFFLINE');
    assert.ok(error.message.includes(`There is no ${path}`), error.message);
  });

  for (const [model, source] of [
    ['rotel-ra-12', 'opt1'],
    ['rotel-rsx-1067', 'video2'],
    ['sony-str-da4es', 'dvd'],
    ['ta-k8', 'tv'],
    ['linn-klimax-kontrol', 'input3'],
  ]) {
    it(`runs the same flow on ${model}`, async () => {
      unit = await serve(model);
      unit.simulator.panel('1', { power: false });
      await use({ ...unit.tcp, sourceNames: { [source]: 'Apple TV' } });
      assert.equal((await send('power', 'on')).payload, true);
      assert.equal((await send('source', 'Apple TV')).payload, source);
      const before = unit.simulator.read('1').volumeNative;
      assert.equal((await send('volume', 'down')).hifi.confirmed, true);
      assert.ok(unit.simulator.read('1').volumeNative < before);
      assert.equal((await send('mute', true)).payload, true);
      await nodeRed.inject('status');
      const { zones } = (await nodeRed.next('feedback', ({ payload }) => payload?.zones)).payload;
      assert.deepEqual([zones[1].power, zones[1].source, zones[1].mute], [true, source, true]);
    });
  }
});

describe('the demo', function () {
  this.timeout(120_000);

  it('starts on 127.0.0.1 with simulators online, and keeps an edit over a restart', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'hifi-demo-'));
    async function withDemo(work) {
      const child = spawn(process.execPath, [join(ROOT, 'scripts/demo.mjs')], {
        env: { ...process.env, PORT: '0', HIFI_DEMO_DIR: folder },
      });
      let output = '';
      child.stdout.on('data', (text) => (output += text));
      try {
        await eventually(() => output.includes('Started flows'), 60_000);
        const [, url] = /Open (http:\/\/127\.0\.0\.1:\d+\/)/.exec(output);
        await work(url, (path) => fetch(url + path).then((response) => response.json()));
      } finally {
        await stopProcess(child);
      }
    }
    try {
      await withDemo(async (url, get) => {
        await eventually(
          async () => (await get('hifi/devices')).filter(({ status }) => status === 'online').length === 3,
        );
        const flows = await get('flows');
        flows[0].label = 'Mine';
        await fetch(`${url}flows`, {
          method: 'POST',
          headers: { 'content-type': 'application/json' },
          body: JSON.stringify(flows),
        });
      });
      await withDemo(async (_url, get) => assert.equal((await get('flows'))[0].label, 'Mine'));
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  });
});
