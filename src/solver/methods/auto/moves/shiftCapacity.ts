import type { Move } from './move.js';

/** Takes one size off a link, and puts capacity between two nodes nearby or anywhere. */
export const shiftCapacity: Move = {
  name: 'shift capacity',
  frequency: 3,
  propose(proposal) {
    const link = proposal.anyLink();
    if (!link) return false;
    if (!proposal.step(link, -1)) proposal.remove(link);
    const end = proposal.eitherEnd(link);
    const from = proposal.random.next() < 0.5 ? end : proposal.neighbourOf(end);
    if (proposal.random.next() < 0.5) return proposal.join(from, proposal.neighbourOf(from), 0);
    const other = proposal.linkAt(from);
    return other !== null && proposal.step(other, 1);
  },
};
