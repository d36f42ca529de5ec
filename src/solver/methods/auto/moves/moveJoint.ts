import { otherEnd } from '../../../../model/graph/graph.js';
import type { Move } from './move.js';

/** a-c and c-b become a-d and d-b: two links in series meet at another node. */
export const moveJoint: Move = {
  name: 'move joint',
  frequency: 2,
  propose(proposal) {
    const joint = proposal.anyJoint();
    if (!joint) return false;
    const { first, second, node } = joint;
    const nearby = proposal.neighbourOf(proposal.eitherEnd(first));
    return (
      proposal.remove(first) &&
      proposal.remove(second) &&
      proposal.join(otherEnd(first, node), nearby, first.capacityMbps) &&
      proposal.join(nearby, otherEnd(second, node), second.capacityMbps)
    );
  },
};
