import { Graph } from '../../../model/graph/graph.js';
import { memberPrice, nodeCost } from '../../core/costModel.js';
import { liveShareIn, WORST_SCENARIO, type CutRow } from '../cutSets/cutRow.js';
import { CutSpace } from '../cutSets/cutSpace.js';
import type { LinearisedProblem } from '../linearisedProblem.js';

/**
 * A lower bound on what modules leave out: routers, and the fixed costs of members. Those at a
 * node meet each spare row of the cut around it, with coefficients a, and the node answers for half
 * of each one's fixed cost. Existing members are free, so by each row a node with a link costs at least
 *
 *     router + max(0, 1 - sum of a over existing members) * (least fixedCost / a of the others) / 2
 */
export function leastEndCost(linearised: LinearisedProblem): number {
  const { problem } = linearised;
  const { nodes, edges } = problem;
  const graph = new Graph(nodes.length, edges);
  const space = new CutSpace(linearised);
  const leastFixedCost = (node: number, row: CutRow): number => {
    let [uncovered, bestRate] = [1, Infinity];
    for (const edge of graph.edgesAt(node)) {
      for (const option of linearised.optionsOf(edge)) {
        const share = liveShareIn(row, option);
        if (option.isKept) uncovered -= share * option.maxMembers;
        else if (share > 0) bestRate = Math.min(bestRate, memberPrice(option, 0) / share);
      }
    }
    return uncovered > 0 && bestRate < Infinity ? uncovered * bestRate : 0;
  };
  return nodes.reduce((total, _, node) => {
    const rows = linearised.weights.slice(0, 2).flatMap((weights) => {
      const { side, spare } = space.inequalitiesOf(space.only(node), weights);
      const safeLabels = space.safeLabels(weights);
      return spare.map((shares) => ({ side, scenario: WORST_SCENARIO, shares, safeLabels }));
    });
    const hasLink = rows.length > 0 || graph.edgesAt(node).some((edge) => edges[edge].forced);
    const fixedCost = Math.max(0, ...rows.map((row) => leastFixedCost(node, row)));
    return total + (hasLink ? nodeCost(problem, node) : 0) + fixedCost / 2;
  }, 0);
}
