import type { Problem } from '../../../../src/solver/core/problem.js';
import { Random } from '../../../../src/solver/core/random.js';
import { WorkMeter } from '../../../../src/solver/core/workMeter.js';
import { StartSearch } from '../../../../src/solver/methods/auto/startSearch.js';
import { Candidates } from '../../../../src/solver/methods/auto/topology/candidates.js';
import { Presolved } from '../../../../src/solver/presolve/presolve.js';

export function searchFor(problem: Problem, seed: number) {
  const candidates = new Candidates(new Presolved(problem).problem);
  const search = new StartSearch(candidates, new Random(seed), new WorkMeter());
  search.adopt([]);
  return search;
}
