import type { Fibre, Span } from './loadFibre.js';

export interface Rider {
  /** The station at which `path` starts. */
  readonly start: string;
  readonly path: readonly string[];
  readonly capacityMbps: number;
}

const GAP = 1.2;
/** Fibre shows this many pixels on each side of its links. */
export const SHOULDER = 1.5;

interface Hop {
  readonly span: Span;
  readonly fromA: boolean;
  /** To the right of the span, looking from `a` to `b`. */
  offset: number;
}

type Sides = Map<Span, { left: number; right: number }>;

/** Longer links go first, and each later one keeps to its own right, so neighbours do not cross. */
export function stackLanes(
  fibre: Fibre,
  riders: readonly Rider[],
  widths: number[],
): { lanes: Hop[][]; sides: Sides } {
  const sides: Sides = new Map(
    [...fibre.spans.values()].map((span) => [span, { left: 0, right: 0 }]),
  );
  const lanes = riders.map((rider) => walk(fibre, rider));
  for (const rider of [...lanes.keys()].sort((a, b) => lanes[b].length - lanes[a].length)) {
    const pitch = widths[rider] + GAP;
    for (const hop of lanes[rider]) {
      const taken = sides.get(hop.span)!;
      hop.offset = hop.fromA
        ? (taken.right += pitch) - pitch / 2
        : pitch / 2 - (taken.left += pitch);
    }
  }
  return { lanes, sides };
}

function walk({ spans }: Fibre, { start, path }: Rider): Hop[] {
  const hops: Hop[] = [];
  let station = start;
  for (const key of path) {
    const span = spans.get(key);
    if (!span || (span.a !== station && span.b !== station)) return [];
    hops.push({ span, fromA: span.a === station, offset: 0 });
    station = span.a === station ? span.b : span.a;
  }
  return hops;
}

/** For each span, the shift that centres its lanes and clears earlier spans between its stations. */
export function separateParallels(sides: Sides): Map<Span, number> {
  const edges = new Map<string, number>();
  const shifts = new Map<Span, number>();
  for (const [span, { left, right }] of sides) {
    const pair = JSON.stringify([span.a, span.b].sort());
    const half = (left + right) / 2 + 3 * SHOULDER;
    const centre = (edges.get(pair) ?? -half) + half;
    edges.set(pair, centre + half);
    shifts.set(span, (span.a < span.b ? centre : -centre) + (left - right) / 2);
  }
  return shifts;
}
