export interface Hop {
  readonly a: string;
  readonly b: string;
}

/**
 * The places that the hops visit, from `a` to `b`, or undefined if they are no simple path between
 * the two. The hops may be listed from either end.
 */
export function walkPath(hops: readonly Hop[], a: string, b: string): string[] | undefined {
  return walk(hops, a, b) ?? walk(hops, b, a)?.reverse();
}

function walk(hops: readonly Hop[], from: string, to: string): string[] | undefined {
  const visited = new Set([from]);
  let at = from;
  for (const hop of hops) {
    if (hop.a !== at && hop.b !== at) return undefined;
    at = hop.a === at ? hop.b : hop.a;
    if (visited.has(at)) return undefined;
    visited.add(at);
  }
  return at === to ? [...visited] : undefined;
}
