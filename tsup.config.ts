import { cpSync } from 'node:fs';
import { defineConfig } from 'tsup';
import { buildEditorPage } from './scripts/editor-page';

export default defineConfig({
  entry: { hifi: 'nodes/index.ts' },
  format: 'cjs',
  target: 'node20',
  splitting: false,
  removeNodeProtocol: false,
  clean: true,
  silent: true,
  // tsup does not leave out optional dependencies by itself.
  external: ['serialport'],
  // Node-RED calls what the file exports.
  footer: { js: 'module.exports = module.exports.default;' },
  // Nothing is minified, so a stack trace has real names and lines. With --enable-source-maps it names the sources.
  sourcemap: true,
  esbuildOptions(options) {
    options.sourcesContent = false;
  },
  // What flows and programs can rely on is the messages.
  dts: { entry: { hifi: 'src/core/messages.ts' }, compilerOptions: { types: [] } },
  async onSuccess() {
    await buildEditorPage('dist/hifi.html');
    cpSync('nodes/locales', 'dist/locales', { recursive: true });
  },
});
