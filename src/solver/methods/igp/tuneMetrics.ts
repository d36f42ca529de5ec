/** The metrics with the lowest worst utilisation, for links that all stay as they are. */
import type { Link } from '../../core/plan.js';
import type { Problem } from '../../core/problem.js';
import { Random } from '../../core/random.js';
import { WorkMeter } from '../../core/workMeter.js';
import { anneal, type Scored } from './annealing/anneal.js';
import type { Goal, Loaded } from './annealing/goal.js';
import { metricMoves } from './annealing/metricMoves.js';
import { MetricProposal } from './annealing/metricProposal.js';
import { WorstLoads } from './annealing/worstLoads.js';
import { KeptLink } from './metrics/keptLink.js';
import { restoreMetrics } from './metrics/restoreMetrics.js';

const WORK_PER_CUBED_NODE = 1000;
const WORK = { least: 20_000, most: 5_000_000 };
const RESTORING_SHARE = 0.15;
/** Each begins from the best so far. The unit is the price of a link at the peak. */
const ROUNDS = 3;
const COOLING = { from: 0.3, to: 0.05 };
/** A link's price is a power of its utilisation. As the power grows, only the fullest links count. */
const POWER = { from: 6, to: 40 };

/** Utilisation here is of what the scenario's ceiling allows, so that at most 1 means that it fits. */
class LowestPeak implements Goal<KeptLink> {
  readonly unit = 1;
  readonly overLengthPrice = 1;
  mostOverLength = 0;
  private power = POWER.from;
  private peak = 1;

  price({ capacityMbps }: KeptLink, neededMbps: number): number {
    // Capped, because sums of prices lose their small terms beside a huge one.
    return Math.min(1e6, (neededMbps / capacityMbps / this.peak) ** this.power);
  }

  score(loaded: Loaded<KeptLink>): number {
    return loaded.overLength > this.mostOverLength ? Infinity : peakOf(loaded);
  }

  advance(progress: number, loaded: Loaded<KeptLink>): void {
    this.power = POWER.from * (POWER.to / POWER.from) ** progress;
    this.peak = peakOf(loaded) || 1;
  }
}

function peakOf({ links, neededMbps }: Loaded<KeptLink>): number {
  return links.reduce(
    (peak, link, at) => (link ? Math.max(peak, neededMbps[at] / link.capacityMbps) : peak),
    0,
  );
}

/**
 * Changes only metrics that the problem's rule leaves free, and as few as it can. The worst
 * utilisation, against each scenario's ceiling, is never higher than before. The same links always
 * give the same result.
 * @returns The metrics, in the order of the links.
 */
export function tuneMetrics(
  problem: Problem,
  given: readonly (Link & { readonly metric: number })[],
): number[] {
  const { isFree } = problem.routingPolicy.metrics!;
  const links = given.map(
    (link) => new KeptLink(link, link.metric, link.metric, isFree[link.edge]),
  );
  if (!links.some(({ isMetricFree }) => isMetricFree)) return given.map(({ metric }) => metric);
  const work = Math.min(WORK.most, WORK.least + WORK_PER_CUBED_NODE * problem.nodes.length ** 3);
  const goal = new LowestPeak();
  const loads = new WorstLoads(problem, goal, new WorkMeter(), links.length);
  const proposal = new MetricProposal(loads, new Random(0));
  let best: Omit<Scored<KeptLink>, 'loaded'> = { score: Infinity, links };
  for (let round = 0; round < ROUNDS; round++) {
    loads.connect(best.links);
    goal.mostOverLength = loads.overLength;
    best = anneal(proposal, metricMoves<KeptLink>(), { ...COOLING, work: work / ROUNDS });
  }
  const restored = restoreMetrics(
    problem,
    best.links,
    best.score * (1 + 1e-12),
    RESTORING_SHARE * work,
  );
  const metricOn = new Map(restored.map(({ edge, metric }) => [edge, metric]));
  return given.map(({ edge }) => metricOn.get(edge)!);
}
