import { samePath } from '../core/costModel.js';
import type { Plan, Problem, TunnelPath } from '../core/problem.js';
import { ScenarioLoads } from '../core/linkLoads.js';

/**
 * The plan's re-routes in one scenario, in demand order, after every tunnel that could return alone
 * to its nominal path has done so. One that returns may make room for another.
 */
export function necessaryMoves(
  problem: Problem,
  { links, routing: { nominal, rerouted } }: Pick<Plan, 'links' | 'routing'>,
  scenario: number,
): Map<number, TunnelPath> {
  const excused = new Set(problem.scenarios[scenario].excused);
  const moves = new Map(
    [...rerouted[scenario]]
      .filter(([demand, path]) => !excused.has(demand) && !samePath(path, nominal[demand]))
      .sort(([left], [right]) => left - right),
  );
  if (moves.size === 0) return moves;

  const loads = new ScenarioLoads(problem, links, problem.scenarios[scenario]);
  const couldReturn = [...moves.keys()].filter((demand) =>
    nominal[demand].every((edge) => loads.isAlive(edge)),
  );
  if (couldReturn.length === 0) return moves;
  nominal.forEach((path, demand) => {
    if (!excused.has(demand)) loads.add(demand, moves.get(demand) ?? path);
  });
  for (let before = Infinity; moves.size < before;) {
    before = moves.size;
    for (const demand of couldReturn) {
      const detour = moves.get(demand);
      if (!detour) continue;
      const newHops = nominal[demand].filter((edge) => !detour.includes(edge));
      if (!loads.hasRoom(demand, newHops)) continue;
      loads.remove(demand, detour);
      loads.add(demand, nominal[demand]);
      moves.delete(demand);
    }
  }
  return moves;
}
