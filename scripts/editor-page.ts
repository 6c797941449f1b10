// Builds the one page that Node-RED's editor loads: the style, the nodes' definitions, their dialogs and their help.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'tsup';
import { catalogue } from '../nodes/device/catalogue';

interface PaletteNode {
  type: string;
  /** Where its dialog and help are. */
  folder: string;
  /** The code that registers it, and the folder that its imports start from. */
  definition: { contents: string; resolveDir: string };
}

/** The palette lists nodes in the order in which they are registered. Controls that are not named here follow. */
const FIRST = ['power', 'volume', 'mute', 'source', 'preset', 'playback', 'scene', 'sound', 'status'];

const read = (...path: string[]) => readFileSync(join(...path), 'utf8');

function nodeIn(folder: string): PaletteNode {
  const contents = read(folder, 'node.editor.ts');
  return { type: /registerType\('([^']+)'/.exec(contents)![1]!, folder, definition: { contents, resolveDir: folder } };
}

function paletteNodes(): PaletteNode[] {
  const controls = [...new Set([...FIRST, ...readdirSync('nodes/controls')])]
    .filter((name) => name !== 'command' && existsSync(`nodes/controls/${name}/node.editor.ts`))
    .map((name) => nodeIn(`nodes/controls/${name}`));
  const template = nodeIn('nodes/controls/command').definition;
  const families = catalogue.families
    .toSorted((a, b) => a.brand.localeCompare(b.brand))
    .map(({ id, icon }) => ({
      type: `hifi-${id}`,
      folder: `nodes/${id}`,
      definition: { ...template, contents: template.contents.replaceAll('{family}', id).replaceAll('{icon}', icon) },
    }));
  return [...controls, ...families, nodeIn('nodes/device')];
}

async function bundle(nodes: PaletteNode[]): Promise<{ script: string; style: string }> {
  const outDir = mkdtempSync(join(tmpdir(), 'hifi-page-'));
  const definitions = new Map(nodes.map(({ type, definition }) => [type, definition]));
  try {
    await build({
      config: false,
      entry: { page: 'src/editor/style.css' },
      outDir,
      format: 'iife',
      outExtension: () => ({ js: '.js' }),
      platform: 'browser',
      target: 'es2020',
      minifyWhitespace: true,
      silent: true,
      esbuildOptions(options) {
        options.lineLimit = 200;
        options.entryPoints = undefined;
        options.entryNames = 'page';
        options.stdin = {
          contents: ['./src/editor/style.css', ...definitions.keys()].map((path) => `import '${path}';`).join('\n'),
          resolveDir: '.',
        };
      },
      esbuildPlugins: [
        {
          name: 'definitions',
          setup(esbuild) {
            esbuild.onResolve({ filter: /^hifi-/ }, ({ path }) => ({ path, namespace: 'node' }));
            esbuild.onLoad({ filter: /./, namespace: 'node' }, ({ path }) => ({
              ...definitions.get(path),
              loader: 'ts',
            }));
          },
        },
      ],
    });
    return { script: read(outDir, 'page.js'), style: read(outDir, 'page.css') };
  } finally {
    rmSync(outDir, { recursive: true });
  }
}

/** A node's own dialog, else the one that the action nodes share. All but the device start with a name and a device. */
function dialogOf({ type, folder }: PaletteNode): string {
  const own = join(folder, 'dialog.html');
  const head = type === 'hifi-device' ? '' : read('src/editor/head.html');
  const body = read(existsSync(own) ? own : 'src/editor/action.html');
  return `<script type="text/html" data-template-name="${type}">\n<div class="hifi-dialog">\n${head}${body}</div>\n</script>`;
}

function helpOf({ type, folder }: PaletteNode): string {
  return `<script type="text/markdown" data-help-name="${type}">\n${read(folder, 'help.md')}</script>`;
}

export async function buildEditorPage(path: string): Promise<void> {
  const nodes = paletteNodes();
  const { script, style } = await bundle(nodes);
  const page = [
    `<style>\n${style}</style>`,
    `<script type="text/javascript">\n${script}</script>`,
    ...nodes.map(dialogOf),
    ...nodes.map(helpOf),
  ];
  writeFileSync(path, `${page.join('\n')}\n`);
}
