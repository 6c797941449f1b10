import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const FAMILIES = ['rotel', 'casa', 'ta', 'sony', 'linn', 'nexus', 'lode', 'sa50'];
const NODE_RED = {
  regex: '^(@?node-red)|/(red|editor)(/|$)',
  message: 'The core and the families do not know Node-RED.',
};
const NODES = { regex: '/nodes/', message: 'Imports run from nodes to src, never back.' };

const INDEX_ONLY = { regex: '/core/', message: 'Nodes import the core through src/core/index.ts.' };
const KIT_ONLY = { regex: '/core(?!/kit$)(/|$)', message: 'A family imports the core through src/core/kit.ts.' };
/** Code for the browser takes the core's pure files directly, as the rest needs Node. */
const BROWSER = ['**/editor/**', '**/*.editor.ts', 'src/red/editor-api.ts'];
/** A folder of the core may import only those after it. */
const LAYERS = 'controls detection device connection transport driver simulation input model framing'.split(' ');

function folders(names, message) {
  return { regex: `^(\\.\\./)+(${names.join('|')})(/|$)`, message };
}

function forbid(files, patterns, ignores = []) {
  return { files, ignores, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

function otherFolders(own) {
  const others = [...FAMILIES, 'device', 'controls'].filter((name) => name !== own);
  return folders([`(nodes/)?(${others.join('|')})`], 'No node folder imports another.');
}

export default tseslint.config(
  { ignores: ['dist', 'coverage', '.demo'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts', 'nodes/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: ['tsconfig.json', 'tsconfig.editor.json'] } },
    rules: { eqeqeq: 'error', '@typescript-eslint/consistent-type-imports': 'error' },
  },
  { files: ['{test,bench,scripts}/**/*.ts'], extends: [tseslint.configs.recommended] },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
  // A later entry replaces an earlier one, so each lists all that holds for its files.
  forbid(['src/core/**'], [NODES, NODE_RED]),
  ...LAYERS.map((layer, index) =>
    forbid(
      [`src/core/${layer}/**`],
      [
        NODES,
        NODE_RED,
        folders(['index', 'kit', ...LAYERS.slice(0, index)], `Imports run down: ${LAYERS.join(', ')}.`),
      ],
    ),
  ),
  ...[
    ['src/{red,editor}/**', [NODES]],
    ['nodes/controls/**', [otherFolders('controls')]],
    ['nodes/device/**', []],
  ].flatMap(([files, rules]) => [forbid([files], rules), forbid([files], [...rules, INDEX_ONLY], BROWSER)]),
  ...FAMILIES.flatMap((family) => {
    const rules = [otherFolders(family), NODE_RED, KIT_ONLY];
    return [
      forbid([`nodes/${family}/**`], rules),
      forbid([`nodes/${family}/**/codec/**`], [...rules, folders(['driver', 'simulator'], 'A codec stands alone.')]),
      forbid([`nodes/${family}/**/driver/**`], [...rules, folders(['simulator'], 'A driver knows no simulator.')]),
      forbid([`nodes/${family}/**/simulator/**`], [...rules, folders(['driver'], 'A simulator knows no driver.')]),
    ];
  }),
  {
    files: ['nodes/*/**/*.ts', 'src/core/**/*.ts'],
    ignores: ['src/core/clock.ts', 'nodes/device/**', '**/*.editor.ts'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...['setTimeout', 'setInterval', 'performance'].map((name) => ({ name, message: 'Use the Clock.' })),
      ],
    },
  },
);
