import { components } from '../graph/connectivity.js';
import { DisjointSets } from '../graph/disjointSets.js';
import { barring } from '../graph/graph.js';
import type { NodeMap } from './nodeMap.js';

/** How many potential edges each pair of nodes should have, by `NodeMap.pairId`. */
export type PairCounts = Map<number, number>;

/**
 * Raises the counts until links on them can keep, after any one cut, every two nodes joined that
 * the fibre still joins. It lays such links, asks for a new edge only when none is spare, and
 * returns the links.
 */
export function makeSurvivable(
  map: NodeMap,
  wanted: PairCounts,
  forbidden: ReadonlySet<number>,
): readonly LaidLink[] {
  const witness = new Witness(map, wanted, forbidden);
  witness.survive([]);
  for (let span = 0; span < map.spanKm.length; span++) witness.survive([span]);
  return witness.links;
}

export interface LaidLink {
  readonly a: number;
  readonly b: number;
  readonly path: readonly number[];
}

class Witness {
  readonly links: LaidLink[] = [];
  private readonly laid: PairCounts = new Map();
  private readonly usedSpans = new Set<number>();

  constructor(
    private readonly map: NodeMap,
    private readonly wanted: PairCounts,
    private readonly forbidden: ReadonlySet<number>,
  ) {}

  survive(deadSpans: readonly number[]): void {
    if (deadSpans.some((span) => !this.usedSpans.has(span))) return;
    const { map } = this;
    const spanKm = barring(map.spanKm, deadSpans);
    const island = components(map.fibre, (span) => spanKm[span] < Infinity);
    const joined = new DisjointSets(map.keys.length);
    for (const { a, b, path } of this.links) {
      if (!deadSpans.some((span) => path.includes(span))) joined.join(a, b);
    }
    let missing =
      new Set(map.keys.map((_, node) => joined.find(node))).size -
      new Set(map.stationOf.map((station) => island[station])).size;
    const lay = (a: number, b: number): void => {
      if (island[map.stationOf[a]] !== island[map.stationOf[b]] || !joined.join(a, b)) return;
      this.lay(a, b, spanKm);
      missing--;
    };

    for (const [pair, count] of this.wanted) {
      if (missing === 0) return;
      if (count > (this.laid.get(pair) ?? 0) && !this.forbidden.has(pair)) lay(...map.endsOf(pair));
    }
    while (missing > 0) {
      const pair =
        this.nearestApart(joined, spanKm, false) ?? this.nearestApart(joined, spanKm, true);
      if (!pair) return;
      lay(...pair);
    }
  }

  private lay(a: number, b: number, spanKm: Float64Array): void {
    const { map } = this;
    const path = map.dijkstra.path(map.stationOf[a], map.stationOf[b], spanKm)!;
    this.links.push({ a, b, path });
    for (const span of path) this.usedSpans.add(span);
    const pair = map.pairId(a, b);
    const count = (this.laid.get(pair) ?? 0) + 1;
    this.laid.set(pair, count);
    this.wanted.set(pair, Math.max(count, this.wanted.get(pair) ?? 0));
  }

  /** The closest two nodes that links do not join yet, one of them in the smallest such group. */
  private nearestApart(
    joined: DisjointSets,
    spanKm: Float64Array,
    allowsParallel: boolean,
  ): [number, number] | undefined {
    const { map } = this;
    for (const group of joined.groups().sort((left, right) => left.length - right.length)) {
      let best: [number, number] | undefined;
      let bestKm = Infinity;
      for (const node of group) {
        const [other] = map.nearest(node, 1, spanKm, (candidate) => {
          const pair = map.pairId(node, candidate);
          if (joined.together(node, candidate) || this.forbidden.has(pair)) return false;
          return allowsParallel || !this.wanted.has(pair);
        });
        const km = other === undefined ? Infinity : map.dijkstra.distance[map.stationOf[other]];
        if (km < bestKm) [best, bestKm] = [[node, other], km];
      }
      if (best) return best;
    }
    return undefined;
  }
}
