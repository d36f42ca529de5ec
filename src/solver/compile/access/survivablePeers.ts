import { bridges, components } from '../../../model/graph/connectivity.js';
import { Dijkstra } from '../../../model/graph/dijkstra.js';
import { Graph } from '../../../model/graph/graph.js';
import type { Edge } from '../../core/problem.js';
import { LENGTH_TOLERANCE_KM, type IndexedNetwork } from '../indexNetwork.js';
import { excuses, type Outage } from '../outages.js';

/**
 * For an edge node, the edge nodes (itself included) that the potential edges might keep it
 * connected to in every scenario. No design can do so for a node that is left out.
 */
export function survivablePeers(
  indexed: IndexedNetwork,
  outages: readonly Outage[],
): (node: number) => number[] {
  const { stationOf } = indexed;
  const edges = edgesWithinReach(indexed);
  const graph = new Graph(stationOf.length, edges);
  const fragile = new Set(bridges(graph).filter((edge) => canBeCut(indexed, edges[edge])));
  const robustPart = components(graph, (edge) => !fragile.has(edge));
  const partsIn = outages.map(({ islands, deadStations }) =>
    components(graph, (edge) => {
      const [from, to] = [stationOf[edges[edge].a], stationOf[edges[edge].b]];
      return islands[from] === islands[to] && !deadStations.has(from);
    }),
  );
  const canStayJoined = (a: number, b: number): boolean =>
    robustPart[a] === robustPart[b] &&
    partsIn.every((part, at) => part[a] === part[b] || excuses(indexed, outages[at], { a, b }));

  const known = new Map<number, number[]>();
  return (node) => {
    if (!known.has(node)) {
      known.set(
        node,
        [...stationOf.keys()].filter((other) => canStayJoined(node, other)),
      );
    }
    return known.get(node)!;
  };
}

function edgesWithinReach({
  edges,
  technologies,
  fibre,
  spans,
  stationOf,
}: IndexedNetwork): Edge[] {
  const longestReach = Math.max(0, ...technologies.map(({ reachKm }) => reachKm));
  if (longestReach === Infinity) return [...edges];
  const dijkstra = new Dijkstra(fibre);
  const spanKm = spans.map(({ km }) => km);
  const kmFrom = stationOf.map((station) => dijkstra.distancesFrom(station, spanKm));
  return edges.filter(
    ({ a, b, existing }) =>
      existing || kmFrom[a][stationOf[b]] <= longestReach + LENGTH_TOLERANCE_KM,
  );
}

/** Whether a link on the edge must use a span whose cut is selected and not excused. */
function canBeCut({ network, fibre, stationOf }: IndexedNetwork, { a, b }: Edge): boolean {
  const { surviveSpanCuts, planAroundBridges } = network.settings;
  if (!surviveSpanCuts) return false;
  const harmless = new Set(planAroundBridges ? bridges(fibre) : []);
  const labels = components(fibre, (span) => harmless.has(span));
  return labels[stationOf[a]] !== labels[stationOf[b]];
}
