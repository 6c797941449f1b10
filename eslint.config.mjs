import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const FAMILIES = ['rotel', 'casa', 'ta', 'sony', 'linn', 'nexus', 'lode', 'sa50'];
const NODE_RED = { regex: '^(@?node-red)|/red/', message: 'A family does not know Node-RED.' };
const NODES = { regex: '/nodes/', message: 'Imports run from nodes to src, never back.' };

function forbid(files, patterns, ignores = []) {
  return { files, ignores, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

function otherFolders(own) {
  const others = [...FAMILIES, 'device', 'controls'].filter((name) => name !== own);
  return { regex: `^(\\.\\./)+(nodes/)?(${others.join('|')})(/|$)`, message: 'No node folder imports another.' };
}

export default tseslint.config(
  { ignores: ['dist', '.demo'] },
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
  forbid(['src/core/**'], [NODES, { regex: '^(@?node-red)|/(red|editor)/', message: 'The core stands alone.' }]),
  forbid(['src/red/**', 'src/editor/**'], [NODES]),
  forbid(['nodes/controls/**'], [otherFolders('controls')]),
  ...FAMILIES.map((family) => forbid([`nodes/${family}/**`], [otherFolders(family), NODE_RED])),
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
