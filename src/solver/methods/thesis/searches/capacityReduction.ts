import { linkChoices } from '../construction/linkChoices.js';
import { linkCost } from '../../../core/costModel.js';
import type { LocalSearch } from './localSearch.js';

/** Section 8.7: the link goes down one step, to the largest technology that costs less. */
export const capacityReduction: LocalSearch = {
  name: 'capacity reduction',
  reconstructs: false,
  replacements({ link }, { problem }) {
    const cost = linkCost(problem, link);
    const choices = linkChoices(problem, link.edge, link.path);
    const smaller = choices.find((choice) => linkCost(problem, choice) < cost);
    return smaller ? [[smaller]] : [];
  },
};
