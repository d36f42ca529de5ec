/** Lists the skipped tests after a run. Where `CI` is set, they fail it. */
import type { Plugin } from 'vitest/config';
import type { Reporter, TestCase } from 'vitest/node';
import { hasShared } from './shared.ts';

const reporter: Reporter = {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap(({ children }) => [...children.allTests('skipped')]);
    if (skipped.length === 0) return;
    const lines = [`Skipped tests: ${skipped.length}`, ...skipped.map(describe)];
    if (!hasShared) {
      lines.push(
        'There is no ../shared, so the tests that read its samples and checkers cannot run.',
      );
    }
    if (process.env.CI) {
      lines.push('CI is set, so a skipped test fails the run.');
      process.exitCode = 1;
    }
    console.error(`${lines.join('\n')}\n`);
  },
};

function describe(test: TestCase): string {
  const result = test.result();
  const note = result.state === 'skipped' && result.note ? ` (${result.note})` : '';
  return `  ${test.module.relativeModuleId} > ${test.fullName}${note}`;
}

/** A plugin, because `--reporter` would replace a reporter that the configuration lists. */
export function reportSkips(): Plugin {
  return {
    name: 'report-skips',
    configureVitest({ vitest: { config } }) {
      // Each project calls this. With `-t`, tests are left out on purpose.
      const isFiltered = config.testNamePattern && !process.env.CI;
      if (!isFiltered && !config.reporters.includes(reporter)) config.reporters.push(reporter);
    },
  };
}
