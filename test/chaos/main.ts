// npm run chaos -- [--commands 100000] [--model ta-k8] [--seed 1] [--part 1/2] [--replay]
import { parseArgs } from 'node:util';
import { COMMANDS_PER_SESSION, Session } from './session';
import { replayOf, sessionsOf } from './plan';

const { values: options } = parseArgs({
  options: {
    commands: { type: 'string', default: '100000' },
    /** Part of a model's id, or of `id+quirk`. */
    model: { type: 'string', default: '' },
    seed: { type: 'string', default: '1' },
    /** One share of the sessions, so that several processes can divide a run. */
    part: { type: 'string', default: '1/1' },
    /** Runs the one session of exactly this model and seed, and prints all of it. */
    replay: { type: 'boolean', default: false },
  },
});
const HISTORIES_SHOWN = 3;

async function main() {
  const isChosen = (name) => (options.replay ? name === options.model : name.includes(options.model));
  const total = options.replay ? 1 : Number(options.commands) / COMMANDS_PER_SESSION;
  const [part, parts] = options.part.split('/').map(Number);
  const sessions = sessionsOf(total, isChosen, Number(options.seed)).filter((_, at) => at % parts === part - 1);
  if (sessions.length === 0) throw new Error(`No model is called "${options.model}".`);

  const counts = {};
  const failures = [];
  let commands = 0;
  for (const each of sessions) {
    const { sent, failure, history } = await new Session(each.variant, each.seed, counts).run();
    commands += sent;
    if (options.replay) console.log(history.whole());
    if (!failure) continue;
    if (failures.length < HISTORIES_SHOWN && !options.replay) console.log(`${replayOf(each)}\n${history.short()}\n`);
    failures.push(`${each.variant.name}, seed ${each.seed}: ${failure.kind}: ${failure.text}`);
  }

  for (const name of Object.keys(counts).sort()) console.log(`${String(counts[name]).padStart(9)}  ${name}`);
  for (const line of failures) console.log(line);
  const failed = failures.length;
  const seconds = Math.round(process.cpuUsage().user / 1e6);
  console.log(
    `${commands} commands in ${sessions.length} sessions, of which ${failed} failed. ${seconds} s of processor.`,
  );
  process.exitCode = failed > 0 ? 1 : 0;
}

// Most errors here are the expected kind, and their stacks are costly.
if (!options.replay) Error.stackTraceLimit = 0;
void main();
