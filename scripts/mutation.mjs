// npm run mutation -- [file[:from-to]]... [--concurrency 2] [--fresh]
// Breaks the code that decides how loud a zone is, one small change at a time, and counts the changes that a test notices.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir, userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const MUTATED = [
  'src/core/controls/volume/**/*.ts',
  'src/core/controls/scene/**/*.ts',
  'src/core/device/level*.ts',
  'src/core/device/zone.ts',
  'src/core/connection/queue.ts',
];
/** A change ends at its first failing test, so the likeliest come first. The rest of the suite would only add time. */
const TESTS = ['controls', 'device', 'connection'].map((folder) => `test/core/${folder}/*.test.ts`);
/** The percentage of changes that the tests must notice. */
const GOAL = 90;
/** Stryker needs a newer Node than this package does, so it is no dependency, and brings its own. */
const TOOLS = ['node@22.23.3', '@stryker-mutator/core@10.1.1', '@stryker-mutator/mocha-runner@10.1.1', 'mocha@11'];

const root = fileURLToPath(new URL('..', import.meta.url));
const reports = join(root, 'reports');

/** The folder is kept for the next run. */
function installTools() {
  const { uid } = userInfo();
  const folder = join(tmpdir(), `hifi-stryker-${uid}`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  if (uid >= 0 && statSync(folder).uid !== uid) throw new Error(`${folder} belongs to another user. Set TMPDIR.`);
  const marker = join(folder, TOOLS.join('+').replaceAll('/', '-'));
  if (!existsSync(marker)) {
    writeFileSync(join(folder, 'package.json'), '{}');
    const command = `npm install --no-audit --no-fund --loglevel=error ${TOOLS.join(' ')}`;
    if (spawnSync(command, { cwd: folder, shell: true, stdio: 'inherit' }).status !== 0) process.exit(1);
    writeFileSync(marker, '');
  }
  return join(folder, 'node_modules');
}

/** Stryker rewrites the sources, so it gets a copy. That finds a Mocha that Stryker can drive first, and then our packages. */
function copyProject(folder, tools) {
  const copy = join(folder, 'project');
  for (const name of ['src', 'nodes', 'test', 'package.json', 'tsconfig.json']) {
    cpSync(join(root, name), join(copy, name), { recursive: true });
  }
  mkdirSync(join(copy, 'node_modules'));
  symlinkSync(join(tools, 'mocha'), join(copy, 'node_modules/mocha'), 'junction');
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
  return copy;
}

const { values: options, positionals: files } = parseArgs({
  allowPositionals: true,
  options: {
    concurrency: { type: 'string', default: String(availableParallelism()) },
    fresh: { type: 'boolean', default: false },
  },
});
const missing = files.find((file) => !existsSync(join(root, file.replace(/:.*/, ''))));
if (missing) throw new Error(`There is no file ${missing}. Give its path from the project's folder.`);

const tools = installTools();
const folder = mkdtempSync(join(tmpdir(), 'hifi-mutation-'));
const copy = copyProject(folder, tools);
const config = {
  mutate: files.length > 0 ? files : MUTATED,
  inPlace: true,
  disableTypeChecks: false,
  testRunner: 'mocha',
  plugins: [join(tools, '@stryker-mutator/mocha-runner/dist/src/index.js')],
  mochaOptions: { spec: TESTS, require: [join(root, 'node_modules/tsx/dist/cjs/index.cjs')], 'no-config': true },
  // Each change meets only the tests that reach its line.
  coverageAnalysis: 'perTest',
  // A result is kept until its code or its test changes.
  incremental: true,
  incrementalFile: join(reports, 'mutation.json'),
  force: options.fresh,
  concurrency: Number(options.concurrency),
  reporters: ['clear-text', 'progress-append-only', 'html'],
  clearTextReporter: { reportTests: false, logTests: false, allowColor: false },
  htmlReporter: { fileName: join(reports, 'mutation.html') },
  thresholds: { high: GOAL, low: GOAL, break: GOAL },
};
writeFileSync(join(copy, 'stryker.config.json'), JSON.stringify(config));

const bin = join(tools, 'node/bin');
const { status } = spawnSync(join(bin, 'node'), [join(tools, '@stryker-mutator/core/bin/stryker.js'), 'run'], {
  cwd: copy,
  stdio: 'inherit',
  env: { ...process.env, PATH: bin + delimiter + process.env.PATH },
});
rmSync(folder, { recursive: true, force: true });
process.exitCode = status ?? 1;
