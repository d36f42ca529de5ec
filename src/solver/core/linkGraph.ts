import type { Link } from './plan.js';
import type { Problem, Scenario } from './problem.js';
import { kills, limitMbps } from './scenario.js';

export const NONE = -1;

/**
 * The links of a design as a graph on the nodes, and which of them survive one scenario. A link is
 * named by its edge. Edge e has the arc 2e from its `a` to its `b`, and 2e + 1 back. A node's arcs
 * form a list that ends in NONE, and begins with the link that was given last.
 */
export class LinkGraph {
  readonly firstArc: Int32Array;
  readonly nextArc: Int32Array;
  readonly arcHead: Int32Array;
  readonly km: Float64Array;
  /** The most load that fits in the scenario, tolerance included. NONE if dead or not built. */
  readonly limitMbps: Float64Array;
  links: readonly Link[] = [];

  constructor({ nodes, edges }: Problem) {
    this.firstArc = new Int32Array(nodes.length);
    this.nextArc = new Int32Array(2 * edges.length);
    this.arcHead = Int32Array.from(edges.flatMap(({ a, b }) => [b, a]));
    this.km = new Float64Array(edges.length);
    this.limitMbps = new Float64Array(edges.length).fill(NONE);
  }

  /** Replaces the links, and `links` is then a new array. All are dead until a scenario is entered. */
  connect(links: readonly Link[]): void {
    const { firstArc, nextArc, arcHead } = this;
    for (const { edge } of this.links) this.limitMbps[edge] = NONE;
    this.links = links.slice();
    firstArc.fill(NONE);
    for (const { edge, km } of links) {
      this.km[edge] = km;
      for (let arc = 2 * edge; arc <= 2 * edge + 1; arc++) {
        const tail = arcHead[arc ^ 1];
        nextArc[arc] = firstArc[tail];
        firstArc[tail] = arc;
      }
    }
  }

  enter(scenario: Scenario): void {
    for (const link of this.links) {
      const isDead = kills(scenario, link);
      this.limitMbps[link.edge] = isDead ? NONE : limitMbps(scenario, link.capacityMbps);
    }
  }

  /** The arcs of a path of edges that starts at a node. */
  arcsAlong(from: number, path: readonly number[]): number[] {
    let node = from;
    return path.map((edge) => {
      const arc = this.arcHead[2 * edge] === node ? 2 * edge + 1 : 2 * edge;
      node = this.arcHead[arc];
      return arc;
    });
  }

  isLive(edge: number): boolean {
    return this.limitMbps[edge] !== NONE;
  }
}
