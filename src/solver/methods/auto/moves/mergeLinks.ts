import { otherEnd } from './proposal.js';
import type { Move } from './move.js';

/** a-c and c-b become a-b. The larger of the two may stay, with what it has over. */
export const mergeLinks: Move = {
  name: 'merge',
  frequency: 2,
  propose(draft) {
    const joint = draft.anyJoint();
    if (!joint) return false;
    const { first, second, node } = joint;
    const capacityMbps = Math.min(first.capacityMbps, second.capacityMbps);
    return (
      draft.relieve(first, capacityMbps) &&
      draft.relieve(second, capacityMbps) &&
      draft.join(otherEnd(first, node), otherEnd(second, node), capacityMbps)
    );
  },
};
