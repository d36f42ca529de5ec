import { barring } from '../../../../model/graph/graph.js';
import { newCost } from '../../../core/costModel.js';
import type { FailureCounter } from '../../../core/counters.js';
import { samePath } from '../../../core/fibre.js';
import { type LinkOption } from '../../../core/candidatePath.js';
import { pinnedPath } from '../../../core/linkOptions.js';
import type { Tunnels } from '../../../core/plan.js';
import { kills } from '../../../core/scenario.js';
import { crosses } from '../../../cuts/cut.js';
import type { ThesisContext } from './context.js';
import type { BlockedDemand, Solution } from './greedyCheck.js';

interface Effort {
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
  readonly failures?: FailureCounter;
}

/**
 * The loop of figure 7.2: while the check refuses the links, one that could have carried the blocked
 * demand takes another fibre path, clear of the failure.
 */
export function makeFeasible(
  context: ThesisContext,
  start: readonly LinkOption[],
  effort: Effort,
): Solution | null {
  const { problem, check, meter } = context;
  let links = start;
  for (let repaths = 0; ; repaths++) {
    meter.spend(1 + links.length / 5);
    if (newCost(problem, links) >= (effort.costLimit ?? Infinity)) return null;
    const solution = check.routeAll(links, effort.earlier);
    const { blocked } = check;
    if (!blocked) return solution;
    effort.failures?.add(blocked);
    const relaid = repaths < effort.repaths && repathOne(context, links, blocked, effort);
    if (!relaid) return null;
    links = links.map((link) => (link.edge === relaid.edge ? relaid : link));
  }
}

function repathOne(
  { problem, random, fibreRouter }: ThesisContext,
  links: readonly LinkOption[],
  blocked: BlockedDemand,
  { penalty, enlarges }: Effort,
): LinkOption | undefined {
  const scenario = problem.scenarios[blocked.scenario];
  // A demand that reached its far end was refused for its length, and no cut is to blame.
  const isTooLong = blocked.reached[problem.demands[blocked.demand].b] === 1;
  const suspects = links.filter(
    (link) =>
      !pinnedPath(problem.edges[link.edge]) && (isTooLong || crosses(blocked.reached, link)),
  );
  const shortest = fibreRouter.fibre.avoiding(scenario.deadSpans);
  for (const link of random.shuffle(suspects)) {
    const isDead = kills(scenario, link);
    if (!isDead && !enlarges) continue;
    const capacity = enlarges ? Infinity : link.capacityMbps;
    const apart = (): LinkOption | undefined => {
      const others = links.filter((other) => other !== link);
      const weights = barring(fibreRouter.weightsAround(others, penalty), scenario.deadSpans);
      return fibreRouter.lay(link.edge, weights, capacity);
    };
    const relaid =
      (isDead && !isTooLong && apart()) || fibreRouter.lay(link.edge, shortest, capacity);
    if (!relaid || samePath(relaid.path, link.path)) continue;
    if (isDead || isTooLong || relaid.capacityMbps > link.capacityMbps) return relaid;
  }
  return undefined;
}
