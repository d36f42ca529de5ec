import { pathKm, stationsOf } from '../../core/fibre.js';
import { reaches, type EdgeOption } from '../../core/linkOptions.js';
import type { LinearisedProblem, PathOption } from '../linearisedProblem.js';

/** Every option that can be built, on its shortest path. */
export function shortestLinks(
  linearised: LinearisedProblem,
): { option: EdgeOption; link: PathOption }[] {
  const { fibre, problem } = linearised;
  return problem.edges.flatMap((ends, edge) => {
    const shortest = fibre.shortestPath(stationsOf(problem, ends));
    return linearised.optionsOf(edge).flatMap((option) => {
      const path = option.path ?? shortest;
      const canBuild = path && reaches(option, pathKm(problem, path));
      return canBuild ? [{ option, link: { ...option, path } }] : [];
    });
  });
}
