// npm run chaos -- [--commands 100000] [--model ta-k8] [--seed 1] [--replay]
import { parseArgs } from 'node:util';
import { COMMANDS_PER_SESSION, Session } from './session';
import { replayOf, sessionsOf } from './plan';

const { values: options } = parseArgs({
  options: {
    commands: { type: 'string', default: '100000' },
    /** Part of a model's id, or of `id+quirk`. */
    model: { type: 'string', default: '' },
    seed: { type: 'string', default: '1' },
    /** Runs the one session of exactly this model and seed, and prints all of it. */
    replay: { type: 'boolean', default: false },
  },
});
const HISTORIES_SHOWN = 3;

async function main() {
  const isChosen = (name) => (options.replay ? name === options.model : name.includes(options.model));
  const total = options.replay ? 1 : Number(options.commands) / COMMANDS_PER_SESSION;
  const sessions = sessionsOf(total, isChosen, Number(options.seed));
  if (sessions.length === 0) throw new Error(`No model is called "${options.model}".`);

  const counts = {};
  /** By model and kind. */
  const failures = new Map();
  let commands = 0;
  for (const each of sessions) {
    const { sent, failure, history } = await new Session(each.variant, each.seed, counts).run();
    commands += sent;
    if (options.replay) console.log(history.whole());
    if (!failure) continue;
    const key = `${each.variant.name}: ${failure.kind}`;
    if (!failures.has(key) && failures.size < HISTORIES_SHOWN && !options.replay) {
      console.log(`${replayOf(each)}\n${history.short()}\n`);
    }
    failures.set(key, [...(failures.get(key) ?? []), { seed: each.seed, text: failure.text }]);
  }

  for (const name of Object.keys(counts).sort()) console.log(`${String(counts[name]).padStart(9)}  ${name}`);
  for (const [key, all] of failures) console.log(`${key}, ${all.length} times. Seed ${all[0].seed}: ${all[0].text}`);
  const failed = [...failures.values()].flat().length;
  const seconds = Math.round(process.cpuUsage().user / 1e6);
  console.log(
    `${commands} commands in ${sessions.length} sessions, of which ${failed} failed. ${seconds} s of processor.`,
  );
  process.exitCode = failed > 0 ? 1 : 0;
}

// Most errors here are the expected kind, and their stacks are costly.
if (!options.replay) Error.stackTraceLimit = 0;
void main();
