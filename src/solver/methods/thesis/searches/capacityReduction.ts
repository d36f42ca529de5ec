import type { LocalSearch } from './localSearch.js';

/** Section 8.7: the link goes down one step, to the largest technology that costs less. */
export const capacityReduction: LocalSearch = {
  name: 'capacity reduction',
  reconstructs: false,
  replacements: ({ link }) => {
    const smaller = link.candidate.below(link);
    return smaller ? [[smaller]] : [];
  },
};
