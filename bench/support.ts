import { join } from 'node:path';
import { startNodeRed } from '../test/support/node-red';

export const now = () => Number(process.hrtime.bigint()) / 1e6;
export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.min(Math.floor(values.length * share), values.length - 1)];
export const median = (values) => percentile(values, 0.5);
export const rounded = (value, digits = 2) => Number(value.toFixed(digits));

/** A line of the results. */
export const row = (what, measured, goal, isMet) => ({ what, measured, goal, verdict: isMet ? 'met' : 'MISSED' });

export const sink = (id) => ({ id, type: 'bench-sink' });

export function flowWith(nodes) {
  const isConfig = ({ type }) => type === 'hifi-device' || type === 'serial-port';
  return [
    { id: 'tab', type: 'tab' },
    ...nodes.map((node) => (isConfig(node) ? node : { z: 'tab', x: 0, y: 0, wires: [], ...node })),
  ];
}

export async function withNodeRed(nodes, work) {
  const options = { modules: ['node-red-node-serialport'], nodesDir: [join(__dirname, 'instruments')] };
  const nodeRed = await startNodeRed(flowWith(nodes), options);
  try {
    return await work(nodeRed);
  } finally {
    await nodeRed.stop();
  }
}
