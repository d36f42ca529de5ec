import type { Move } from './move.js';

/** Lays a link along other fibre: another of its edge's candidate paths. */
export const repathLink: Move = {
  name: 'repath',
  frequency: 1,
  propose(proposal) {
    const link = proposal.anyLink();
    const candidate = link && proposal.pathFor(link.edge);
    return (
      candidate !== null && proposal.replace(link!, proposal.sized(candidate, link!.capacityMbps))
    );
  },
};
