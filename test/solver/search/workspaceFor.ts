import type { Problem } from '../../../src/solver/problem.js';
import { Random } from '../../../src/solver/random.js';
import { WorkMeter } from '../../../src/solver/routing/workMeter.js';
import { Catalogue } from '../../../src/solver/search/catalogue.js';
import { reduceProblem } from '../../../src/solver/search/reduceProblem.js';
import { Workspace } from '../../../src/solver/search/workspace.js';

export function workspaceFor(problem: Problem, seed: number) {
  const catalogue = new Catalogue(reduceProblem(problem).problem);
  const space = new Workspace(catalogue, new Random(seed), new WorkMeter());
  space.adopt([]);
  return space;
}
