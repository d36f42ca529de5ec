import { Graph } from '../../../model/graph/graph.js';
import { liveShareIn, WORST_STATE, type CutRow } from '../cutSets/cutRow.js';
import { CutSpace } from '../cutSets/cutSpace.js';
import type { Outline } from '../linearisedProblem.js';

/**
 * A lower bound on what modules leave out: routers, and the fixed costs of links. The links at a
 * node must cover the cut around it, and the node answers for half of each one's fixed cost.
 */
export function leastEndCost(outline: Outline): number {
  const { nodes, edges, technologies } = outline.problem;
  const graph = new Graph(nodes.length, edges);
  const space = new CutSpace(outline, 'nodes');
  const leastFixedCost = (node: number, row: CutRow): number => {
    let [uncovered, bestRate] = [1, Infinity];
    for (const edge of graph.edgesAt(node)) {
      for (const { technology, isKept } of outline.optionsOf(edge)) {
        const share = liveShareIn(row, edges[edge], technology);
        if (isKept) uncovered -= share;
        else if (share > 0)
          bestRate = Math.min(bestRate, technologies[technology].fixedCost / share);
      }
    }
    return uncovered > 0 && bestRate < Infinity ? uncovered * bestRate : 0;
  };
  return nodes.reduce((total, { routerCost }, node) => {
    const rows = outline.states.slice(0, 2).flatMap(({ load }) => {
      const { side, spareCoverings } = space.cutOf(space.only(node), load);
      const shelters = space.sheltersUnder(load);
      return spareCoverings.map((covering) => ({ side, state: WORST_STATE, covering, shelters }));
    });
    const hasLink = rows.length > 0 || graph.edgesAt(node).some((edge) => edges[edge].forced);
    const fixedCost = Math.max(0, ...rows.map((row) => leastFixedCost(node, row)));
    return total + (hasLink ? routerCost : 0) + fixedCost / 2;
  }, 0);
}
