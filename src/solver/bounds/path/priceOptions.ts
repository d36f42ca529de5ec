import type { EdgeOption } from '../../core/linkOptions.js';
import type { LinearisedProblem } from '../linearisedProblem.js';
import type { Rounds } from '../relaxation.js';
import type { PricedPath, ReducedCosts } from './reducedCosts.js';

/** Where the search for an option's cheapest path gives up: the paths tried before a floor stands in. */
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
  const offer = (priced: PricedPath): void => {
    const { edge } = priced.link;
    edgeFloors[edge] = Math.min(edgeFloors[edge], priced.reducedCost);
    if (priced.reducedCost < (cheapest.get(edge)?.reducedCost ?? Infinity))
      cheapest.set(edge, priced);
  };
  for (const option of options) {
    const { edge } = option;
    let tried = 0;
    for (const priced of prices.paths(option)) {
      work += prices.work * (tried === 0 ? 1 : priced.link.path.length);
      offer(priced);
      const mayBeBeaten = priced.floor < edgeFloors[edge] - 1e-7 * costUnit;
      if (mayBeBeaten && tried === 0) {
        const search = prices.cheapest(option, edgeFloors[edge]);
        work += search.work;
        if (search.priced) offer(search.priced);
        if (search.isComplete) break;
      }
      if (mayBeBeaten && ++tried < MOST_PATHS) continue;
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
