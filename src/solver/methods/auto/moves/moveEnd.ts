import { otherEnd } from './proposal.js';
import type { Move } from './move.js';

/** a-b becomes a-c, with c near a or b. */
export const moveEnd: Move = {
  name: 'move end',
  frequency: 3,
  propose(draft) {
    const link = draft.anyLink();
    if (!link) return false;
    const kept = draft.eitherEnd(link);
    const end = draft.neighbourOf(draft.eitherEnd(link));
    if (end === otherEnd(link, kept)) return false;
    return draft.remove(link) && draft.join(kept, end, link.capacityMbps);
  },
};
