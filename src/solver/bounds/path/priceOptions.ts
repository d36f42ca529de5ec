import type { EdgeOption } from '../../core/linkOptions.js';
import type { LinearisedProblem } from '../linearisedProblem.js';
import type { Rounds } from '../relaxation.js';
import type { PricedPath, ReducedCosts } from './reducedCosts.js';

/** Paths tried for one option before its floor stands in for its least reduced cost. */
const MOST_PATHS = 12;
/** Operations in pricing between two yields. */
const WORK_PER_ROUND = 5e6;

/** For each potential edge: its cheapest link, and a floor under every way to fill it or leave it. */
export function* priceOptions(
  { problem, costUnit }: LinearisedProblem,
  options: readonly EdgeOption[],
  prices: ReducedCosts,
): Rounds<{ edgeFloors: number[]; cheapest: PricedPath[] }> {
  const edgeFloors: number[] = problem.edges.map(({ forced }) => (forced ? Infinity : 0));
  const cheapest = new Map<number, PricedPath>();
  let work = 0;
  for (const option of options) {
    const { edge } = option;
    let tried = 0;
    for (const priced of prices.paths(option)) {
      work += prices.work * (tried === 0 ? 1 : priced.link.path.length);
      if (priced.reducedCost < edgeFloors[edge]) edgeFloors[edge] = priced.reducedCost;
      if (priced.reducedCost < (cheapest.get(edge)?.reducedCost ?? Infinity))
        cheapest.set(edge, priced);
      if (priced.floor < edgeFloors[edge] - 1e-7 * costUnit && ++tried < MOST_PATHS) continue;
      edgeFloors[edge] = Math.min(edgeFloors[edge], priced.floor);
      break;
    }
    if (work < WORK_PER_ROUND) continue;
    yield { work };
    work = 0;
  }
  yield { work };
  return { edgeFloors, cheapest: [...cheapest.values()] };
}
