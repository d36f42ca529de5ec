import type { Change } from '../topology/topology.js';
import type { Workspace } from '../startSearch.js';

/** Less than this off the charges is rounding. */
const LEAST_RELIEF = 1e-6;

/** Buys links and upgrades, the best value first, until no cut lacks capacity or nothing helps. */
export function coverShortCuts(space: Workspace): void {
  while (space.pool.shortCount > 0 && !space.meter.exhausted) {
    const change = bestPurchase(space, space.pool.short[0]);
    if (!change) return;
    space.apply(change);
  }
}

function bestPurchase(space: Workspace, cut: number): Change | null {
  const { problem, catalogue, layout, pool, meter } = space;
  let best: Change | null = null;
  let leastPrice = Infinity;
  for (const [edge, ends] of problem.edges.entries()) {
    if (!pool.crosses(ends, cut)) continue;
    const present = layout.linkOn(edge);
    const courses = present ? [present.course] : catalogue.coursesOf(edge);
    for (const link of courses.flatMap(({ sizes }) =>
      sizes.slice(present ? present.rung + 1 : 0),
    )) {
      const change = { removed: present ? [present] : [], added: [link] };
      const relief = -pool.price(change, 0);
      const price = layout.price(change) / relief;
      if (relief > LEAST_RELIEF && price < leastPrice) [best, leastPrice] = [change, price];
    }
  }
  meter.spend(0.05 * problem.edges.length);
  return best;
}
