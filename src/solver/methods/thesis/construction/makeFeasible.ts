import { barring } from '../../../../model/graph/graph.js';
import { planCost, samePath } from '../../../core/costModel.js';
import type { PlannedLink } from '../../../core/problem.js';
import { crosses, type Blockage, type Solution, type Tunnels } from './greedyCheck.js';
import { capacityOf, hasPinnedPath, isKilled } from './linkChoices.js';
import type { Workshop } from './context.js';

export interface Effort {
  /** The most links to lay again. */
  readonly repaths: number;
  /** How strongly a new path avoids the other links' spans. */
  readonly penalty: number;
  /** Give up once the links cost this much. */
  readonly costLimit?: number;
  /** Tunnels to keep where they still fit. */
  readonly earlier?: readonly Tunnels[];
  /** Whether a link that is laid again takes the largest technology, rather than its own. */
  readonly enlarges?: boolean;
  readonly onBlockage?: (blockage: Blockage) => void;
}

/**
 * The loop of figure 7.2: while the check refuses the links, one that could have carried the blocked
 * demand takes another fibre path, clear of the failure.
 */
export function makeFeasible(
  workshop: Workshop,
  start: readonly PlannedLink[],
  effort: Effort,
): Solution | null {
  const { problem, feasibility, meter } = workshop;
  let links = start;
  for (let repaths = 0; ; repaths++) {
    meter.spend(1 + links.length / 5);
    if (planCost(problem, links) >= (effort.costLimit ?? Infinity)) return null;
    const solution = feasibility.check(links, effort.earlier);
    const { blockage } = feasibility;
    if (!blockage) return solution;
    effort.onBlockage?.(blockage);
    const relaid = repaths < effort.repaths && repathOne(workshop, links, blockage, effort);
    if (!relaid) return null;
    links = links.map((link) => (link.edge === relaid.edge ? relaid : link));
  }
}

function repathOne(
  { problem, random, fibre }: Workshop,
  links: readonly PlannedLink[],
  blockage: Blockage,
  { penalty, enlarges }: Effort,
): PlannedLink | undefined {
  const scenario = problem.scenarios[blockage.scenario];
  // A demand that reached its far end was refused for its length, and no cut is to blame.
  const isTooLong = blockage.reached[problem.demands[blockage.demand].b] === 1;
  const suspects = links.filter(
    (link) =>
      !hasPinnedPath(problem.edges[link.edge]) &&
      (isTooLong || crosses(problem, link, blockage.reached)),
  );
  const shortest = barring(fibre.spanKm, scenario.deadSpans);
  for (const link of random.shuffle(suspects)) {
    const isDead = isKilled(problem, link, scenario);
    if (!isDead && !enlarges) continue;
    const capacity = enlarges ? Infinity : capacityOf(problem, link);
    const apart = (): PlannedLink | undefined => {
      const others = links.filter((other) => other !== link);
      const weights = barring(fibre.weightsAround(others, penalty), scenario.deadSpans);
      return fibre.lay(link.edge, weights, capacity);
    };
    const relaid = (isDead && !isTooLong && apart()) || fibre.lay(link.edge, shortest, capacity);
    if (!relaid || samePath(relaid.path, link.path)) continue;
    if (isDead || isTooLong || capacityOf(problem, relaid) > capacityOf(problem, link))
      return relaid;
  }
  return undefined;
}
