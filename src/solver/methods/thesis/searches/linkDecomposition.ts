import { otherEnd } from '../../../../model/graph/graph.js';
import type { LocalSearch } from './localSearch.js';
import { standIn, unbuiltEdges } from './unbuiltEdges.js';

/** Section 8.5: two new links through a third node take the link's place. */
export const linkDecomposition: LocalSearch = {
  name: 'link decomposition',
  reconstructs: true,
  *replacements(removal, context) {
    const { edges } = context.problem;
    const { a, b } = edges[removal.link.edge];
    const unbuilt = unbuiltEdges(removal, context);
    const leaving = (node: number): { edge: number; far: number }[] =>
      unbuilt
        .filter((edge) => edges[edge].a === node || edges[edge].b === node)
        .map((edge) => ({ edge, far: otherEnd(edges[edge], node) }));

    const fromB = leaving(b);
    for (const first of leaving(a)) {
      for (const second of fromB.filter(({ far }) => far === first.far)) {
        const [toMiddle, fromMiddle] = [first, second].map(({ edge }) =>
          standIn(edge, removal, context),
        );
        if (toMiddle && fromMiddle) yield [toMiddle, fromMiddle];
      }
    }
  },
};
