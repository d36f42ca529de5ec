import { MinHeap } from '../../../model/graph/minHeap.js';
import type { PathOption } from '../linearisedProblem.js';
import type { BoundContext, Rounds } from '../relaxation.js';
import type { PricedProgram } from './pathProgram.js';

/**
 * The links that add least to the linear bound. A design with link l on edge e costs at least
 * bound + r_l - the least r on e, in reduced costs. `validBelow` is the least such sum of the rest.
 */
export function* restrictLinks(
  context: BoundContext,
  { options, prices, edgeFloors, bound }: PricedProgram,
  size: number,
): Rounds<{ links: PathOption[]; validBelow: number }> {
  const streams = options.map((option) => prices.paths(option));
  const heads = new Map<number, { link: PathOption; reducedCost: number }>();
  const queue = new MinHeap(options.length);
  const advance = (at: number): void => {
    const { value: priced } = streams[at].next();
    if (!priced) return;
    heads.set(at, priced);
    queue.push(at, bound + priced.floor - edgeFloors[priced.link.edge]);
  };
  const links: PathOption[] = [];
  for (const at of options.keys()) {
    advance(at);
    if (at % 100 === 99) yield { work: 100 * prices.work };
  }
  for (let taken = 1; taken <= size && queue.size > 0; taken++) {
    if (queue.leastPriority > context.upperBound) break;
    const at = queue.pop();
    const { link, reducedCost } = heads.get(at)!;
    if (reducedCost < Infinity) links.push(link);
    advance(at);
    if (taken % 20 === 0) yield { work: 100 * prices.work };
  }
  return { links, validBelow: queue.size > 0 ? queue.leastPriority : Infinity };
}
