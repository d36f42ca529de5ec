/**
 * Installs, generates and compiles whatever is missing or out of date. It needs only Node.
 * `node scripts/build.js generate` stops before compiling.
 */
import { chmodSync, existsSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { installIfNeeded } from './install.js';
import { listFiles, runIfStale, runTool } from './steps.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
// Prisma would otherwise report its version, and download an engine that nothing here uses.
process.env.CHECKPOINT_DISABLE = '1';
process.env.PRISMA_SCHEMA_ENGINE_BINARY = process.execPath;

const GENERATE = [
  {
    name: 'Prisma client',
    inputs: () => ['prisma.config.ts', 'prisma/schema.prisma'],
    outputs: () => listFiles('src/db/generated'),
    run: () => runTool('prisma', 'prisma', 'generate', '--no-hints'),
  },
  codegen('resolver and command types', 'codegen.ts', ['src/api', 'src/cli'], () => [
    'src/cli/operations.graphql',
  ]),
  codegen('viewer types', 'src/web/codegen.ts', ['src/web'], () =>
    listFiles('src/web', 'src/web/generated'),
  ),
];

const COMPILE = [
  {
    name: 'program',
    inputs: () => ['tsconfig.json', ...listFiles('src', 'src/web')],
    outputs: compiledFiles,
    run: compile,
  },
  {
    name: 'viewer',
    inputs: () => ['src/web', 'src/display', 'src/model'].flatMap((folder) => listFiles(folder)),
    outputs: () => listFiles('dist/web'),
    run: () => runTool('vite', 'vite', 'build', 'src/web'),
  },
];

function codegen(name, config, folders, documents) {
  return {
    name,
    inputs: () => ['schema.graphql', config, ...documents()],
    outputs: () => folders.flatMap((folder) => listFiles(`${folder}/generated`)),
    run: () => runTool('@graphql-codegen/cli', 'graphql-codegen', '--config', config),
  };
}

function compiledFiles() {
  return listFiles('dist', 'dist/web');
}

/** Leaves checking the types to `npm run typecheck`. */
function compile() {
  runTool('typescript', 'tsc', '--noCheck', '--incremental', 'false', '--tsBuildInfoFile', 'null');
  for (const file of compiledFiles()) {
    const source = file.replace(/^dist/, 'src').replace(/\.(js|d\.ts)$/, '.ts');
    if (!existsSync(source)) rmSync(file);
  }
  chmodSync('dist/cli/main.js', 0o755);
}

try {
  installIfNeeded();
  const steps = process.argv[2] === 'generate' ? GENERATE : [...GENERATE, ...COMPILE];
  steps.forEach(runIfStale);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
