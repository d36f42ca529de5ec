/** What designs and moves cost. The verifier has its own prices, on purpose. */
import type { Ends } from '../../model/graph/graph.js';
import { cardCount, cardsFor, EquipmentUse, needsCards, type Ports } from './equipment.js';
import { pathKm, samePath } from './fibre.js';
import type { Link, PlannedLink } from './plan.js';
import type { Chassis, Problem, Technology } from './problem.js';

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

export function memberPrice(technology: Technology, km: number): number {
  return technology.fixedCost + lengthPrice(technology, km);
}

/** The part of a member's price that so much of its length adds. */
export function lengthPrice({ costPerKm }: Technology, km: number): number {
  return costPerKm * km;
}

/** A member's share of the cards at its two ends, if they were full. */
export function cardShare({ cardCost, portsPerCard }: Technology): number {
  return (2 * cardCost) / portsPerCard;
}

/** The members to buy: all of them, unless it keeps an existing link's technology and path. */
export function addedMembers({ edges }: Pick<Prices, 'edges'>, link: PlannedLink): number {
  const { existing } = edges[link.edge];
  const isSame = existing?.technology === link.technology && samePath(existing.path, link.path);
  return isSame ? Math.max(0, link.members - existing.members) : link.members;
}

/** What the link adds to the objective, routers and their equipment aside. */
export function linkCost(problem: Prices, link: PlannedLink): number {
  const price = memberPrice(problem.technologies[link.technology], pathKm(problem, link.path));
  return addedMembers(problem, link) * price;
}

/** The cards and further chassis that these ports need, beyond those that are paid for. */
export function equipmentCost(
  technologies: readonly Technology[],
  { slots, chassisCost, existingPorts }: Chassis,
  ports: Ports,
): number {
  let cost = 0;
  for (let at = 0; at < ports.length; at++) {
    const technology = technologies[at];
    const cards = cardsFor(technology, ports[at]) - cardsFor(technology, existingPorts[at]);
    if (cards > 0) cost += cards * technology.cardCost;
  }
  if (!chassisCost) return cost;
  const needed = Math.ceil(cardCount(technologies, ports) / slots);
  const paidFor = Math.max(1, Math.ceil(cardCount(technologies, existingPorts) / slots));
  return cost + Math.max(0, needed - paidFor) * chassisCost;
}

/** What the node adds to the objective once any link ends at it. */
export function nodeCost({ nodes }: Prices, node: number): number {
  return nodes[node].hasRouter ? 0 : nodes[node].routerCost;
}

/** The objective: what has yet to be paid for. */
export function newCost(problem: Prices, links: readonly PlannedLink[]): number {
  const { nodes, edges, technologies } = problem;
  const placed = links.map((link) => ({ ...link, a: edges[link.edge].a, b: edges[link.edge].b }));
  const linked = new Set(placed.flatMap(({ a, b }) => [a, b]));
  const { ports } = new EquipmentUse(problem, placed);
  let cost = problem.baseCost;
  for (const link of links) cost += linkCost(problem, link);
  for (const node of linked) cost += nodeCost(problem, node);
  for (const [at, node] of nodes.entries()) cost += equipmentCost(technologies, node, ports[at]);
  return cost;
}

/** The price of the whole design, as if nothing were built yet. */
export function fullCost(problem: Prices, links: readonly PlannedLink[]): number {
  const nodes = problem.nodes.map((node) => ({ ...node, hasRouter: false, existingPorts: [] }));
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
  /** Null if no technology needs cards. */
  private readonly use: EquipmentUse | null;

  constructor(private readonly problem: Prices) {
    this.total = newCost(problem, []);
    this.use = problem.technologies.some(needsCards) ? new EquipmentUse(problem) : null;
    this.nodeCosts = Float64Array.from(problem.nodes, (_, node) => nodeCost(problem, node));
    this.degree = new Int32Array(problem.nodes.length);
    this.hasNodeCosts = this.use !== null || this.nodeCosts.some((cost) => cost > 0);
  }

  /** The routers that one more link would need at its two ends. */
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
  private attach(link: Link): number {
    const cost = this.endCost(link) + this.shiftPorts(link, 1);
    this.degree[link.a]++;
    this.degree[link.b]++;
    return cost;
  }

  /** Returns what that saves at the link's ends. */
  private detach(link: Link): number {
    this.degree[link.a]--;
    this.degree[link.b]--;
    return this.endCost(link) - this.shiftPorts(link, -1);
  }

  /** Returns the rise in the cost of cards and chassis. */
  private shiftPorts(link: Link, sign: number): number {
    const { use } = this;
    if (!use) return 0;
    const before = this.equipmentAt(link, use);
    use.shift(link, sign);
    return this.equipmentAt(link, use) - before;
  }

  private equipmentAt({ a, b }: Ends, { ports }: EquipmentUse): number {
    const { nodes, technologies } = this.problem;
    return (
      equipmentCost(technologies, nodes[a], ports[a]) +
      equipmentCost(technologies, nodes[b], ports[b])
    );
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
