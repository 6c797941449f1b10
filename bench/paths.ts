import { serve } from '../test/support/served-unit';
import { sleep } from '../test/support/wait';
import { sink, withNodeRed } from './support';

// What people write today, for a Rotel RA-12.
const ENCODE = "msg.payload = 'volume_' + Math.round(msg.payload * 0.96) + '!'; return msg;";
const DECODE = `const match = /volume=(\\d+)/.exec(msg.payload);
return match && { topic: 'Amp/1/volume', payload: Math.round(match[1] / 0.96) };`;

const script = (id, func, next) => ({ id, type: 'function', func, outputs: 1, wires: [[next]] });

function ours(id, settings) {
  return [
    { id: `${id}-device`, type: 'hifi-device', ...settings },
    { id: `${id}-in`, type: 'hifi-volume', device: `${id}-device` },
    { id: `${id}-status`, type: 'hifi-status', device: `${id}-device`, properties: ['volume'], wires: [[`${id}-out`]] },
    sink(`${id}-out`),
  ];
}

function stockTcp(id, { port }, listenPort) {
  return [
    script(`${id}-in`, ENCODE, `${id}-send`),
    {
      id: `${id}-send`,
      type: 'tcp request',
      server: '127.0.0.1',
      port: String(port),
      out: 'sit',
      ret: 'string',
      splitc: ' ',
      newline: '!',
    },
    {
      id: `${id}-read`,
      type: 'tcp in',
      server: 'client',
      host: '127.0.0.1',
      port: String(listenPort),
      datamode: 'stream',
      datatype: 'utf8',
      newline: '!',
      wires: [[`${id}-parse`]],
    },
    script(`${id}-parse`, DECODE, `${id}-out`),
    sink(`${id}-out`),
  ];
}

function stockSerial(id, { path }) {
  const line = {
    serialbaud: '115200',
    databits: '8',
    parity: 'none',
    stopbits: '1',
    waitfor: '',
    dtr: 'none',
    rts: 'none',
    cts: 'none',
    dsr: 'none',
  };
  return [
    {
      id: `${id}-port`,
      type: 'serial-port',
      serialport: path,
      ...line,
      newline: '!',
      bin: 'false',
      out: 'char',
      addchar: '',
      responsetimeout: '10000',
    },
    script(`${id}-in`, ENCODE, `${id}-send`),
    { id: `${id}-send`, type: 'serial out', serial: `${id}-port` },
    { id: `${id}-read`, type: 'serial in', serial: `${id}-port`, wires: [[`${id}-parse`]] },
    script(`${id}-parse`, DECODE, `${id}-out`),
    sink(`${id}-out`),
  ];
}

/** Ours and the stock nodes, over TCP and a pty, each to a unit of its own. */
async function fourPaths(copy) {
  const units = await Promise.all(Array.from({ length: 5 }, () => serve('rotel-ra-12')));
  const [ourTcp, stockTcpUnit, ourPty, stockPty, speaker] = units;
  await Promise.all([ourPty.plugPty(), stockPty.plugPty()]);
  const path = (side, link, unit, nodesOf, more = {}) => {
    const id = `${side}-${link}-${copy}`;
    return { id, side, link, unit, nodes: nodesOf(id), ...more };
  };
  const paths = [
    path('ours', 'TCP', ourTcp, (id) => ours(id, ourTcp.tcp)),
    path('stock', 'TCP', stockTcpUnit, (id) => stockTcp(id, stockTcpUnit, speaker.port), { speaker }),
    path('ours', 'pty', ourPty, (id) => ours(id, ourPty.serial)),
    path('stock', 'pty', stockPty, (id) => stockSerial(id, stockPty)),
  ];
  return { units, paths };
}

/** Runs `work` on a newly started Node-RED that has `copies` of the four paths. */
export async function withPaths(copies, work) {
  const sets = await Promise.all(Array.from({ length: copies }, (_, copy) => fourPaths(copy)));
  const paths = sets.flatMap((set) => set.paths);
  const nodes = paths.flatMap((path) => path.nodes);
  return withNodeRed(nodes, async (nodeRed) => {
    for (const { id, side } of paths) if (side === 'ours') await nodeRed.status(`${id}-in`, /^online/);
    // The state is still being read, and the stock nodes are connecting.
    await sleep(2000);
    return work(nodeRed, paths);
  }).finally(() => Promise.all(sets.flatMap(({ units }) => units).map((unit) => unit.close())));
}
