/** Under IGP routing: anneals over which links wait, and over free metrics. Sizes follow from loads. */
import { NONE } from '../core/linkGraph.js';
import { plannedLink, type PlannedLink } from '../core/plan.js';
import type { Problem } from '../core/problem.js';
import type { Random } from '../core/random.js';
import type { WorkMeter } from '../core/workMeter.js';
import { anneal, type IgpMove } from '../methods/igp/annealing/anneal.js';
import type { Goal, Loaded } from '../methods/igp/annealing/goal.js';
import { metricMoves } from '../methods/igp/annealing/metricMoves.js';
import { MetricProposal, type TunableLink } from '../methods/igp/annealing/metricProposal.js';
import { WorstLoads } from '../methods/igp/annealing/worstLoads.js';
import { ruledMetric } from '../methods/igp/design/igpLink.js';
import { placeOf, stepHolding, type Offer, type Steps } from './offers.js';

/** In the interest on a typical purchase. */
const COOLING = { from: 0.2, to: 0.02 };
const BROKEN_RULE = 10;
/** At first, this share of a step's price rises evenly with the load. It fades to 0. */
const SMOOTHING = 0.4;

class OfferedLink implements TunableLink<OfferedLink> {
  readonly edge: number;
  readonly a: number;
  readonly b: number;
  readonly path: readonly number[];
  readonly km: number;

  constructor(
    readonly steps: Steps,
    readonly metric: number,
    readonly isMetricFree: boolean,
    readonly usualMetric = metric,
  ) {
    ({ edge: this.edge, a: this.a, b: this.b, path: this.path, km: this.km } = steps[0].link);
  }

  withMetric(metric: number): OfferedLink {
    return new OfferedLink(this.steps, metric, this.isMetricFree, this.usualMetric);
  }
}

class LeastPresentCost implements Goal<OfferedLink> {
  readonly unit: number;
  readonly overLengthPrice: number;
  private smoothing = 0;

  constructor(offers: readonly Offer[]) {
    const prices = offers.flatMap(
      ({ paths }) => paths[0].find(({ price }) => price > 0)?.price ?? [],
    );
    this.unit = prices.sort((left, right) => left - right).at(prices.length >> 1) ?? 1;
    this.overLengthPrice = BROKEN_RULE * this.unit;
  }

  advance(progress: number): void {
    this.smoothing = SMOOTHING * (1 - progress);
  }

  price({ steps }: OfferedLink, neededMbps: number): number {
    const at = placeOf(steps, neededMbps);
    const { link, price } = steps[at];
    if (neededMbps > link.capacityMbps)
      return price + (BROKEN_RULE * this.unit * neededMbps) / link.capacityMbps;
    if (at === 0) return price;
    const below = steps[at - 1];
    const unused = (link.capacityMbps - neededMbps) / (link.capacityMbps - below.link.capacityMbps);
    return price - this.smoothing * unused * Math.min(price - below.price, 2 * this.unit);
  }

  score({ links, neededMbps, overLength }: Loaded<OfferedLink>): number {
    if (overLength > 0) return Infinity;
    return links.reduce((total, offered, at) => {
      if (!offered) return total;
      const { link, price } = stepHolding(offered.steps, neededMbps[at]);
      return neededMbps[at] > link.capacityMbps ? Infinity : total + price;
    }, 0);
  }
}

/** Null if the drafted links do not join all that they must, or none were found that fit. */
export function trimIgp(
  problem: Problem,
  offers: readonly Offer[],
  random: Random,
  { meter, work }: { meter: WorkMeter; work: number },
): PlannedLink[] | null {
  const { isFree } = problem.routingPolicy.metrics!;
  const linksOf = ({ edge, paths, metric }: Offer): OfferedLink[] =>
    paths.map((steps) => {
      const ruled = ruledMetric(problem, edge, steps[0].link.km);
      return new OfferedLink(steps, isFree[edge] ? (metric ?? ruled) : ruled, isFree[edge]);
    });
  const goal = new LeastPresentCost(offers);
  const loads = new WorstLoads(problem, goal, meter, offers.length + 1);
  const drafted = offers.flatMap((offer) => (offer.drafted ? linksOf(offer)[0] : []));
  if (!loads.connect(drafted) || loads.unreached > 0) return null;

  const choices = offers
    .map((offer) => ({
      edge: offer.edge,
      links: [...linksOf(offer), ...(offer.mayBeEmpty ? [null] : [])],
    }))
    .filter(({ links }) => links.length > 1);
  const switchLink = (proposal: MetricProposal<OfferedLink>): boolean => {
    const { edge, links } = random.pick(choices);
    const number = loads.router.graph.numberOf[edge];
    const present = number === NONE ? null : loads.links[number];
    const link = random.pick(links.filter((it) => it?.steps !== present?.steps));
    return proposal.set(edge, link) && (random.next() < 0.6 || switchLink(proposal));
  };
  const moves: IgpMove<MetricProposal<OfferedLink>>[] = [
    ...(choices.length > 0 ? [{ name: 'switch link', frequency: 1, propose: switchLink }] : []),
    ...(isFree.includes(true) ? metricMoves<OfferedLink>() : []),
  ];
  let loaded: Loaded<OfferedLink> = loads;
  if (moves.length > 0) {
    const best = anneal(new MetricProposal(loads, random), moves, { ...COOLING, work });
    if (!loads.connect(best.links)) loaded = best.loaded;
  }
  if (goal.score(loaded) === Infinity) return null;
  return loaded.links.flatMap((offered, at) => {
    if (!offered) return [];
    const { link } = stepHolding(offered.steps, loaded.neededMbps[at]);
    return plannedLink({ ...link, metric: offered.metric });
  });
}
