import type { LinkLoads } from '../core/linkLoads.js';
import type { Routing, TunnelPath } from '../core/plan.js';

/**
 * The re-routes of one scenario, in demand order, after every tunnel that could return alone to its
 * nominal path has done so. One that returns may make room for another.
 * @param loads Over the plan's links.
 */
export function necessaryMoves(
  loads: LinkLoads,
  { nominal, rerouted }: Routing,
  scenario: number,
): Map<number, TunnelPath> {
  const { graph, traffic, problem } = loads;
  loads.enter(problem.scenarios[scenario]);
  const moves = new Map([...rerouted[scenario]].sort(([left], [right]) => left - right));
  const couldReturn = [...moves.keys()].filter((demand) =>
    nominal[demand].every((edge) => graph.isLive(edge)),
  );
  if (couldReturn.length === 0) return moves;
  loads.carry(
    nominal.map((path, demand) => (traffic.isExcused[demand] ? null : (moves.get(demand) ?? path))),
  );
  for (let before = Infinity; moves.size < before;) {
    before = moves.size;
    for (const demand of couldReturn) {
      const detour = moves.get(demand);
      if (!detour) continue;
      loads.remove(demand, detour);
      if (loads.addIfFits(demand, nominal[demand])) moves.delete(demand);
      else loads.add(demand, detour);
    }
  }
  return moves;
}
