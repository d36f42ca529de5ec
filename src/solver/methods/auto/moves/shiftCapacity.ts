import type { Move } from './move.js';

/** Takes one size off a link, and puts capacity between two nodes nearby or anywhere. */
export const shiftCapacity: Move = {
  name: 'shift capacity',
  frequency: 3,
  propose(draft) {
    const link = draft.anyLink();
    if (!link) return false;
    if (!draft.step(link, -1)) draft.remove(link);
    const end = draft.eitherEnd(link);
    const from = draft.random.next() < 0.5 ? end : draft.neighbourOf(end);
    if (draft.random.next() < 0.5) return draft.join(from, draft.neighbourOf(from), 0);
    const other = draft.linkAt(from);
    return other !== null && draft.step(other, 1);
  },
};
