import type { WorkMeter } from '../../../core/workMeter.js';
import type { Candidates } from '../topology/candidates.js';
import type { Topology, TopologyChange } from '../topology/topology.js';
import type { CutPool } from './cutPool.js';
import type { EquipmentLimits } from './equipmentLimits.js';

interface Parts {
  readonly candidates: Candidates;
  readonly topology: Topology;
  readonly pool: CutPool;
  readonly limits: EquipmentLimits;
  readonly meter: WorkMeter;
}

/** Less than this off the penalties is rounding. */
const LEAST_RELIEF = 1e-6;
/** A link to a node that has none mostly moves the cut along by that node. */
const DEAD_END_FACTOR = 100;

/** Buys capacity until no known cut is violated. Returns whether it could. */
export function coverCuts(parts: Parts): boolean {
  const { topology, pool, meter } = parts;
  while (pool.violatedCount > 0) {
    const purchase = meter.exhausted ? null : bestPurchase(parts, pool.violated[0]);
    if (!purchase) return false;
    topology.apply(purchase);
  }
  return true;
}

/** The new link or upgrade across a cut that takes most off the penalties for its price. */
function bestPurchase(parts: Parts, cut: number): TopologyChange | null {
  const { candidates, topology, pool, limits, meter } = parts;
  const { edges } = topology.problem;
  let best: TopologyChange | null = null;
  let leastPrice = Infinity;
  for (const [edge, ends] of edges.entries()) {
    if (!pool.crosses(ends, cut)) continue;
    const present = topology.linkOn(edge);
    const isDeadEnd = [ends.a, ends.b].some((node) => topology.linksAt[node].length === 0);
    const factor = isDeadEnd ? DEAD_END_FACTOR : 1;
    const links = present
      ? present.candidate.sizes(present)
      : candidates.pathsOf(edge).flatMap((candidate) => [...candidate.sizes()]);
    for (const link of links) {
      const change = { removed: present ? [present] : [], added: [link] };
      if (limits.price(change) > 0) continue;
      const relief = -pool.price(change, 0);
      const price = (factor * topology.price(change)) / relief;
      if (relief > LEAST_RELIEF && price < leastPrice) [best, leastPrice] = [change, price];
    }
  }
  meter.spend(0.05 * edges.length);
  return best;
}
