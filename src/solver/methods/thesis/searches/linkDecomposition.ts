import type { LocalSearch } from './localSearch.js';
import { standIn, unbuiltEdges } from './unbuiltEdges.js';

/** Section 8.5: two new links through a third node take the link's place. */
export const linkDecomposition: LocalSearch = {
  name: 'link decomposition',
  reconstructs: true,
  *replacements(opening, workshop) {
    const { edges } = workshop.problem;
    const { a, b } = edges[opening.link.edge];
    const unbuilt = unbuiltEdges(opening, workshop);
    const leaving = (node: number): { edge: number; far: number }[] =>
      unbuilt
        .filter((edge) => edges[edge].a === node || edges[edge].b === node)
        .map((edge) => ({ edge, far: edges[edge].a === node ? edges[edge].b : edges[edge].a }));

    const fromB = leaving(b);
    for (const first of leaving(a)) {
      for (const second of fromB.filter(({ far }) => far === first.far)) {
        const [toMiddle, fromMiddle] = [first, second].map(({ edge }) =>
          standIn(edge, opening, workshop),
        );
        if (toMiddle && fromMiddle) yield [toMiddle, fromMiddle];
      }
    }
  },
};
