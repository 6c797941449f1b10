import assert from 'node:assert/strict';
import { execFileSync, execSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import manifest from '../../package.json';
import { definitions } from '../compat/public-ids';
import { ROOT } from '../support/node-red';

describe('the package', () => {
  let folder;
  before(() => {
    // A copy without `prepare`, which npm would run, and so rebuild dist/ under the other tests.
    folder = mkdtempSync(join(tmpdir(), 'hifi-pack-'));
    cpSync(ROOT, folder, { recursive: true, filter: (path) => !/[/\\](node_modules|\.git|\.demo)$/.test(path) });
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
    const literal = [
      ...readFileSync(join(ROOT, 'dist/hifi.html'), 'utf8').matchAll(/registerType\(\s*"(hifi-[\w-]+)",\s*\{/g),
    ];
    assert.deepEqual(
      literal.map(([, type]) => type),
      Object.keys(definitions()),
    );
    assert.equal(literal.length, 18);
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
