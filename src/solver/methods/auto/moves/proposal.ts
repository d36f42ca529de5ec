import {
  ANY_TECHNOLOGY,
  type CandidatePath,
  type LinkOption,
} from '../../../core/candidatePath.js';
import type { Random } from '../../../core/random.js';
import type { CutPool } from '../constraints/cutPool.js';
import type { Candidates } from '../topology/candidates.js';
import type { Topology, TopologyChange } from '../topology/topology.js';

/** While cuts are violated, this share of the moves looks for a link that crosses one of them. */
const FOCUS_SHARE = 0.5;
const FOCUS_TRIES = 20;
/** Where equipment counts, this share of the moves buys one technology, though another be cheaper. */
const ONE_TECHNOLOGY_SHARE = 0.5;

/** A change being put together, not yet applied, and the random choices that moves share. */
export class Proposal implements TopologyChange {
  readonly removed: LinkOption[] = [];
  readonly added: LinkOption[] = [];
  /** That of the links which this change builds. */
  private technology = ANY_TECHNOLOGY;

  /** @param region The nodes that moves begin from. */
  constructor(
    readonly candidates: Candidates,
    private readonly topology: Topology,
    private readonly pool: CutPool,
    readonly random: Random,
    private readonly region: readonly number[],
  ) {}

  clear(): void {
    // Popping keeps the arrays' storage, which setting their length would free.
    while (this.removed.pop());
    while (this.added.pop());
    const { candidates, random } = this;
    const isHeld = candidates.hasEquipment && random.next() < ONE_TECHNOLOGY_SHARE;
    this.technology = isHeld
      ? random.below(candidates.problem.technologies.length)
      : ANY_TECHNOLOGY;
  }

  anyNode(): number {
    return this.region[this.random.below(this.region.length)];
  }

  /** In the region, and often across a violated cut. */
  anyLink(): LinkOption | null {
    const { pool, random } = this;
    if (pool.violatedCount > 0 && random.next() < FOCUS_SHARE) {
      const cut = pool.violated[random.below(pool.violatedCount)];
      for (let tries = 0; tries < FOCUS_TRIES; tries++) {
        const link = this.linkInRegion();
        if (!link || pool.crosses(link, cut)) return link;
      }
    }
    return this.linkInRegion();
  }

  linkAt(node: number): LinkOption | null {
    return this.oneOf(this.topology.linksAt[node]);
  }

  /** Two links that meet at a node. They may be the same link. */
  anyJoint(): { first: LinkOption; second: LinkOption; node: number } | null {
    const first = this.anyLink();
    if (!first) return null;
    const node = this.eitherEnd(first);
    return { first, second: this.linkAt(node)!, node };
  }

  eitherEnd({ a, b }: LinkOption): number {
    return this.random.next() < 0.5 ? a : b;
  }

  neighbourOf(node: number): number {
    return this.candidates.drawNeighbour(node, this.random);
  }

  pathFor(edge: number): CandidatePath | null {
    return this.candidates.drawPath(edge, this.random);
  }

  sized(candidate: CandidatePath, capacityMbps: number): LinkOption {
    return candidate.holding(capacityMbps, this.technology);
  }

  remove(link: LinkOption): boolean {
    if (this.removed.includes(link)) return false;
    this.removed.push(link);
    return true;
  }

  replace(link: LinkOption, by: LinkOption): boolean {
    if (link === by || !this.remove(link)) return false;
    this.added.push(by);
    return true;
  }

  /** Gives a link the next size up (1) or down (-1), if there is one. */
  step(link: LinkOption, direction: 1 | -1): boolean {
    const { candidate } = link;
    const technology = this.technologyFor(link);
    const next =
      direction > 0 ? candidate.above(link, technology) : candidate.below(link, technology);
    return next !== null && this.replace(link, next);
  }

  /** Takes capacity off a link: all of it, or half the time only as much as is asked. */
  relieve(link: LinkOption, capacityMbps: number): boolean {
    const { candidate } = link;
    const technology = this.technologyFor(link);
    const mayShrink = link.capacityMbps > capacityMbps && candidate.below(link, technology);
    if (!mayShrink || this.random.next() < 0.5) return this.remove(link);
    const rest = candidate.holding(link.capacityMbps - capacityMbps, technology);
    return rest === link ? this.step(link, -1) : this.replace(link, rest);
  }

  /**
   * Puts capacity between two nodes: a new link where an edge is free, and otherwise either an
   * upgrade or nothing, as the link there may have room.
   * @param path Spans in order from `from`, for a new link.
   */
  join(from: number, to: number, capacityMbps: number, path?: readonly number[]): boolean {
    const edges = this.candidates.edgesBetween(from, to);
    if (edges.length === 0) return false;
    const edge = edges.length === 1 ? edges[0] : this.random.pick(edges);
    for (const link of this.added) if (link.edge === edge) return false;
    const present = this.topology.linkOn(edge);
    if (present && !this.removed.includes(present)) {
      const wantedMbps = present.capacityMbps + (capacityMbps || 1);
      const larger = present.candidate.holding(wantedMbps, this.technologyFor(present));
      if (this.random.next() < 0.5) this.replace(present, larger);
      return true;
    }
    const candidate = path ? this.candidates.alongFrom(from, edge, path) : this.pathFor(edge);
    if (candidate) this.added.push(this.sized(candidate, capacityMbps));
    return candidate !== null;
  }

  /** Where the change is held to a technology, a link that it resizes keeps its own. */
  private technologyFor({ technology }: LinkOption): number {
    return this.technology === ANY_TECHNOLOGY ? ANY_TECHNOLOGY : technology;
  }

  private linkInRegion(): LinkOption | null {
    const { topology, region } = this;
    const isEverywhere = region.length === topology.linksAt.length;
    return isEverywhere ? this.oneOf(topology.links) : this.linkAt(this.anyNode());
  }

  private oneOf(links: readonly LinkOption[]): LinkOption | null {
    return links.length > 0 ? links[this.random.below(links.length)] : null;
  }
}
