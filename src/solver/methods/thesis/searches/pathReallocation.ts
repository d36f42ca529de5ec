import { simplePaths } from '../../../../model/graph/simplePaths.js';
import { capacityOf, hasPinnedPath } from '../construction/linkChoices.js';
import { linkCost, samePath } from '../../../core/costModel.js';
import type { LocalSearch } from './localSearch.js';

/** The shortest path is often the one that the check refuses, so the next few are tried as well. */
const PATHS_TRIED = 3;

/** Section 8.4: the link takes its shortest fibre path, or goes back to the one that it was built on. */
export const pathReallocation: LocalSearch = {
  name: 'path reallocation',
  reconstructs: false,
  *replacements({ link, budget }, { problem, fibre, meter }) {
    const edge = problem.edges[link.edge];
    if (hasPinnedPath(edge)) return;
    if (edge.existing && !samePath(edge.existing.path, link.path)) {
      yield [{ edge: link.edge, technology: edge.existing.technology, path: edge.existing.path }];
    }
    let tried = 0;
    for (const path of simplePaths(fibre.graph, ...fibre.stationsOf(link.edge), fibre.spanKm)) {
      meter.spend(5 + (path.length * problem.spans.length) / 30);
      const moved = fibre.layOn(link.edge, path, capacityOf(problem, link));
      if (!moved || linkCost(problem, moved) >= budget) return;
      if (!samePath(path, link.path)) yield [moved];
      if (++tried === PATHS_TRIED) return;
    }
  },
};
