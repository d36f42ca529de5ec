import type { DesignReport } from '../../src/model/design/report.js';
import type { Network } from '../../src/model/inputs/types.js';
import { excessCapacity } from '../../src/model/verify/excessCapacity.js';

/** The nominal tunnels that could take a shorter path alone: Bellman-Ford, with none of the solver's code. */
export function detoursOf(network: Network, { links, tunnels }: DesignReport) {
  const neededMbps = excessCapacity(network.excessCurve);
  const tails = tunnels.map(({ a, links: route }) => {
    let node = a;
    return new Map(
      route.map((at) => {
        const tail = node;
        node = links[at].a === node ? links[at].b : links[at].a;
        return [at, tail];
      }),
    );
  });
  /** The load that leaves `from` over a link, if one tunnel entered it at `tail`. */
  const loadFrom = (from: string, link: number, moved: number, tail: string) => {
    let [committed, excess] = [0, 0];
    tunnels.forEach((tunnel, at) => {
      const entry = at === moved ? tail : tails[at].get(link);
      if (entry === undefined) return;
      committed += entry === from ? tunnel.committedMbps : tunnel.reverseCommittedMbps;
      excess += entry === from ? tunnel.excessMbps : tunnel.reverseExcessMbps;
    });
    return committed + neededMbps(excess);
  };
  return tunnels.flatMap((tunnel, moved) => {
    const arcs = links.flatMap(({ kind, a, b, lengthKm, capacityMbps }, link) =>
      [
        { tail: a, head: b, lengthKm },
        { tail: b, head: a, lengthKm },
      ].filter(
        ({ tail }) =>
          kind === 'BACKBONE' &&
          Math.max(loadFrom(a, link, moved, tail), loadFrom(b, link, moved, tail)) <=
            network.settings.maxUtilization * capacityMbps + 1e-9,
      ),
    );
    const km = new Map(network.dataNodes.map(({ key }) => [key, key === tunnel.a ? 0 : Infinity]));
    for (let round = 0; round < km.size; round++) {
      for (const { tail, head, lengthKm } of arcs) {
        km.set(head, Math.min(km.get(head), km.get(tail) + lengthKm));
      }
    }
    const lengthKm = tunnel.links.reduce((sum, link) => sum + links[link].lengthKm, 0);
    return km.get(tunnel.b) < lengthKm - 1e-6 ? [tunnel.key] : [];
  });
}
