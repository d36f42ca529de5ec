import { otherEnd } from './proposal.js';
import type { Move } from './move.js';

/** a-b and c-d become a-c and b-d, with c near a. */
export const exchangeEnds: Move = {
  name: 'exchange ends',
  frequency: 2,
  propose(draft) {
    const first = draft.anyLink();
    if (!first) return false;
    const a = draft.eitherEnd(first);
    const c = draft.neighbourOf(a);
    const second = draft.linkAt(c);
    return (
      second !== null &&
      draft.remove(first) &&
      draft.remove(second) &&
      draft.join(a, c, first.capacityMbps) &&
      draft.join(otherEnd(first, a), otherEnd(second, c), second.capacityMbps)
    );
  },
};
