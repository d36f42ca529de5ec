import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Each folder of src/, and the others that it may import. */
const LAYERS = {
  model: [],
  solver: ['model'],
  display: ['model'],
  formats: ['model', 'display'],
  inventory: ['model'],
  db: ['model'],
  jobs: ['model', 'solver', 'db'],
  planning: ['model', 'solver', 'display', 'formats', 'db', 'jobs'],
  api: ['model', 'formats', 'planning'],
  cli: ['model', 'solver', 'display', 'formats', 'inventory', 'jobs', 'planning', 'api'],
  web: ['model', 'display'],
};

/** The same for src/solver/. `solve.ts` may import them all. */
const SOLVER_LAYERS = {
  core: [],
  lp: [],
  compile: ['core'],
  presolve: ['core'],
  cuts: ['core'],
  routing: ['core'],
  bounds: ['core', 'lp', 'presolve', 'cuts'],
  infeasibility: ['core', 'compile', 'cuts'],
  publish: ['core', 'compile', 'routing'],
  'methods/auto': ['core', 'presolve', 'cuts', 'routing'],
  'methods/igp': ['core', 'presolve', 'routing', 'methods/auto'],
  'methods/thesis': ['core', 'presolve', 'cuts', 'routing'],
  'methods/exact': ['core', 'lp', 'compile', 'presolve', 'bounds'],
  evaluate: ['core', 'compile', 'cuts', 'routing', 'infeasibility', 'publish', 'methods/igp'],
  run: [
    'core',
    'lp',
    'compile',
    'presolve',
    'cuts',
    'bounds',
    'methods/auto',
    'methods/igp',
    'methods/thesis',
    'methods/exact',
  ],
  homes: ['core', 'compile', 'presolve', 'infeasibility', 'publish', 'methods/auto', 'run'],
};

/** The verifier is independent only while the solver takes no load, route or price from it. */
const VERIFIER_PARTS = {
  publish: ['verifyDesign'],
  evaluate: ['audit', 'checkAccessPaths', 'checkLinkRules', 'readLinks', 'violations'],
};

function otherFolders(layers, layer) {
  const allowed = layers[layer];
  const barred = Object.keys(layers)
    .filter((other) => other !== layer && !allowed.includes(other))
    // One method reaches another without naming the folder that they share.
    .map((other) => other.replace('methods/', '(methods/)?'));
  return {
    regex: `^(\\.\\./)+(${barred.join('|')})/`,
    message: `Of the folders beside it, ${layer} may import only: ${allowed.join(', ') || 'none'}.`,
  };
}

function otherVerifierParts(layer) {
  const allowed = VERIFIER_PARTS[layer] ?? [];
  return {
    regex: `/model/verify/(?!(${allowed.join('|')})\\.js$)`,
    message: `Of the verifier, ${layer} may import only: ${allowed.join(', ') || 'nothing'}.`,
  };
}

/** The viewer reads data only through the API. These parts describe inputs, and need no Node. */
const modelOutsideBrowser = {
  regex: '/model/(?!(finding|groupBy|inputs/(fields|keys|kinds|types))\\.js$)',
  message: 'Of model, code for a browser may import only the description of the inputs.',
};

function restrictImports(folder, ...patterns) {
  return { files: [`${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const importDirections = [
  ...Object.keys(LAYERS).map((layer) =>
    restrictImports(`src/${layer}`, otherFolders(LAYERS, layer)),
  ),
  ...['display', 'web'].map((layer) =>
    restrictImports(`src/${layer}`, otherFolders(LAYERS, layer), modelOutsideBrowser),
  ),
  ...Object.keys(SOLVER_LAYERS).map((layer) =>
    restrictImports(
      `src/solver/${layer}`,
      otherFolders(LAYERS, 'solver'),
      otherFolders(SOLVER_LAYERS, layer),
      otherVerifierParts(layer),
    ),
  ),
];

export default defineConfig(
  { ignores: ['dist/', '.cache/', '**/generated/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: ['error', 'smart'],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ['src/web/**'],
    extends: [reactHooks.configs.flat.recommended],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ['src/solver/**'],
    rules: {
      'no-restricted-globals': ['error', 'Date', 'performance', 'process'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
    },
  },
  importDirections,
);
