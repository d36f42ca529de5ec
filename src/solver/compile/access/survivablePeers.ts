import { ComponentsAfterLoss } from '../../../model/graph/componentsAfterLoss.js';
import { bridges, components } from '../../../model/graph/connectivity.js';
import { Graph } from '../../../model/graph/graph.js';
import { edgeOptions, hasLimitedReach, reaches } from '../../core/linkOptions.js';
import type { Edge } from '../../core/problem.js';
import type { IndexedNetwork } from '../indexNetwork.js';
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
  const partings = partingsOf(indexed, graph, outages);
  const canStayJoined = (a: number, b: number): boolean =>
    robustPart[a] === robustPart[b] &&
    partings.every(({ outage, part }) => part[a] === part[b] || excuses(indexed, outage, { a, b }));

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

/** The outages that may part live nodes, each with the groups that edges can still join. */
function partingsOf(
  { stationOf }: IndexedNetwork,
  graph: Graph,
  outages: readonly Outage[],
): { outage: Outage; part: ArrayLike<number> }[] {
  const parts = new ComponentsAfterLoss(graph);
  return outages.flatMap((outage, at) => {
    const { islands, deadNodes } = outage;
    if (at > 0 && islands === outages[0].islands && deadNodes.size === 0) return [];
    const lost = [...deadNodes].flatMap((node) => [...graph.edgesAt(node)]);
    graph.edges.forEach(({ a, b }, edge) => {
      if (islands[stationOf[a]] !== islands[stationOf[b]]) lost.push(edge);
    });
    const part = parts.without(lost);
    const isSame = part.every((label, node) => label === parts.intact[node] || deadNodes.has(node));
    return isSame ? [] : { outage, part };
  });
}

function edgesWithinReach(indexed: IndexedNetwork): Edge[] {
  const { edges, technologies, fibre, stationOf } = indexed;
  if (!technologies.some(hasLimitedReach)) return [...edges];
  const kmFrom = stationOf.map((station) => fibre.distancesFrom(station));
  return edges.filter(({ a, b }, edge) =>
    edgeOptions(indexed, edge).some((option) => reaches(option, kmFrom[a][stationOf[b]])),
  );
}

/** Whether a link on the edge must use a span whose cut is selected and not excused. */
function canBeCut({ network, fibre, stationOf }: IndexedNetwork, { a, b }: Edge): boolean {
  const { surviveSpanCuts, planAroundBridges } = network.settings;
  if (!surviveSpanCuts) return false;
  const harmless = new Set(planAroundBridges ? bridges(fibre.graph) : []);
  const labels = components(fibre.graph, (span) => harmless.has(span));
  return labels[stationOf[a]] !== labels[stationOf[b]];
}
