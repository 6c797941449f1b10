// npm run test:package. It downloads Node-RED 4, Node-RED 5 and Node 22, so it is not part of npm test.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { controlsOf, deviceNode, flowOf } from '../support/flow';
import { ROOT, startNodeRed } from '../support/node-red';
import { linkTo, useCleanup } from '../support/real-device';

const HOSTS = { 'Node-RED 4 on Node 20': ['node-red@4.1.15', 20], 'Node-RED 5 on Node 22': ['node-red@5', 22] };

describe('the package, outside the checkout', function () {
  this.timeout(600_000);
  const cleanup = useCleanup();
  const folder = mkdtempSync(join(tmpdir(), 'hifi-install-'));
  const sources = { 'a git URL': `git+${pathToFileURL(ROOT)}` };

  function install(name, packages, node = process.execPath) {
    const target = join(folder, name.replace(/\W+/g, '-'));
    mkdirSync(target);
    writeFileSync(join(target, 'package.json'), '{ "private": true }');
    const env = { ...process.env, PATH: `${dirname(node)}${delimiter}${process.env.PATH}` };
    execFileSync('npm', ['install', '--no-audit', '--no-fund', ...packages], { cwd: target, env, stdio: 'pipe' });
    return target;
  }

  before(() => {
    execFileSync('npm', ['pack', '--pack-destination', folder], { cwd: ROOT, stdio: 'pipe' });
    sources['the tarball'] = join(folder, readdirSync(folder)[0]);
  });
  after(() => rmSync(folder, { recursive: true, force: true }));

  for (const [host, [nodeRedPackage, major]] of Object.entries(HOSTS)) {
    describe(host, () => {
      let execPath, red;
      before(() => {
        // The package `node` only installs this one, from a script.
        const binary = `node-${process.platform}-${process.arch}`;
        execPath = join(install(`node ${major}`, [`${binary}@${major}`]), 'node_modules', binary, 'bin/node');
        red = join(install(host, [nodeRedPackage], execPath), 'node_modules/node-red/red.js');
      });

      for (const [source, options] of [
        ['the tarball', []],
        ['a git URL', []],
        ['the tarball', ['--omit=optional']],
      ]) {
        it(`installs from ${source} ${options}, and sets a volume`, async function () {
          const userDir = install(`${host} ${source} ${options}`, [sources[source], ...options], execPath);
          const hasSerial = existsSync(join(userDir, 'node_modules/serialport'));
          assert.equal(hasSerial, options.length === 0);
          const { unit, settings, plug } = await linkTo(this, cleanup, hasSerial ? 'serial' : 'tcp', 'rotel-rsx-1067');
          await plug();
          const nodeRed = await startNodeRed(flowOf(deviceNode(settings), ...controlsOf('amp', 'volume')), {
            userDir,
            red,
            execPath,
          });
          cleanup(() => nodeRed.stop());
          await nodeRed.inject('volume', { payload: 40 });
          assert.equal((await nodeRed.next('out')).payload, 40);
          assert.match(unit.hex, /FE 03 C4 30 26 1D/);
          await nodeRed.inject('volume', { payload: 'loud' });
          assert.equal((await nodeRed.next('caught')).error.code, 'HIFI_BAD_VALUE');
          assert.match(nodeRed.log, new RegExp(`Node.js +version: v${major}\\.`));
        });
      }
    });
  }
});
