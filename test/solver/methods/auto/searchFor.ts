import type { Problem } from '../../../../src/solver/core/problem.js';
import { Random } from '../../../../src/solver/core/random.js';
import { WorkMeter } from '../../../../src/solver/core/workMeter.js';
import { Catalogue } from '../../../../src/solver/methods/auto/topology/candidates.js';
import { reduceProblem } from '../../../../src/solver/presolve/presolve.js';
import { Workspace } from '../../../../src/solver/methods/auto/startSearch.js';

export function workspaceFor(problem: Problem, seed: number) {
  const catalogue = new Catalogue(reduceProblem(problem).problem);
  const space = new Workspace(catalogue, new Random(seed), new WorkMeter());
  space.adopt([]);
  return space;
}
