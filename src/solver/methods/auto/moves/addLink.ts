import type { Move } from './move.js';

/** Joins a node to one nearby, with any technology. */
export const addLink: Move = {
  name: 'add',
  frequency: 2,
  propose(draft) {
    const { technologies } = draft.catalogue.problem;
    if (technologies.length === 0) return false;
    const near = draft.random.next() < 0.5 ? draft.anyLink() : null;
    const from = near ? draft.eitherEnd(near) : draft.anyNode();
    const capacityMbps =
      draft.random.next() < 0.5 ? 0 : draft.random.pick(technologies).capacityMbps;
    return draft.join(from, draft.neighbourOf(from), capacityMbps);
  },
};
