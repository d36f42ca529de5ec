import { otherEnd } from './draft.js';
import type { Move } from './move.js';

/** a-c and c-b become a-d and d-b: two links in series meet at another node. */
export const moveJoint: Move = {
  name: 'move joint',
  frequency: 2,
  propose(draft) {
    const first = draft.anyLink();
    if (!first) return false;
    const middle = draft.eitherEnd(first);
    const second = draft.linkAt(middle)!;
    const joint = draft.neighbourOf(draft.eitherEnd(first));
    return (
      draft.remove(first) &&
      draft.remove(second) &&
      draft.join(otherEnd(first, middle), joint, first.capacityMbps) &&
      draft.join(joint, otherEnd(second, middle), second.capacityMbps)
    );
  },
};
