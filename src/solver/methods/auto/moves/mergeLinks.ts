import { otherEnd } from '../../../../model/graph/graph.js';
import type { Move } from './move.js';

/** a-c and c-b become a-b. The larger of the two may stay, with what it has over. */
export const mergeLinks: Move = {
  name: 'merge',
  frequency: 2,
  propose(proposal) {
    const joint = proposal.anyJoint();
    if (!joint) return false;
    const { first, second, node } = joint;
    const capacityMbps = Math.min(first.capacityMbps, second.capacityMbps);
    return (
      proposal.relieve(first, capacityMbps) &&
      proposal.relieve(second, capacityMbps) &&
      proposal.join(otherEnd(first, node), otherEnd(second, node), capacityMbps)
    );
  },
};
