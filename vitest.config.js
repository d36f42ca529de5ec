import { createRequire } from 'node:module';
import { defineConfig } from 'vitest/config';
import { reportSkips } from './test/support/reportSkips.ts';

/** These solve many problems, or work for long. */
const SLOW_SOLVER_TESTS = [
  'test/solver/**/*{bruteForce,BruteForce}*.test.ts',
  'test/solver/{priceUnits,pinnedResults,solve}.test.ts',
  'test/solver/compile/features.test.ts',
  'test/solver/homes/*.test.ts',
  'test/solver/infeasibility/equipment.test.ts',
  'test/solver/methods/*/{cutPool,exactEast,igpSearch,runThesis}.test.ts',
  'test/solver/roadmap/roadmapProperties.test.ts',
  'test/solver/run/replay.test.ts',
  'test/api/resolvers/audit.test.ts',
  'test/api/server/heavyRequests.test.ts',
  'test/cli/{backbone,rules}.test.ts',
  'test/jobs/threads/**/*.test.ts',
];
/** It runs the guides' examples, which mostly wait for their time limits. */
const DOCS_TEST = 'test/system/docs.test.ts';
const globalSetup = 'test/system/migrateOnce.ts';

export default defineConfig({
  plugins: [reportSkips()],
  // Without this, Vitest and Apollo each load a copy of graphql.
  resolve: {
    alias: [{ find: /^graphql$/, replacement: createRequire(import.meta.url).resolve('graphql') }],
  },
  test: {
    // The default leaves one core idle, which on two is half the machine.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 120_000,
    projects: [
      {
        // Files share loaded modules, which saves a third of the time. A test must undo what it stubs.
        extends: true,
        test: {
          name: 'unit',
          isolate: false,
          include: ['test/**/*.test.ts'],
          exclude: ['test/system/**', 'test/releases/**', ...SLOW_SOLVER_TESTS],
        },
      },
      { extends: true, test: { name: 'solver', isolate: false, include: SLOW_SOLVER_TESTS } },
      {
        // These start servers, workers and browsers, so files run one at a time.
        extends: true,
        test: {
          name: 'system',
          include: ['test/system/**/*.test.ts'],
          exclude: [DOCS_TEST],
          globalSetup,
          fileParallelism: false,
          testTimeout: 300_000,
        },
      },
      {
        extends: true,
        test: { name: 'docs', include: [DOCS_TEST], globalSetup, testTimeout: 300_000 },
      },
      {
        // These compare built packages, which Node loads as it would for a user.
        extends: true,
        test: {
          name: 'releases',
          include: ['test/releases/**/*.test.ts'],
          fileParallelism: false,
          testTimeout: 300_000,
          server: { deps: { external: [/\/dist\//] } },
        },
      },
    ],
  },
});
