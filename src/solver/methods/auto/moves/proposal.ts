import type { Random } from '../../../core/random.js';
import type { Catalogue } from '../topology/candidates.js';
import type { Course, Link } from '../../../core/linkOptions.js';
import type { Change, Layout } from '../topology/topology.js';
import type { Workspace } from '../startSearch.js';

/** While cuts lack capacity, this share of the moves looks for a link that crosses one of them. */
const FOCUS_SHARE = 0.5;
const FOCUS_TRIES = 20;

/** A change being put together, and the random choices that moves share. It leaves the layout alone. */
export class Draft implements Change {
  readonly removed: Link[] = [];
  readonly added: Link[] = [];

  readonly catalogue: Catalogue;
  readonly random: Random;
  private readonly layout: Layout;

  constructor(private readonly space: Workspace) {
    this.catalogue = space.catalogue;
    this.random = space.random;
    this.layout = space.layout;
  }

  clear(): void {
    // Popping keeps the arrays' storage, which setting their length would free.
    while (this.removed.pop());
    while (this.added.pop());
  }

  anyNode(): number {
    const { region } = this.space;
    return region[this.random.below(region.length)];
  }

  /** In the region, or across a cut that lacks capacity. */
  anyLink(): Link | null {
    const { layout, random } = this;
    const { pool, region } = this.space;
    if (pool.shortCount > 0 && random.next() < FOCUS_SHARE) {
      const cut = pool.short[random.below(pool.shortCount)];
      for (let tries = 0; tries < FOCUS_TRIES; tries++) {
        const link = this.oneOf(layout.links);
        if (!link || pool.crosses(link, cut)) return link;
      }
    }
    const isEverywhere = region.length === layout.linksAt.length;
    return isEverywhere ? this.oneOf(layout.links) : this.linkAt(this.anyNode());
  }

  linkAt(node: number): Link | null {
    return this.oneOf(this.layout.linksAt[node]);
  }

  /** Two links that meet at a node. They may be the same link. */
  anyJoint(): { first: Link; second: Link; node: number } | null {
    const first = this.anyLink();
    if (!first) return null;
    const node = this.eitherEnd(first);
    return { first, second: this.linkAt(node)!, node };
  }

  eitherEnd({ a, b }: Link): number {
    return this.random.next() < 0.5 ? a : b;
  }

  /** A node that this one has an edge to, most often a close one. The node itself if it has none. */
  neighbourOf(node: number): number {
    const edges = this.catalogue.edgesAt[node];
    if (edges.length === 0) return node;
    return otherEnd(this.catalogue.problem.edges[edges[this.earlyRank(edges.length)]], node);
  }

  /** Most often one of the edge's first courses. */
  courseFor(edge: number): Course | null {
    const courses = this.catalogue.coursesOf(edge);
    return courses.length > 0 ? courses[this.earlyRank(courses.length)] : null;
  }

  remove(link: Link): boolean {
    if (this.removed.includes(link)) return false;
    this.removed.push(link);
    return true;
  }

  replace(link: Link, by: Link): boolean {
    if (link === by || !this.remove(link)) return false;
    this.added.push(by);
    return true;
  }

  /** Gives a link the next size up (1) or down (-1), if there is one. */
  step(link: Link, direction: 1 | -1): boolean {
    const { sizes } = link.course;
    const rung = link.rung + direction;
    return rung >= 0 && rung < sizes.length && this.replace(link, sizes[rung]);
  }

  /** Takes capacity off a link: all of it, or half the time only as much as is asked. */
  relieve(link: Link, capacityMbps: number): boolean {
    if (link.rung === 0 || link.capacityMbps <= capacityMbps || this.random.next() < 0.5) {
      return this.remove(link);
    }
    const rest = link.course.holding(link.capacityMbps - capacityMbps);
    return rest === link ? this.step(link, -1) : this.replace(link, rest);
  }

  /**
   * Puts capacity between two nodes: a new link where an edge is free, and otherwise either an
   * upgrade or nothing, as the link there may have room.
   * @param path Spans in order from `from`, for a new link.
   */
  join(from: number, to: number, capacityMbps: number, path?: readonly number[]): boolean {
    const edges = this.catalogue.edgesBetween(from, to);
    if (edges.length === 0) return false;
    const edge = edges.length === 1 ? edges[0] : this.random.pick(edges);
    for (const link of this.added) if (link.edge === edge) return false;
    const present = this.layout.linkOn(edge);
    if (present && !this.removed.includes(present)) {
      const larger = present.course.holding(present.capacityMbps + (capacityMbps || 1));
      if (this.random.next() < 0.5) this.replace(present, larger);
      return true;
    }
    const course = path ? this.courseFrom(from, edge, path) : this.courseFor(edge);
    if (course) this.added.push(course.holding(capacityMbps));
    return course !== null;
  }

  private courseFrom(from: number, edge: number, path: readonly number[]): Course | null {
    const isForwards = this.catalogue.problem.edges[edge].a === from;
    return this.catalogue.courseAlong(edge, isForwards ? path : path.toReversed());
  }

  private oneOf(links: readonly Link[]): Link | null {
    return links.length > 0 ? links[this.random.below(links.length)] : null;
  }

  /** In [0, count), most often low. */
  private earlyRank(count: number): number {
    const draw = this.random.next();
    return Math.floor(draw * draw * draw * count);
  }
}

export function otherEnd(
  { a, b }: { readonly a: number; readonly b: number },
  node: number,
): number {
  return a === node ? b : a;
}
