import type { Move } from './move.js';

/** Does without a link. */
export const dropLink: Move = {
  name: 'drop',
  frequency: 1,
  propose(draft) {
    const link = draft.anyLink();
    return link !== null && draft.remove(link);
  },
};
