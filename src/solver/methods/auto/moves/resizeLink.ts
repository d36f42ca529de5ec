import type { Move } from './move.js';

/** Gives a link the next technology up or down. */
export const resizeLink: Move = {
  name: 'resize',
  frequency: 2,
  propose(draft) {
    const link = draft.anyLink();
    return link !== null && draft.step(link, draft.random.next() < 0.5 ? 1 : -1);
  },
};
