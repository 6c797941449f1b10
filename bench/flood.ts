import { deviceNode, flowOf } from '../test/support/flow';
import { startNodeRed } from '../test/support/node-red';
import { eventually } from '../test/support/wait';
import { rounded, row } from './support';

const COUNT = 100_000;
const HEAP_MB = 256;

/** The node, and its message as the code of a Function node. The stock JSON node's errors are the yardstick. */
const FLOODS = {
  'errors of the JSON node': ['json', "{ payload: '{' + index }"],
  '`get`': ['hifi-volume', "{ payload: 'get' }"],
  levels: ['hifi-volume', '{ payload: index % 50 }'],
  'unknown sources': ['hifi-source', "{ payload: 'wrong' + index }"],
  'unknown commands': ['hifi-rotel', "{ command: 'wrong' + index }"],
};

const functionNode = (id, func, next) => ({ id, type: 'function', outputs: 1, func, wires: [[next]] });

/** The processor's seconds until every message has come out or been caught, or nothing if Node-RED died. */
async function survive(type, message) {
  const flows = flowOf(
    deviceNode({ model: 'rotel-rsx-1067', transport: 'simulator' }),
    functionNode('flood', `return [Array.from({ length: ${COUNT} }, (_, index) => (${message}))];`, 'node'),
    { id: 'node', type, device: 'amp', wires: [['count']] },
    functionNode(
      'count',
      `context.ended = (context.ended ?? 0) + 1; if (context.ended === ${COUNT}) return {};`,
      'out',
    ),
  );
  flows.find(({ id }) => id === 'catch').wires = [['count']];
  const nodeRed = await startNodeRed(flows, { env: { NODE_OPTIONS: `--max-old-space-size=${HEAP_MB}` } });
  const seconds = async () => (await nodeRed.request('resources', { collect: false })).cpu.user / 1e6;
  try {
    const before = await seconds();
    await nodeRed.inject('flood');
    await eventually(() => nodeRed.received.length > 0 || !nodeRed.child.connected, 180_000);
    return nodeRed.child.connected ? (await seconds()) - before : undefined;
  } finally {
    await nodeRed.stop();
  }
}

export async function flood(isWanted) {
  const rows = [];
  for (const [name, [type, message]] of isWanted('rotel-rsx-1067') ? Object.entries(FLOODS) : []) {
    const seconds = await survive(type, message);
    const measured = seconds === undefined ? 'out of memory' : `${rounded(seconds, 1)} s of processor`;
    rows.push(row(`100,000 at once, ${HEAP_MB} MB heap: ${name}`, measured, 'each ends', seconds !== undefined));
  }
  return rows;
}
