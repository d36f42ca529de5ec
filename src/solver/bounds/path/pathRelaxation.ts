import type { Outline, RoutedLink } from '../linearisedProblem.js';
import type { Proof, Relaxation } from '../relaxation.js';
import { branchAndCut, type IntegerModel } from '../tree/branchAndCut.js';
import { capacityTallies, countTallies, tallyOf } from '../tree/integerSum.js';
import { pathProgram, type PricedProgram } from './pathProgram.js';
import { shortlist } from './restrictLinks.js';

/** Sizes of the integer models, in links, tried in turn. */
const SHORTLIST_SIZES = [400, 1600, 6400];

/** Links, at most one on each potential edge, must cover every cut of the nodes. */
export function* pathRelaxation(proof: Proof): Relaxation {
  const priced = yield* pathProgram(proof);
  if (!priced) return;
  for (const size of SHORTLIST_SIZES) {
    const { links, validBelow } = yield* shortlist(proof, priced, size);
    let bound = 0;
    for (const round of branchAndCut(proof, integerModel(proof.outline, priced, links))) {
      bound = Math.max(bound, round.bound ?? 0);
      yield { ...round, bound: Math.min(bound, validBelow) };
      if (bound > validBelow) break;
    }
    if (bound <= validBelow) return;
  }
}

function integerModel(
  outline: Outline,
  { model, separator, cuts }: PricedProgram,
  links: readonly RoutedLink[],
): IntegerModel {
  const columns = [...links.map((link) => model.columnOf(link)), ...model.columns];
  const placements = links.map(({ edge, route, technology }, column) => {
    const { a, b } = outline.problem.edges[edge];
    const trunks = route.map((trunk) => `trunk ${trunk}`);
    return { column, technology, places: [...trunks, `node ${a}`, `node ${b}`, `edge ${edge}`] };
  });
  return {
    columns,
    sideRows: model.sideRows,
    separator,
    cuts,
    fineTallies: columns.map((_, column) => tallyOf(columns, { indices: [column], values: [1] })),
    broadTallies: countTallies(outline, columns, placements),
    roundedTallies: capacityTallies(outline, columns, placements),
    linksOf: (values) =>
      links.filter((_, column) => values[column] > 0).map((link) => outline.planned(link)),
  };
}
