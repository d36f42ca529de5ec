import type { LinkOption, Outline } from '../linearisedProblem.js';
import type { Relaxation } from '../relaxation.js';
import type { LinkPrices, Offer } from './reducedCosts.js';

/** Routes tried for one option before its floor stands in for its lowest price. */
const MOST_OFFERS = 12;
/** Operations in pricing between two yields. */
const WORK_PER_ROUND = 5e6;

/** For each potential edge: its cheapest offer, and a floor under every way to fill it or leave it. */
export function* priceOptions(
  { problem }: Outline,
  options: readonly LinkOption[],
  prices: LinkPrices,
): Relaxation<{ edgeFloors: number[]; cheapest: Offer[] }> {
  const edgeFloors: number[] = problem.edges.map(({ forced }) => (forced ? Infinity : 0));
  const cheapest = new Map<number, Offer>();
  let work = 0;
  for (const option of options) {
    const { edge } = option;
    let tried = 0;
    for (const offer of prices.offers(option)) {
      work += prices.work * (tried === 0 ? 1 : offer.link.route.length);
      if (offer.price < edgeFloors[edge]) edgeFloors[edge] = offer.price;
      if (offer.price < (cheapest.get(edge)?.price ?? Infinity)) cheapest.set(edge, offer);
      if (offer.floor < edgeFloors[edge] - 1e-7 && ++tried < MOST_OFFERS) continue;
      edgeFloors[edge] = Math.min(edgeFloors[edge], offer.floor);
      break;
    }
    if (work < WORK_PER_ROUND) continue;
    yield { work };
    work = 0;
  }
  yield { work };
  return { edgeFloors, cheapest: [...cheapest.values()] };
}
