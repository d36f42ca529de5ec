import type { LocalSearch } from './localSearch.js';
import { standIn, unbuiltEdges } from './unbuiltEdges.js';

/** Section 8.6: a link on any unbuilt edge takes the link's place. */
export const insertionElimination: LocalSearch = {
  name: 'insertion/elimination',
  reconstructs: true,
  *replacements(opening, workshop) {
    for (const edge of unbuiltEdges(opening, workshop)) {
      const inserted = standIn(edge, opening, workshop);
      if (inserted) yield [inserted];
    }
  },
};
