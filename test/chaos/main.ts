// npm run chaos -- [commands] [seed]
import { chaos, sharesOf } from './run';

async function main(total = 100_000, seed = 1) {
  const totals = {};
  const problems = [];
  let commands = 0;
  for (const [index, [id, count]] of sharesOf(total).entries()) {
    const result = await chaos(id, count, seed * 1000 + index);
    commands += count;
    problems.push(...result.problems);
    for (const [name, value] of Object.entries({ ...result.endings, ...result.faults })) {
      if (typeof value === 'number') totals[name] = (totals[name] ?? 0) + value;
    }
  }
  console.table(totals);
  for (const problem of problems) console.log(problem);
  console.log(`${commands} commands, ${problems.length} broken promises`);
  process.exitCode = problems.length > 0 ? 1 : 0;
}

void main(...process.argv.slice(2).map(Number));
