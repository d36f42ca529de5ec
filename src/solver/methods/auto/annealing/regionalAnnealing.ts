import type { Change } from '../../../core/costModel.js';
import type { WorkMeter } from '../../../core/workMeter.js';
import type { CutPool } from '../constraints/cutPool.js';
import type { CutSeparator } from '../constraints/cutSeparator.js';
import type { EquipmentLimits } from '../constraints/equipmentLimits.js';
import type { Candidates } from '../topology/candidates.js';
import { reversed, type Topology, type TopologyChange } from '../topology/topology.js';
import type { MetropolisStep } from './metropolisStep.js';

interface Parts {
  /** Its moves begin in the region. */
  readonly step: MetropolisStep;
  readonly candidates: Candidates;
  readonly topology: Topology;
  readonly pool: CutPool;
  readonly limits: EquipmentLimits;
  readonly separator: CutSeparator;
  readonly meter: WorkMeter;
}

const MOST_CUTS = 2000;
const SWEEPS_PER_END = 2;
/** Less than this off the penalties is rounding. */
const LEAST_RELIEF = 1e-6;

/**
 * Anneals a region without routing, and without penalties: a move may violate no known cut, and is
 * taken back if sweeps from the links that it weakened find one that it did violate.
 */
export function annealRegion(
  parts: Parts,
  region: readonly number[],
  heat: number,
  work: number,
): void {
  const { step, topology, pool, separator, meter } = parts;
  const end = meter.spent + work;
  if (pool.cuts.length > MOST_CUTS) pool.tidy();
  separator.learnTightCuts(region);
  for (const change of step.cooling(heat, work, end)) {
    topology.apply(change);
    if (violatesNewCut(parts, change)) topology.apply(reversed(change));
    else step.counts.accepted++;
    // What is still violated was broken by an earlier move, unseen.
    while (pool.violatedCount > 0 && !meter.exhausted) {
      const purchase = bestPurchase(parts, pool.violated[0]);
      if (!purchase) break;
      topology.apply(purchase);
    }
  }
}

function violatesNewCut({ pool, separator }: Parts, { removed }: Change): boolean {
  const before = pool.violatedCount;
  for (let round = 0; round < SWEEPS_PER_END; round++) {
    for (const { a, b } of removed) {
      separator.sweep(a);
      separator.sweep(b);
      if (pool.violatedCount > before) return true;
    }
  }
  return false;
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
    const links = present
      ? present.candidate.sizes(present)
      : candidates.pathsOf(edge).flatMap((candidate) => [...candidate.sizes()]);
    for (const link of links) {
      const change = { removed: present ? [present] : [], added: [link] };
      if (limits.price(change) > 0) continue;
      const relief = -pool.price(change, 0);
      const price = topology.price(change) / relief;
      if (relief > LEAST_RELIEF && price < leastPrice) [best, leastPrice] = [change, price];
    }
  }
  meter.spend(0.05 * edges.length);
  return best;
}
