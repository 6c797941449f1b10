import { startNodeRed } from '../test/support/node-red';
import { serve, ServedUnit } from '../test/support/served-unit';
import { eventually, sleep } from '../test/support/wait';
import { flowWith, median, now, rounded, row, sink, withNodeRed } from './support';

const MIB = 1024 * 1024;
const PUSHING_MODELS = [
  'rotel-rsx-1067',
  'rotel-ra-12',
  'rotel-a14',
  'bw-casa',
  'ta-k8',
  'nexus-c-816',
  'lode-audio',
  'arylic-sa50',
];
const IDLE_DEVICES = 1000;
/** Two rounds of the idle check. */
const IDLE_MS = 40_000;

export async function idle() {
  const units = await Promise.all(
    // The tests' block of ports is too small, so the system picks them.
    Array.from({ length: IDLE_DEVICES }, (_, index) =>
      new ServedUnit(PUSHING_MODELS[index % PUSHING_MODELS.length], {}).listen(async () => 0),
    ),
  );
  const nodes = units.flatMap((unit, index) => [
    { id: `amp${index}`, type: 'hifi-device', ...unit.tcp },
    { id: `status${index}`, type: 'hifi-status', device: `amp${index}` },
  ]);
  return withNodeRed([], async (nodeRed) => {
    const empty = await nodeRed.request('resources');
    await nodeRed.deploy(flowWith(nodes));
    for (const index of units.keys()) await nodeRed.status(`status${index}`, /^online/);
    await sleep(10_000);
    const before = await nodeRed.request('resources');
    await sleep(IDLE_MS);
    const after = await nodeRed.request('resources', { collect: false });
    const load = ((after.cpu.user + after.cpu.system - before.cpu.user - before.cpu.system) / 1000 / IDLE_MS) * 100;
    const each = (before.heap - empty.heap) / units.length / MIB;
    return [
      row('1,000 idle devices, processor', `${rounded(load)} % of a core`, '< 15 %', load < 15),
      row('1,000 idle devices, memory', `${rounded(each, 3)} MiB each`, '< 0.25 MiB', each < 0.25),
    ];
  }).finally(() => Promise.all(units.map((unit) => unit.close())));
}

export async function start() {
  const seconds = [[], []];
  for (let round = 0; round < 21; round++) {
    for (const installed of [false, true]) {
      const nodeRed = await startNodeRed(flowWith([]), { installed });
      seconds[Number(installed)].push(nodeRed.uptime);
      await nodeRed.stop();
    }
  }
  const [without, installed] = seconds.map(median);
  return [
    row(
      "Node-RED's start",
      `${rounded(installed / without)} × (${rounded(installed)} s, ${rounded(without)} s)`,
      '≤ 1.1 ×',
      installed / without <= 1.1,
    ),
  ];
}

export async function heap() {
  const BURST = 2500;
  const unit = await serve('rotel-ra-12');
  const nodes = [
    { id: 'amp', type: 'hifi-device', ...unit.tcp },
    { id: 'in', type: 'hifi-volume', device: 'amp', wires: [['results']] },
    { id: 'status', type: 'hifi-status', device: 'amp', properties: ['bass'], wires: [['reports']] },
    sink('results'),
    sink('reports'),
  ];
  return withNodeRed(nodes, async (nodeRed) => {
    await nodeRed.status('in', /^online/);
    const messages = Array.from({ length: BURST }, (_, index) => ({ payload: index % 50 }));
    const heaps = [];
    for (let sent = BURST; sent <= 500_000; sent += BURST) {
      for (const socket of unit.sockets) socket.write('bass=+02!bass=-02!'.repeat(BURST / 2));
      await nodeRed.request('burst', { node: 'in', messages });
      for (const node of ['results', 'reports'])
        await eventually(async () => (await nodeRed.request('arrivals', { node })).count >= sent);
      if (sent % 50_000 === 0) heaps.push((await nodeRed.request('resources')).heap / MIB);
    }
    const measured = `${rounded(heaps[0], 1)} MiB after 100,000, ${rounded(heaps.at(-1), 1)} MiB after 1,000,000`;
    return [row('The heap over a million messages', measured, 'flat, within 1 MiB', heaps.at(-1) - heaps[0] < 1)];
  }).finally(() => unit.close());
}

export async function reconnect() {
  const unit = await serve('rotel-ra-12');
  await unit.plugPty();
  return withNodeRed(
    [
      { id: 'amp', type: 'hifi-device', ...unit.serial },
      { id: 'in', type: 'hifi-power', device: 'amp' },
    ],
    async (nodeRed) => {
      const delays = [];
      for (let round = 0; round < 5; round++) {
        await nodeRed.status('in', /^online/);
        await unit.unplugPty();
        await sleep(4000 + round * 200);
        const pluggedAt = now();
        await unit.plugPty();
        await nodeRed.status('in', /^online/);
        delays.push(now() - pluggedAt);
      }
      const worst = Math.max(...delays);
      return [
        row('Online again after a pty returns', `${rounded(worst, 0)} ms, the worst of 5`, '≤ 2000 ms', worst <= 2000),
      ];
    },
  ).finally(() => unit.close());
}
