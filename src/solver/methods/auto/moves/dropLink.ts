import type { Move } from './move.js';

/** Does without a link. */
export const dropLink: Move = {
  name: 'drop',
  frequency: 1,
  propose(proposal) {
    const link = proposal.anyLink();
    return link !== null && proposal.remove(link);
  },
};
