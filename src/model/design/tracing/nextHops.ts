/** Where each node sends traffic for one destination: the one form that a trace needs of a routing. */
import { Dijkstra } from '../../graph/dijkstra.js';
import { Graph } from '../../graph/graph.js';
import type { LinkReport } from '../report.js';

export type TraceableLink = Pick<LinkReport, 'key' | 'a' | 'b' | 'lengthKm' | 'metric'>;

interface NextHop {
  readonly link: TraceableLink;
  readonly to: string;
}

/**
 * A node splits its traffic equally among its next hops. The map lists the nodes that reach the
 * destination: that first, and each other after all its next hops.
 */
export type NextHops = ReadonlyMap<string, readonly NextHop[]>;

/** @param path Links in order from the destination. */
export function nextHopsAlong(destination: string, path: readonly TraceableLink[]): NextHops {
  const nextHops = new Map<string, NextHop[]>([[destination, []]]);
  let to = destination;
  for (const link of path) {
    const from = farEnd(link, to);
    nextHops.set(from, [{ link, to }]);
    to = from;
  }
  return nextHops;
}

interface MetricRoutes {
  readonly nextHops: NextHops;
  /** For each node that has a path, the sum of its metrics. */
  readonly distances: ReadonlyMap<string, number>;
}

/**
 * For some destinations, the links that start a shortest path to the nearest of them.
 * @param links The live ones that have a metric.
 */
export function routesByMetric(
  links: readonly TraceableLink[],
): (destinations: readonly string[]) => MetricRoutes {
  const nodes = [...new Set(links.flatMap(({ a, b }) => [a, b]))];
  const nodeAt = new Map(nodes.map((node, at) => [node, at]));
  const ends = links.map(({ a, b }) => ({ a: nodeAt.get(a)!, b: nodeAt.get(b)! }));
  const graph = new Graph(nodes.length, ends);
  const dijkstra = new Dijkstra(graph);
  const metrics = links.map(({ metric }) => metric!);
  const routesTo = (destination: string): MetricRoutes => {
    const nextHops = new Map<string, NextHop[]>([[destination, []]]);
    const distances = new Map([[destination, 0]]);
    if (!nodeAt.has(destination)) return { nextHops, distances };
    const { distance } = dijkstra;
    dijkstra.search(nodeAt.get(destination)!, metrics, (node) => {
      const hops = [...graph.edgesAt(node)]
        .filter((at) => distance[graph.otherEnd(at, node)] + metrics[at] === distance[node])
        .map((at) => ({ link: links[at], to: farEnd(links[at], nodes[node]) }));
      nextHops.set(nodes[node], hops);
      distances.set(nodes[node], distance[node]);
      return false;
    });
    return { nextHops, distances };
  };
  const known = new Map<string, MetricRoutes>();
  return (destinations) => {
    const key = JSON.stringify(destinations);
    if (!known.has(key)) known.set(key, toNearest(destinations.map(routesTo)));
    return known.get(key)!;
  };
}

function toNearest(each: readonly MetricRoutes[]): MetricRoutes {
  const nextHops = new Map<string, NextHop[]>();
  const distances = new Map<string, number>();
  const offers = each
    .flatMap((routes) =>
      [...routes.distances].map(([node, distance]) => ({ node, distance, routes })),
    )
    .sort((left, right) => left.distance - right.distance);
  for (const { node, distance, routes } of offers) {
    if (distance > (distances.get(node) ?? Infinity)) continue;
    const known = nextHops.get(node) ?? [];
    const further = routes.nextHops
      .get(node)!
      .filter(({ link }) => !known.some((it) => it.link === link));
    nextHops.set(node, [...known, ...further]);
    distances.set(node, distance);
  }
  return { nextHops, distances };
}

/** For each node on the way from a source, the share of its traffic that comes by. */
export function sharesFrom(source: string, share: number, nextHops: NextHops): Map<string, number> {
  const arrived = new Map([[source, share]]);
  for (const [from, next] of [...nextHops].reverse()) {
    if (!arrived.has(from)) continue;
    const each = arrived.get(from)! / next.length;
    for (const { to } of next) arrived.set(to, (arrived.get(to) ?? 0) + each);
  }
  return arrived;
}

function farEnd({ a, b }: TraceableLink, node: string): string {
  return node === a ? b : a;
}
