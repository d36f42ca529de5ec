import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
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
    run('highs', 1),
  ]);
  expect(tables).toContain('| polska | 887,373.80 | 0.40% | 20.00% | refused |');
  expect(tables).toContain(
    '| polska | auto | 10 s | 3 | 0.40% | 3.00% | – | 1.00 s | 4.00 s | 10.0 s | 300 MB |',
  );
  expect(tables).toContain('| polska | 1,064,848.56 | 10.0 s | 2.00 s |');
});

test('partial runs combine, and a repeat replaces the earlier run', () => {
  const folder = mkdtempSync(join(tmpdir(), 'morn-bench-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'new', 'results.jsonl');
  const runs = [run('auto', 1, 2), run('auto', 2, 3), run('auto', 1, 1)];
  for (const each of runs) appendResult(file, each);
  expect(readResults(file)).toEqual([runs[2], runs[1]]);
});
