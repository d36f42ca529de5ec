/** What designs and moves cost. The verifier has its own prices, on purpose. */
import type { Ends } from '../../model/graph/graph.js';
import { pathKm, samePath } from './fibre.js';
import type { Link, PlannedLink } from './plan.js';
import type { Problem, Technology } from './problem.js';

/** Of the cost: a smaller gain is rounding, and taking it could cycle. */
const LEAST_GAIN = 1e-10;
/** Of the cost: a design this close to a lower bound is optimal, in whatever unit prices are. */
const OPTIMAL_GAP = 1e-6;

type Prices = Pick<Problem, 'spans' | 'nodes' | 'edges' | 'technologies' | 'baseCost'>;

/** Links that go and links that come. Each added link's edge is free once the removals are made. */
export interface Change<Item extends Link = Link> {
  readonly removed: readonly Item[];
  readonly added: readonly Item[];
}

export function linkPrice(technology: Technology, km: number): number {
  return technology.fixedCost + lengthPrice(technology, km);
}

/** The part of a link's price that so much of its length adds. */
export function lengthPrice({ costPerKm }: Technology, km: number): number {
  return costPerKm * km;
}

export function isKeptAsBuilt({ edges }: Prices, link: PlannedLink): boolean {
  const { existing } = edges[link.edge];
  return existing?.technology === link.technology && samePath(existing.path, link.path);
}

/** What the link adds to the objective, routers aside. */
export function linkCost(problem: Prices, link: PlannedLink): number {
  if (isKeptAsBuilt(problem, link)) return 0;
  return linkPrice(problem.technologies[link.technology], pathKm(problem, link.path));
}

/** What the node adds to the objective once any link ends at it. */
export function nodeCost({ nodes }: Prices, node: number): number {
  return nodes[node].hasRouter ? 0 : nodes[node].routerCost;
}

/** The objective: what has yet to be paid for. */
export function newCost(problem: Prices, links: readonly PlannedLink[]): number {
  const linked = new Set(
    links.flatMap(({ edge }) => [problem.edges[edge].a, problem.edges[edge].b]),
  );
  let cost = problem.baseCost;
  for (const link of links) cost += linkCost(problem, link);
  for (const node of linked) cost += nodeCost(problem, node);
  return cost;
}

/** The price of the whole design, as if nothing were built yet. */
export function fullCost(problem: Prices, links: readonly PlannedLink[]): number {
  const nodes = problem.nodes.map((node) => ({ ...node, hasRouter: false }));
  const edges = problem.edges.map((edge) => ({ ...edge, existing: null }));
  return newCost({ ...problem, nodes, edges }, links);
}

/** `newCost` of links that change a few at a time. */
export class RunningCost {
  total: number;
  private readonly nodeCosts: Float64Array;
  /** For each node, how many links end at it. */
  private readonly degree: Int32Array;
  private readonly hasNodeCosts: boolean;

  constructor(problem: Prices) {
    this.total = problem.baseCost;
    this.nodeCosts = Float64Array.from(problem.nodes, (_, node) => nodeCost(problem, node));
    this.degree = new Int32Array(problem.nodes.length);
    this.hasNodeCosts = this.nodeCosts.some((cost) => cost > 0);
  }

  /** What one more link would cost at its two ends, on top of its own price. */
  endCost({ a, b }: Ends): number {
    return (this.degree[a] ? 0 : this.nodeCosts[a]) + (this.degree[b] ? 0 : this.nodeCosts[b]);
  }

  /** By how much the change would raise the total. */
  rise({ removed, added }: Change): number {
    let rise = 0;
    if (this.hasNodeCosts) {
      for (const link of removed) rise -= this.detach(link);
      for (const link of added) rise += this.attach(link);
      for (const link of added) this.detach(link);
      for (const link of removed) this.attach(link);
    }
    for (const { cost } of added) rise += cost;
    for (const { cost } of removed) rise -= cost;
    return rise;
  }

  apply({ removed, added }: Change): void {
    for (const link of removed) this.total -= link.cost + this.detach(link);
    for (const link of added) this.total += link.cost + this.attach(link);
  }

  /** Returns what that costs at the link's ends. */
  private attach(link: Ends): number {
    const cost = this.endCost(link);
    this.degree[link.a]++;
    this.degree[link.b]++;
    return cost;
  }

  /** Returns what that saves at the link's ends. */
  private detach(link: Ends): number {
    this.degree[link.a]--;
    this.degree[link.b]--;
    return this.endCost(link);
  }
}

/** Anything below this is cheaper than `cost` by more than rounding. */
export function costToBeat(cost: number): number {
  return cost * (1 - LEAST_GAIN);
}

export function isCheaper(cost: number, than: number): boolean {
  return Math.max(0, cost) < costToBeat(than);
}

export function isProvenOptimal(cost: number, lowerBound: number): boolean {
  return cost - lowerBound <= OPTIMAL_GAP * cost;
}
