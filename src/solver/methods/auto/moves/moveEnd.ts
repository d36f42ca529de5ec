import { otherEnd } from '../../../../model/graph/graph.js';
import type { Move } from './move.js';

/** a-b becomes a-c, with c near a or b. */
export const moveEnd: Move = {
  name: 'move end',
  frequency: 3,
  propose(proposal) {
    const link = proposal.anyLink();
    if (!link) return false;
    const kept = proposal.eitherEnd(link);
    const end = proposal.neighbourOf(proposal.eitherEnd(link));
    if (end === otherEnd(link, kept)) return false;
    return proposal.remove(link) && proposal.join(kept, end, link.capacityMbps);
  },
};
