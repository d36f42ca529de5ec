import { otherEnd } from '../../../../model/graph/graph.js';
import type { Move } from './move.js';

/** a-b and c-d become a-c and b-d, with c near a. */
export const exchangeEnds: Move = {
  name: 'exchange ends',
  frequency: 2,
  propose(proposal) {
    const first = proposal.anyLink();
    if (!first) return false;
    const a = proposal.eitherEnd(first);
    const c = proposal.neighbourOf(a);
    const second = proposal.linkAt(c);
    return (
      second !== null &&
      proposal.remove(first) &&
      proposal.remove(second) &&
      proposal.join(a, c, first.capacityMbps) &&
      proposal.join(otherEnd(first, a), otherEnd(second, c), second.capacityMbps)
    );
  },
};
