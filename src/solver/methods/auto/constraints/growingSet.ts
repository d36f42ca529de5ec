import { otherEnd } from '../../../../model/graph/graph.js';
import type { LinkOption } from '../../../core/candidatePath.js';
import { NONE } from '../../../core/linkGraph.js';
import type { Random } from '../../../core/random.js';
import { CrossingTraffic } from '../../../cuts/crossingTraffic.js';
import type { Topology } from '../topology/topology.js';

/** Ties to the set are weighed with this much noise, so that no two sets grow alike. */
const PULL_NOISE = 2;
/** In this share of sets all links pull alike. They grow round, where others follow the backbone. */
const ROUND_SHARE = 0.5;

/** A link that leaves the set. */
interface CrossingLink {
  readonly outside: number;
  readonly capacityMbps: number;
  /** The scenarios in which it is dead. */
  readonly deadIn: readonly number[];
}

/** A set of nodes that grows along a topology's links, with the capacity and traffic that leave it. */
export class GrowingSet {
  readonly traffic: CrossingTraffic;
  readonly links: CrossingLink[] = [];
  capacityMbps = 0;
  /** For each scenario, how much of that capacity it kills. */
  readonly lostMbps: Float64Array;

  private isRound = false;
  /** How strongly each node outside is tied to the set. */
  private readonly pull: Float64Array;

  constructor(
    private readonly topology: Topology,
    private readonly random: Random,
  ) {
    const { problem } = topology;
    this.traffic = new CrossingTraffic(problem);
    this.lostMbps = new Float64Array(problem.scenarios.length);
    this.pull = new Float64Array(problem.nodes.length);
  }

  clear(): void {
    this.traffic.clear();
    this.pull.fill(0);
    this.lostMbps.fill(0);
    this.links.length = this.capacityMbps = 0;
    this.isRound = this.random.next() < ROUND_SHARE;
  }

  /** @param ignored A link that is counted, but pulls no node in. */
  include(node: number, ignored: LinkOption | null): void {
    const { links, traffic } = this;
    traffic.include(node);
    for (let at = links.length - 1; at >= 0; at--) {
      if (links[at].outside !== node) continue;
      this.count(links[at], -1);
      links[at] = links[links.length - 1];
      links.pop();
    }
    for (const link of this.topology.linksAt[node]) {
      const outside = otherEnd(link, node);
      if (traffic.side[outside]) continue;
      const { capacityMbps } = link;
      const crossing = { outside, capacityMbps, deadIn: this.topology.scenariosKilling(link) };
      links.push(crossing);
      this.count(crossing, 1);
      if (link === ignored) continue;
      const strength = this.isRound ? 1 : capacityMbps;
      this.pull[outside] += strength * (1 + PULL_NOISE * this.random.next());
    }
  }

  /** NONE if nothing pulls. */
  strongestOutside(): number {
    let strongest = NONE;
    let most = 0;
    for (const { outside } of this.links) {
      if (this.pull[outside] > most) most = this.pull[(strongest = outside)];
    }
    return strongest;
  }

  private count({ capacityMbps, deadIn }: CrossingLink, sign: number): void {
    this.capacityMbps += sign * capacityMbps;
    for (const scenario of deadIn) this.lostMbps[scenario] += sign * capacityMbps;
  }
}
