import { stationsOf } from '../../../core/fibre.js';
import type { LocalSearch } from './localSearch.js';

/**
 * Section 8.3: one span takes the place of two, around a station of the link's path. A parallel span
 * counts too, since it is what such a triangle collapses to.
 */
export const pathReduction: LocalSearch = {
  name: 'path reduction',
  reconstructs: false,
  *replacements({ link }, { problem, fibreRouter, random }) {
    const { graph } = fibreRouter.fibre;
    const stations = graph.verticesAlong(stationsOf(problem, link).a, link.path);
    for (const hop of random.shuffle([...link.path.keys()])) {
      for (const span of graph.edgesAt(stations[hop])) {
        const skipped = stations.indexOf(graph.otherEnd(span, stations[hop])) - hop;
        if (span === link.path[hop] || skipped < 1 || skipped > 2) continue;
        const path = link.path.toSpliced(hop, skipped, span);
        const reduced = fibreRouter.layOn(link.edge, path, link.capacityMbps);
        if (reduced) yield [reduced];
      }
    }
  },
};
