import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export { sleep };

/** Waits for `check` to give something true without throwing. The limit is only there to end a failing test. */
export async function eventually(check, ms = 20_000) {
  const end = Date.now() + ms;
  for (;;) {
    let failure;
    try {
      const result = await check();
      if (result) return result;
    } catch (error) {
      failure = error;
    }
    if (Date.now() > end) throw failure ?? new Error(`Never came true: ${check}`);
    await sleep(10);
  }
}

/** The path of a system program. Without it the test is skipped, or fails where CI is set. */
export function needProgram(test, ...names) {
  const folders = [...process.env.PATH.split(delimiter), '/usr/sbin'];
  const path = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (path) return path;
  if (process.env.CI) throw new Error(`${names[0]} is not installed`);
  console.log(`\n  Skipped, as ${names[0]} is not installed: ${test.test?.parent.fullTitle() ?? ''}`);
  return test.skip();
}

/** Ends a child process that we started, and waits for it. */
export async function stopProcess(child, signal = 'SIGTERM') {
  if (child.exitCode !== null || child.signalCode !== null) return;
  const exited = new Promise((resolve) => child.once('exit', resolve));
  child.kill(signal);
  const force = setTimeout(() => child.kill('SIGKILL'), 10_000);
  await exited;
  clearTimeout(force);
}
