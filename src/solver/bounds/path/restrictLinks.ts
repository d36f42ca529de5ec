import { MinHeap } from '../../../model/graph/minHeap.js';
import type { RoutedLink } from '../linearisedProblem.js';
import type { Proof, Relaxation } from '../relaxation.js';
import type { PricedProgram } from './pathProgram.js';

/**
 * The links that add least to the linear bound. A design with any other link costs at least
 * `validBelow`.
 */
export function* shortlist(
  proof: Proof,
  { options, prices, edgeFloors, bound }: PricedProgram,
  size: number,
): Relaxation<{ links: RoutedLink[]; validBelow: number }> {
  const streams = options.map((option) => prices.offers(option));
  const heads = new Map<number, { link: RoutedLink; price: number }>();
  const queue = new MinHeap(options.length);
  const advance = (at: number): void => {
    const { value: offer } = streams[at].next();
    if (!offer) return;
    heads.set(at, offer);
    queue.push(at, bound + offer.floor - edgeFloors[offer.link.edge]);
  };
  const links: RoutedLink[] = [];
  for (const at of options.keys()) {
    advance(at);
    if (at % 100 === 99) yield { work: 100 * prices.work };
  }
  for (let taken = 1; taken <= size && queue.size > 0; taken++) {
    if (queue.leastPriority > proof.upperBound) break;
    const at = queue.pop();
    const { link, price } = heads.get(at)!;
    if (price < Infinity) links.push(link);
    advance(at);
    if (taken % 20 === 0) yield { work: 100 * prices.work };
  }
  return { links, validBelow: queue.size > 0 ? queue.leastPriority : Infinity };
}
