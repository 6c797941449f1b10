import assert from 'node:assert/strict';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { controlsOf, deviceNode, flowOf } from '../support/flow';
import { ROOT, startNodeRed } from '../support/node-red';
import { linkTo, useCleanup } from '../support/real-device';
import { eventually, sleep } from '../support/wait';

describe('faults in a real Node-RED', function () {
  this.timeout(240_000);
  const cleanup = useCleanup();

  async function start(flows, options?) {
    const nodeRed = await startNodeRed(flows, options);
    cleanup(() => nodeRed.stop());
    return nodeRed;
  }

  async function plugged(test, kind, model = 'rotel-ra-12') {
    const link = await linkTo(test, cleanup, kind, model);
    await link.plug();
    return link;
  }

  it('leaves no locked port, listener, timer or socket after 200 redeploys', async function () {
    const links = [
      await plugged(this, 'serial'),
      await plugged(this, 'tcp', 'sony-str-da4es'),
      await plugged(this, 'ser2net rfc2217', 'bw-casa'),
    ];
    const flows = (deviceRound, nodeRound) =>
      flowOf(
        ...links.flatMap(({ settings }, index) => [
          deviceNode({ ...settings, name: `Amp ${index} ${deviceRound}` }, `amp${index}`),
          ...['volume', 'status', 'home-assistant'].map((type) => ({
            id: `${type}${index}`,
            type: `hifi-${type}`,
            device: `amp${index}`,
            name: `${nodeRound}`,
            ...(type !== 'volume' && { wires: [] }),
          })),
        ]),
      );
    const nodeRed = await start(flows(0, 0));
    const allWork = async () => {
      nodeRed.received = [];
      for (const index of links.keys()) {
        await nodeRed.status(`volume${index}`, /^online/);
        await nodeRed.inject(`volume${index}`, { payload: 10, topic: 'proof' });
        await nodeRed.next('out', ({ topic }) => topic === 'proof');
      }
    };
    const census = async () => {
      const { active, listeners } = await nodeRed.request('resources');
      const count = (kind) => active.filter((name) => name === kind).length;
      return {
        timers: count('Timeout'),
        sockets: count('TCPSocketWrap'),
        listeners,
        files: await nodeRed.request('openFiles'),
        onDevice: await nodeRed.request('deviceListeners', { id: 'amp0' }),
      };
    };
    await allWork();
    const before = await census();

    for (let round = 1; round <= 200; round++) {
      // Every third round meets commands under way, and the others often meet a port that is still opening.
      if (round % 3 === 0)
        for (const index of links.keys())
          await nodeRed.inject(`volume${index}`, { payload: { level: round % 40, fade: round % 2 } });
      await nodeRed.deploy(
        flows(round > 180 ? 90 : round >> 1, round),
        round > 180 ? 'nodes' : ['full', 'nodes', 'flows', 'nodes'][round % 4],
      );
    }
    await allWork();
    await eventually(async () => {
      const after = await census();
      // The test's own HTTP connection and a reply's deadline come and go.
      for (const name of Object.keys(before))
        assert.ok(after[name] <= before[name] + 2, JSON.stringify({ before, after }));
      return true;
    });
    assert.equal(links[1].unit.sockets.size, 1);
    assert.doesNotMatch(nodeRed.log, /port is busy|another device|MaxListeners|report this as a bug|Close timed out/);
  });

  it('logs one line when a link is lost and one when it returns', async function () {
    const { settings, plug, unplug } = await plugged(this, 'serial');
    const nodeRed = await start(flowOf(deviceNode(settings), ...controlsOf('amp', 'power')));
    await nodeRed.status('power', /^online/);
    await unplug();
    await nodeRed.status('power', /^offline/);
    // Time for three attempts to open it again, none of which may be logged.
    await sleep(800);
    await plug();
    await eventually(() => nodeRed.log.includes('link is back'));
    assert.deepEqual(nodeRed.log.match(/(?<=\[hifi-device:Amp\] )[^.]+/g), ['The link is lost', 'The link is back']);
  });

  it('refuses a flood of commands clearly, ends each once, and lives through a flood of reports', async function () {
    const { unit, settings } = await plugged(this, 'tcp');
    const flood = {
      id: 'flood',
      type: 'function',
      func: "return [Array.from({ length: 2000 }, (_, index) => ({ index, payload: 'toggle' }))];",
      outputs: 1,
      wires: [['mute']],
    };
    const nodeRed = await start(
      flowOf(deviceNode(settings), flood, ...controlsOf('amp', 'mute'), {
        id: 'status',
        type: 'hifi-status',
        device: 'amp',
        properties: ['volume'],
      }),
    );
    await nodeRed.status('mute', /^online/);
    await nodeRed.inject('flood');
    const ended = () => nodeRed.received.filter(({ id }) => id !== 'feedback');
    await eventually(() => ended().length >= 2000, 60_000);
    assert.equal(new Set(ended().map(({ msg }) => msg.index)).size, ended().length);
    const codes = ended().flatMap(({ msg }) => msg.error?.code ?? []);
    assert.deepEqual([[...new Set(codes)], codes.length > 1000], [['HIFI_QUEUE_FULL'], true]);

    for (const socket of unit.sockets) socket.write(`${'bass=+02!bass=-02!'.repeat(100_000)}volume=48!`);
    assert.equal((await fetch(new URL('hifi/devices', nodeRed.url))).status, 200);
    await nodeRed.next('feedback', ({ payload }) => payload === 50, 60_000);
  });

  it('works over TCP without the serialport module, and says what a serial device lacks', async function () {
    const userDir = mkdtempSync(join(tmpdir(), 'hifi-bare-'));
    cleanup(() => rmSync(userDir, { recursive: true, force: true }));
    const folder = join(userDir, 'node_modules/@hifi-control/node-red-hifi');
    mkdirSync(folder, { recursive: true });
    for (const name of ['package.json', 'dist']) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules/ajv'), join(userDir, 'node_modules/ajv'));

    const { settings } = await plugged(this, 'tcp');
    const serial = deviceNode({ model: 'rotel-ra-12', transport: 'serial', path: join(userDir, 'tty') }, 'wired');
    const nodeRed = await start(
      flowOf(deviceNode(settings), serial, ...controlsOf('amp', 'volume'), ...controlsOf('wired', 'power')),
      { userDir },
    );
    await nodeRed.status('power', /^offline: The serialport module is missing/);
    await nodeRed.inject('volume', { payload: 25 });
    assert.equal((await nodeRed.next('out')).payload, 25);
    assert.equal((await fetch(new URL('hifi/ports', nodeRed.url))).status, 200);
  });
});
