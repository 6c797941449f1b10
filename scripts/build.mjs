// Builds dist/: the runtime, the editor's page, its texts and icons, and the type declarations.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const read = (path) => readFileSync(path, 'utf8');
const filesNamed = (pattern) =>
  readdirSync('nodes', { recursive: true })
    .filter((path) => pattern.test(basename(path)))
    .sort()
    .map((path) => join('nodes', path));

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');

await build({
  stdin: { contents: "module.exports = require('./nodes').default;", resolveDir: '.' },
  outfile: 'dist/hifi.js',
  bundle: true,
  platform: 'node',
  target: 'node20',
  packages: 'external',
  // Node-RED reads less, and names survive for stack traces.
  minifyWhitespace: true,
  lineLimit: 200,
  logLevel: 'warning',
});

cpSync('nodes/locales', 'dist/locales', { recursive: true });
