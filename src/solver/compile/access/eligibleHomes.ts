import { DisjointSets } from '../../../model/graph/disjointSets.js';
import { hasSize } from '../../../model/inputs/traffic.js';
import type { DataNode } from '../../../model/inputs/types.js';
import { positionsOf, type IndexedNetwork } from '../indexNetwork.js';
import type { Outage } from '../outages.js';
import { survivablePeers } from './survivablePeers.js';

/**
 * The edge nodes that may serve an access node. A home becomes fixed, so it must be able to stay
 * connected to the edge nodes that the access node's traffic leads to. Where there are none, it
 * must belong to the largest survivable backbone of fixed nodes, or else of any nodes, within reach.
 */
export function eligibleHomes(
  indexed: IndexedNetwork,
  outages: readonly Outage[],
): (access: DataNode) => number[] {
  const { network, edgeNodes, indexOf, stationOf } = indexed;
  const peersOf = survivablePeers(indexed, outages);
  const position = positionsOf(network.dataNodes.map(({ key }) => key));
  const talking = new DisjointSets(position.size);
  const rows = network.traffic.filter(hasSize);
  for (const { a, b } of rows) talking.join(position.get(a)!, position.get(b)!);
  for (const { key, homes } of network.dataNodes) {
    for (const home of homes) talking.join(position.get(key)!, position.get(home)!);
  }
  const busy = new Set(rows.flatMap(({ a, b }) => [a, b]));
  const { islands } = outages[0];

  return (access) => {
    const island = islands[indexOf.station.get(access.station)!];
    const reachable = [...edgeNodes.keys()].filter((node) => islands[stationOf[node]] === island);
    const partners = reachable.filter((node) =>
      talking.together(position.get(access.key)!, position.get(edgeNodes[node].key)!),
    );
    const fixed = reachable.filter(
      (node) => edgeNodes[node].fixed || busy.has(edgeNodes[node].key),
    );
    const anchors = [partners, fixed].find((nodes) => nodes.length > 0) ?? reachable;
    return anchors
      .map(peersOf)
      .reduce((largest, peers) => (peers.length > largest.length ? peers : largest), []);
  };
}
