// npm run bench -- [latency] [pace] [decoding] [idle] [start] [heap] [reconnect]
import { cpus } from 'node:os';
import { decoding } from './decoding';
import { heap, idle, reconnect, start } from './footprint';
import { latency } from './latency';
import { pace } from './pace';

const PARTS = { latency, pace, decoding, idle, start, heap, reconnect };

async function main(names) {
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`There is no part "${unknown}". Use any of: ${Object.keys(PARTS).join(', ')}.`);
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
  console.log('| What | Measured | Goal | Verdict |\n| --- | --- | --- | --- |');
  for (const name of names.length > 0 ? names : Object.keys(PARTS)) {
    for (const row of await PARTS[name]()) console.log(`| ${Object.values(row).join(' | ')} |`);
  }
}

void main(process.argv.slice(2));
