// npm run bench -- [case[:model]]...    For example: npm run bench -- cold run:nexus decoding:lode
import { cpus } from 'node:os';
import { decoding } from './decoding';
import { flood } from './flood';
import { heap, idle, reconnect, start } from './footprint';
import { cold, command, report } from './latency';
import { run, slider } from './pace';

const CASES = { cold, command, report, slider, run, decoding, idle, start, heap, reconnect, flood };

async function main(args) {
  const chosen = (args.length > 0 ? args : Object.keys(CASES)).map((arg) => arg.split(':'));
  const [unknown] = chosen.find(([name]) => !Object.hasOwn(CASES, name)) ?? [];
  if (unknown !== undefined)
    throw new Error(`There is no case "${unknown}". Use any of: ${Object.keys(CASES).join(', ')}.`);
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
  console.log('| What | Measured | Goal | Verdict |\n| --- | --- | --- | --- |');
  for (const [name, model = ''] of chosen) {
    const rows = await CASES[name]((id) => id.includes(model));
    if (rows.length === 0) throw new Error(`The case ${name} measures no model with "${model}" in its id.`);
    for (const row of rows) console.log(`| ${Object.values(row).join(' | ')} |`);
  }
  console.log(`\nThat took ${Math.round(process.uptime())} s.`);
}

void main(process.argv.slice(2));
