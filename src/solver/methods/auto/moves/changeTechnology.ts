import type { Move } from './move.js';

/** Gives a link as much capacity in another technology, which takes other cards and wavelengths. */
export const changeTechnology: Move = {
  name: 'change technology',
  frequency: 1,
  propose(proposal) {
    const link = proposal.anyLink();
    if (!link) return false;
    const technology = proposal.random.below(proposal.candidates.problem.technologies.length);
    return proposal.replace(link, link.candidate.holding(link.capacityMbps, technology));
  },
};
