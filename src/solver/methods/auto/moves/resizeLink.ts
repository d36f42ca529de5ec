import type { Move } from './move.js';

/** Gives a link the next size up or down. */
export const resizeLink: Move = {
  name: 'resize',
  frequency: 2,
  propose(proposal) {
    const link = proposal.anyLink();
    return link !== null && proposal.step(link, proposal.random.next() < 0.5 ? 1 : -1);
  },
};
