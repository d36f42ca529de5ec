import type { Move } from './move.js';

/** Lays a link along other fibre: a listed course, or a way round one of its spans. */
export const repathLink: Move = {
  name: 'repath',
  frequency: 1,
  propose(draft) {
    const link = draft.anyLink();
    const course = link && draft.courseFor(link.edge);
    return course !== null && draft.replace(link!, course.holding(link!.capacityMbps));
  },
};
