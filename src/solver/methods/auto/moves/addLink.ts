import type { Move } from './move.js';

/** Joins a node to one nearby, with any technology. */
export const addLink: Move = {
  name: 'add',
  frequency: 2,
  propose(proposal) {
    const { technologies } = proposal.candidates.problem;
    if (technologies.length === 0) return false;
    const near = proposal.random.next() < 0.5 ? proposal.anyLink() : null;
    const from = near ? proposal.eitherEnd(near) : proposal.anyNode();
    const capacityMbps =
      proposal.random.next() < 0.5 ? 0 : proposal.random.pick(technologies).capacityMbps;
    return proposal.join(from, proposal.neighbourOf(from), capacityMbps);
  },
};
