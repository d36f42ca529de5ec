import type { Problem } from '../../../core/problem.js';
import type { Link } from '../../../core/linkOptions.js';

/** A step from one layout to another. Each added link's edge is free once the removals are made. */
export interface Change {
  readonly removed: readonly Link[];
  readonly added: readonly Link[];
}

export function reversed({ removed, added }: Change): Change {
  return { removed: added, added: removed };
}

/** The links of the design being worked on, and their cost. It says nothing of routing. */
export class Layout {
  readonly links: Link[] = [];
  /** For each node. */
  readonly linksAt: Link[][];
  cost: number;

  private readonly linkByEdge: (Link | null)[];
  private readonly hasRouterCosts: boolean;

  constructor(private readonly problem: Problem) {
    this.cost = problem.baseCost;
    this.linksAt = problem.nodes.map(() => []);
    this.linkByEdge = problem.edges.map(() => null);
    this.hasRouterCosts = problem.nodes.some(({ routerCost }) => routerCost > 0);
  }

  get hasForcedLinks(): boolean {
    return this.problem.edges.every(({ forced }, edge) => !forced || this.linkByEdge[edge]);
  }

  linkOn(edge: number): Link | null {
    return this.linkByEdge[edge];
  }

  /** What a first link at this node would cost on top of its own price. */
  routerCostAt(node: number): number {
    return this.linksAt[node].length === 0 ? this.problem.nodes[node].routerCost : 0;
  }

  /** By how much the change would raise the cost. Infinity if it leaves a forced edge empty. */
  price(change: Change): number {
    const { removed, added } = change;
    let rise = this.hasRouterCosts ? this.priceRouters(change) : 0;
    for (const link of added) rise += link.cost;
    for (const { edge, cost } of removed) {
      const isForced = this.problem.edges[edge].forced;
      if (isForced && !added.some((link) => link.edge === edge)) return Infinity;
      rise -= cost;
    }
    return rise;
  }

  apply({ removed, added }: Change): void {
    for (const link of removed) {
      this.linkByEdge[link.edge] = null;
      discard(this.links, link);
      discard(this.linksAt[link.a], link);
      discard(this.linksAt[link.b], link);
      this.cost -= link.cost + this.routerCostAt(link.a) + this.routerCostAt(link.b);
    }
    for (const link of added) {
      this.cost += link.cost + this.routerCostAt(link.a) + this.routerCostAt(link.b);
      this.linkByEdge[link.edge] = link;
      this.links.push(link);
      this.linksAt[link.a].push(link);
      this.linksAt[link.b].push(link);
    }
  }

  private priceRouters({ removed, added }: Change): number {
    const endsOf = (links: readonly Link[]): number[] => links.flatMap(({ a, b }) => [a, b]);
    const [leaving, arriving] = [endsOf(removed), endsOf(added)];
    let rise = 0;
    for (const node of new Set([...leaving, ...arriving])) {
      const degree = this.linksAt[node].length;
      const keepsLink =
        arriving.includes(node) || leaving.filter((end) => end === node).length < degree;
      rise += this.problem.nodes[node].routerCost * (Number(keepsLink) - Number(degree > 0));
    }
    return rise;
  }
}

function discard(links: Link[], link: Link): void {
  links[links.indexOf(link)] = links[links.length - 1];
  links.pop();
}
