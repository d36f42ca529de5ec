import { otherEnd } from './proposal.js';
import type { Move } from './move.js';

/** a-c and c-b become a-d and d-b: two links in series meet at another node. */
export const moveJoint: Move = {
  name: 'move joint',
  frequency: 2,
  propose(draft) {
    const joint = draft.anyJoint();
    if (!joint) return false;
    const { first, second, node } = joint;
    const nearby = draft.neighbourOf(draft.eitherEnd(first));
    return (
      draft.remove(first) &&
      draft.remove(second) &&
      draft.join(otherEnd(first, node), nearby, first.capacityMbps) &&
      draft.join(nearby, otherEnd(second, node), second.capacityMbps)
    );
  },
};
