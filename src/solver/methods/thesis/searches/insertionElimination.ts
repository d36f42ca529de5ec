import type { LocalSearch } from './localSearch.js';
import { standIn, unbuiltEdges } from './unbuiltEdges.js';

/** Section 8.6: a link on any unbuilt edge takes the link's place. */
export const insertionElimination: LocalSearch = {
  name: 'insertion/elimination',
  reconstructs: true,
  *replacements(removal, context) {
    for (const edge of unbuiltEdges(removal, context)) {
      const inserted = standIn(edge, removal, context);
      if (inserted) yield [inserted];
    }
  },
};
