import assert from 'node:assert/strict';
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import manifest from '../../package.json';
import { ROOT } from '../support/node-red';
import { typesListedIn } from './flow-library';

const anything = new Proxy({}, { get: () => () => {} });

describe('the package', () => {
  let folder;
  before(() => {
    // A copy without `prepare`, which npm would run, and so rebuild dist/ under the other tests.
    folder = mkdtempSync(join(tmpdir(), 'hifi-pack-'));
    cpSync(ROOT, folder, {
      recursive: true,
      filter: (path) => !/[/\\](node_modules|coverage|\.git|\.demo)$/.test(path),
    });
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  });
  after(() => rmSync(folder, { recursive: true, force: true }));

  it('holds only what runs, and the examples', () => {
    const [{ files }] = Object.values(
      JSON.parse(execSync('npm pack --dry-run --json', { cwd: folder, encoding: 'utf8' })),
    );
    const paths = files.map(({ path }) => path).filter((path) => !/^examples\/[^/]+\.json$/.test(path));
    assert.deepEqual(paths.sort(), [
      'LICENSE',
      'README.md',
      'dist/hifi.d.ts',
      'dist/hifi.html',
      'dist/hifi.js',
      'dist/hifi.js.map',
      'dist/locales/en-US/hifi.json',
      'package.json',
    ]);
  });

  it('has what the flow library checks', () => {
    assert.ok(Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }).length <= 6);
    assert.ok(
      manifest['node-red'].version &&
        manifest.engines.node &&
        manifest.license &&
        manifest.keywords.includes('node-red'),
    );
  });

  it("lists every node to the flow library's parser", () => {
    const registered = [];
    const RED = { nodes: { registerType: (type) => registered.push(type) }, httpAdmin: anything, auth: anything };
    createRequire(__filename)('../../dist/hifi.js')(RED);
    assert.ok(registered.includes('hifi-device') && registered.includes('hifi-sa50'));
    assert.deepEqual(typesListedIn(readFileSync(join(ROOT, 'dist/hifi.html'), 'utf8')).sort(), registered.sort());
  });

  it('has stack traces that lead to the sources', () => {
    const { stderr } = spawnSync(process.execPath, ['--enable-source-maps', '-e', "require('./dist/hifi.js')({})"], {
      cwd: ROOT,
      encoding: 'utf8',
    });
    assert.match(stderr, /at registerDevice \(.*nodes.device.node\.ts:\d+/);
  });

  it('has type declarations that take a good message and refuse a bad one', () => {
    const use = `
      import type { ChangeMessage, DeviceState, ErrorMessage, SceneInput } from './dist/hifi';
      export const scene: SceneInput = { power: true, volume: { level: 30, fade: 5 } };
      export const level = (state: DeviceState): number | null | undefined => state.zones['1'].volume;
      export const byHand = (msg: ChangeMessage<number>): boolean => !msg.hifi.commanded;
      // @ts-expect-error
      export const wrong: ErrorMessage = { error: { code: 'HIFI_LOUD', message: '' } };`;
    writeFileSync(join(folder, 'use.ts'), use);
    const output = execFileSync(
      process.execPath,
      [require.resolve('typescript/bin/tsc'), '--strict', '--noEmit', '--lib', 'es2020', 'use.ts'],
      { cwd: folder, encoding: 'utf8' },
    );
    assert.equal(output, '');
  });
});
