import type { LocalSearch } from './localSearch.js';

/** Section 8.7: the link goes down one step, to the largest technology that costs less. */
export const capacityReduction: LocalSearch = {
  name: 'capacity reduction',
  reconstructs: false,
  replacements: ({ link: { candidate, size } }) =>
    size > 0 ? [[candidate.options[size - 1]]] : [],
};
