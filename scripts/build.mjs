// Builds dist/: the runtime, the editor's page, its texts, and the type declarations.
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

// The palette lists nodes in the order in which they are registered: the everyday ones first, then the families.
const FIRST = ['power', 'volume', 'mute', 'source', 'preset', 'playback', 'scene', 'status', 'home-assistant'];
const rankOf = (path) => [...FIRST, basename(dirname(path))].indexOf(basename(dirname(path)));
const definitions = filesNamed(/^node\.editor\.ts$/).sort((a, b) => rankOf(a) - rankOf(b));
const inMemory = { bundle: true, write: false, minifyWhitespace: true, lineLimit: 200, logLevel: 'warning' };
const script = await build({
  ...inMemory,
  stdin: { contents: definitions.map((path) => `import ${JSON.stringify(`./${path}`)};`).join('\n'), resolveDir: '.' },
  target: 'es2020',
});
const style = await build({ ...inMemory, entryPoints: ['src/editor/style.css'] });

const nodes = definitions.map((path) => ({
  type: /registerType\('([^']+)'/.exec(read(path))[1],
  folder: dirname(path),
}));

/** A node's own dialog, else the one that the action nodes share. All but the device start with a name and a device. */
function templateOf({ type, folder }) {
  const own = join(folder, 'dialog.html');
  const head = type === 'hifi-device' ? '' : read('src/editor/head.html');
  const body = read(existsSync(own) ? own : 'src/editor/action.html');
  return `<script type="text/html" data-template-name="${type}">\n<div class="hifi-dialog">\n${head}${body}</div>\n</script>`;
}

function helpOf({ type, folder }) {
  return `<script type="text/markdown" data-help-name="${type}">\n${read(join(folder, 'help.md'))}</script>`;
}

const page = [
  `<style>\n${style.outputFiles[0].text}</style>`,
  `<script type="text/javascript">\n${script.outputFiles[0].text}</script>`,
  ...nodes.map(templateOf),
  ...nodes.map(helpOf),
];
writeFileSync('dist/hifi.html', `${page.join('\n')}\n`);

cpSync('nodes/locales', 'dist/locales', { recursive: true });
cpSync('src/core/messages.ts', 'dist/hifi.d.ts');
