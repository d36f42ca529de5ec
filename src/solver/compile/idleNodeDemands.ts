import { DisjointSets } from '../../model/graph/disjointSets.js';
import { NO_TRAFFIC } from '../../model/inputs/traffic.js';
import { hasChoice, nodesOfEnds } from '../core/demandEnds.js';
import type { Demand } from '../core/problem.js';
import type { Tunnel } from './compiled.js';
import type { IndexedNetwork } from './indexNetwork.js';
import { excuses, mayExcuse, type Outage } from './outages.js';

interface Obligations {
  /** For each node. */
  readonly fixed: readonly boolean[];
  readonly tunnels: readonly Tunnel[];
  readonly outages: readonly Outage[];
  readonly lostTunnels: readonly (readonly number[])[];
}

/**
 * Demands of no size, each from a fixed node without traffic, that keep those nodes connected to
 * all other fixed nodes. One is added only where a scenario's other demands do not already imply it.
 */
export function idleNodeDemands(
  indexed: IndexedNetwork,
  { fixed, tunnels, outages, lostTunnels }: Obligations,
): Demand[] {
  const busy = new Set(tunnels.flatMap(nodesOfEnds));
  const fixedNodes = [...fixed.keys()].filter((node) => fixed[node]);
  const idleNodes = fixedNodes.filter((node) => !busy.has(node));
  if (idleNodes.length === 0) return [];

  const partners = [...busy, ...idleNodes];
  const demands: Demand[] = [];
  outages.forEach((outage, at) => {
    // It asks what the nominal state does.
    if (at > 0 && !mayExcuse(outage) && lostTunnels[at].length === 0) return;
    const joined = new DisjointSets(fixed.length);
    const lost = new Set(lostTunnels[at]);
    tunnels.forEach((it, at) => lost.has(at) || hasChoice(it) || joined.join(it.a, it.b));
    for (const demand of demands) {
      if (!excuses(indexed, outage, demand)) joined.join(demand.a, demand.b);
    }
    for (const a of idleNodes) {
      for (const b of partners) {
        if (joined.together(a, b) || excuses(indexed, outage, { a, b })) continue;
        joined.join(a, b);
        demands.push({ a, b, ...NO_TRAFFIC, maxKm: Infinity });
      }
    }
  });
  return demands;
}
