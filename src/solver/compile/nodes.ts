/** Data nodes as the cost model sees them. */
import { indexByKey } from '../../model/inputs/keys.js';
import type { DataNode } from '../../model/inputs/types.js';
import type { Chassis, Node } from '../core/problem.js';
import { positionsOf, type IndexedNetwork } from './indexNetwork.js';

export function chassisOf({ slots, chassisCost }: DataNode, existingPorts: number[] = []): Chassis {
  return { slots: slots ?? Infinity, chassisCost: chassisCost ?? null, existingPorts };
}

/**
 * @param fixed For each node.
 * @param accessPorts For each node, by technology.
 */
export function nodesOf(
  indexed: IndexedNetwork,
  fixed: readonly boolean[],
  accessPorts: readonly (readonly number[])[] = [],
): Node[] {
  const existingPorts = existingPortsOf(indexed);
  return indexed.edgeNodes.map((row, node) => ({
    station: indexed.stationOf[node],
    routerCost: fixed[node] ? 0 : row.routerCost,
    hasRouter: existingPorts.has(row.key),
    accessPorts: accessPorts[node] ?? [],
    ...chassisOf(row, existingPorts.get(row.key)),
  }));
}

/** By data node. An existing link counts even where its potential edge is forbidden. */
function existingPortsOf({ network, names }: IndexedNetwork): Map<string, number[]> {
  const edges = indexByKey(network.potentialEdges);
  const technologyAt = positionsOf(names.technologies);
  const ports = new Map<string, number[]>();
  for (const { potentialEdge, technology, members = 1 } of network.existingLinks) {
    const { a, b } = edges.get(potentialEdge)!;
    for (const node of [a, b]) {
      if (!ports.has(node))
        ports.set(
          node,
          names.technologies.map(() => 0),
        );
      ports.get(node)![technologyAt.get(technology)!] += members;
    }
  }
  return ports;
}
