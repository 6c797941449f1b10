// Starts Node-RED on 127.0.0.1 with this package and a demo flow. Its user folder, .demo, keeps your edits.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const HOST = '127.0.0.1';
const DEMO_FLOWS = ['examples/First steps', 'scripts/demo-house', 'examples/CD player'];

const root = fileURLToPath(new URL('..', import.meta.url));
const userDir = process.env.HIFI_DEMO_DIR ?? join(root, '.demo');

/** The wanted port, or any free one if another Node-RED has it. */
function freePort(wanted) {
  return new Promise((resolve, reject) => {
    const server = createServer();
    server.once('error', (error) => (wanted === 0 ? reject(error) : resolve(freePort(0))));
    server.listen(wanted, HOST, () => {
      const { port } = server.address();
      server.close(() => resolve(port));
    });
  });
}

function writeOnce(name, text) {
  if (!existsSync(join(userDir, name))) writeFileSync(join(userDir, name), text);
}

mkdirSync(userDir, { recursive: true });
const flows = DEMO_FLOWS.flatMap((name) => JSON.parse(readFileSync(join(root, `${name}.json`), 'utf8')));
writeOnce('flows.json', JSON.stringify(flows, null, 2));
const settings = {
  uiHost: HOST,
  flowFile: 'flows.json',
  flowFilePretty: true,
  telemetry: { enabled: false },
  editorTheme: { tours: false },
  // Node-RED cuts the category "hi-fi" at its hyphen.
  paletteCategories: ['hi', 'subflows', 'common', 'function', 'network', 'sequence', 'parser', 'storage'],
  // The tests need these, and Node-RED would find them beside itself.
  nodesExcludes: ['node-red-dashboard', 'node-red-node-serialport'],
};
writeOnce('settings.js', `module.exports = ${JSON.stringify(settings, null, 2)};\n`);
// The editor opens on the first of these tabs, until the user chooses another.
writeOnce(
  '.config.users.json',
  JSON.stringify({ _: { editor: { sidebar: { order: ['hifi', 'debug', 'help', 'info'] } } } }),
);

const port = await freePort(Number(process.env.PORT ?? 1880));
console.log(`\nOpen http://${HOST}:${port}/ in a browser. Ctrl+C stops the demo.\n`);
process.argv.splice(2, Infinity, '--userDir', userDir, '--port', String(port), '-D', `nodesDir=${root}`);
await import('node-red/red.js');
