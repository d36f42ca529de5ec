/** A plan's prices, and what its lower bound proves. */
import type { DesignDocument } from '../../model/design/document.js';
import { tidyNumber } from '../../model/design/tidyNumber.js';
import type { Compiled } from '../compile/compiled.js';
import { isProvenOptimal, planCost } from '../core/costModel.js';
import type { PlannedLink } from '../core/problem.js';

/** `newCost` is the problem's objective. `cost` also counts what is already there. */
function priceLinks(
  { problem, routerPrices }: Compiled,
  links: readonly PlannedLink[],
): { cost: number; newCost: number } {
  const fromScratch = {
    ...problem,
    nodes: problem.nodes.map((node, at) => ({ ...node, routerCost: routerPrices[at] })),
    edges: problem.edges.map((edge) => ({ ...edge, existing: null })),
  };
  return {
    cost: tidyNumber(planCost(fromScratch, links)),
    newCost: tidyNumber(planCost(problem, links)),
  };
}

export function describeCosts(
  compiled: Compiled,
  links: readonly PlannedLink[],
  bound: number | null,
): Pick<DesignDocument, 'outcome' | 'cost' | 'newCost' | 'lowerBound' | 'gap'> {
  const { cost, newCost } = priceLinks(compiled, links);
  const costs = { cost, ...(compiled.network.existingLinks.length > 0 && { newCost }) };
  if (bound === null) return { outcome: 'FEASIBLE', ...costs, lowerBound: null, gap: null };
  // A bound that rounding has lifted above the cost is the cost. The verifier rejects a higher one.
  const isRoundedUp = bound > newCost && bound < Infinity && isProvenOptimal(bound, newCost);
  const lowerBound = isRoundedUp ? newCost : tidyNumber(Math.max(0, bound));
  return {
    outcome: isProvenOptimal(newCost, lowerBound) ? 'OPTIMAL' : 'FEASIBLE',
    ...costs,
    lowerBound,
    gap: newCost > 0 ? Number(((newCost - lowerBound) / newCost).toFixed(9)) : 0,
  };
}
