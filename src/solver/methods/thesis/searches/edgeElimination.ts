import type { LocalSearch } from './localSearch.js';

/** Section 8.2: the link goes. */
export const edgeElimination: LocalSearch = {
  name: 'edge elimination',
  reconstructs: true,
  replacements: ({ link }, { problem }) => (problem.edges[link.edge].forced ? [] : [[]]),
};
