import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readReport } from '../../bench/solver/nativeHighs.js';
import { appendResult, readResults, type Result } from '../../bench/solver/results.js';
import { renderTables } from '../../bench/solver/tables.js';

const BEST = 887_373.8;

/** A run on polska whose best cost falls through these multiples of the best known, one a second. */
function run(method: Result['method'], seed: number, ...multiples: number[]): Result {
  const history = multiples.map((multiple, at) => ({ seconds: at + 1, cost: multiple * BEST }));
  return {
    ...{ instance: 'polska', method, seed, timeLimitSeconds: 10, threads: 2 },
    outcome: history.length > 0 ? 'FEASIBLE' : 'REFUSED',
    cost: history.at(-1)?.cost ?? null,
    ...{ gap: null, seconds: 10, history, peakMb: 100 * seed, machine: 'm', finishedAt: '' },
  };
}

test('the tables give medians, the worst seed, and how soon auto matches thesis', () => {
  const tables = renderTables([
    run('auto', 1, 1.5, 1.1, 1),
    run('auto', 2, 1.5, 1.3, 1.1, 1.004),
    run('auto', 3, 1.1, 1.03),
    run('thesis', 1, 1.2),
  ]);
  expect(tables).toContain(
    '| polska | auto | 10 s | 3 | 0.40% | 3.00% | – | 1.00 s | 4.00 s | 10.0 s | 300 MB |',
  );
  expect(tables).toContain('| polska | 1,064,848.56 | 10.0 s | 2.00 s |');
});

test('HiGHS has a row only where there is an LP file', () => {
  const auto = run('auto', 1, 1);
  const unsolved = { ...run('highs', 1), outcome: 'NO_DESIGN_FOUND' } as const;
  expect(renderTables([auto, unsolved, { ...run('highs-10x', 1, 2), gap: 0.75 }])).toContain(
    '| polska | 10 s | 887,373.80 | – | no design | – | 1,774,747.60 | 75.00% |',
  );
  expect(renderTables([auto, run('highs', 1), run('highs-10x', 1)])).not.toContain('MIP');
});

test("HiGHS's report gives a cost and a gap, or no design", () => {
  const report = (primal: string, dual: string) =>
    readReport(`Solving report\n  Primal bound      ${primal}\n  Dual bound        ${dual}\n`);
  expect(report('200', '150')).toMatchObject({ cost: 200, gap: 0.25 });
  expect(report('200', '-inf')).toMatchObject({ cost: 200, gap: 1 });
  expect(report('inf', '150')).toMatchObject({ outcome: 'NO_DESIGN_FOUND', cost: null });
  expect(() => readReport('Error loading file')).toThrow('no "Primal bound"');
});

test('partial runs combine, and a repeat replaces the earlier run', () => {
  const folder = mkdtempSync(join(tmpdir(), 'morn-bench-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'new', 'results.jsonl');
  const runs = [run('auto', 1, 2), run('auto', 2, 3), run('auto', 1, 1)];
  for (const each of runs) appendResult(file, each);
  expect(readResults(file)).toEqual([runs[2], runs[1]]);
});
