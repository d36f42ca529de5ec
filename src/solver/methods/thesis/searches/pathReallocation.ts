import { samePath, stationsOf } from '../../../core/fibre.js';
import { CandidatePath } from '../../../core/candidatePath.js';
import { pinnedPath } from '../../../core/linkOptions.js';
import type { LocalSearch } from './localSearch.js';

/** The shortest path is often the one that the check refuses, so the next few are tried as well. */
const PATHS_TRIED = 3;

/** Section 8.4: the link takes its shortest fibre path, or goes back to the one that it was built on. */
export const pathReallocation: LocalSearch = {
  name: 'path reallocation',
  reconstructs: false,
  *replacements({ link, budget }, { problem, fibreRouter, meter }) {
    const edge = problem.edges[link.edge];
    if (pinnedPath(edge)) return;
    if (edge.existing && !samePath(edge.existing.path, link.path)) {
      // The link as built is free, and so the first option on its path.
      yield [CandidatePath.along(problem, link.edge, edge.existing.path)!.holding(0)];
    }
    let tried = 0;
    for (const path of fibreRouter.fibre.paths(stationsOf(problem, edge))) {
      meter.spend(5 + (path.length * problem.spans.length) / 30);
      const moved = fibreRouter.layOn(link.edge, path, link.capacityMbps);
      if (!moved || moved.cost >= budget) return;
      if (!samePath(path, link.path)) yield [moved];
      if (++tried === PATHS_TRIED) return;
    }
  },
};
