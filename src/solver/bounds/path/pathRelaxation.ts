import type { LinearisedProblem, PathOption } from '../linearisedProblem.js';
import type { BoundContext, Rounds } from '../relaxation.js';
import { branchAndCut, type IntegerModel } from '../tree/branchAndCut.js';
import { integerSumOf, placeSums } from '../tree/integerSum.js';
import { pathProgram, type PricedProgram } from './pathProgram.js';
import { restrictLinks } from './restrictLinks.js';

/** Sizes of the integer models, in links, tried in turn. */
const MODEL_SIZES = [400, 1600, 6400];

/** Links, at most one on each potential edge, must cover every cut of the nodes. */
export function* pathRelaxation(context: BoundContext): Rounds {
  const priced = yield* pathProgram(context);
  if (!priced) return;
  for (const size of MODEL_SIZES) {
    const { links, validBelow } = yield* restrictLinks(context, priced, size);
    let bound = 0;
    for (const round of branchAndCut(context, integerModel(context.linearised, priced, links))) {
      bound = Math.max(bound, round.bound ?? 0);
      yield { ...round, bound: Math.min(bound, validBelow) };
      if (bound > validBelow) break;
    }
    if (bound <= validBelow) return;
  }
}

function integerModel(
  linearised: LinearisedProblem,
  { model, separator, cuts }: PricedProgram,
  links: readonly PathOption[],
): IntegerModel {
  const columns = [...links.map((link) => model.columnOf(link)), ...model.columns];
  const places = links.map(({ edge, a, b, path }) => {
    return [...path.map((span) => `span ${span}`), `node ${a}`, `node ${b}`, `edge ${edge}`];
  });
  const { linkCounts, capacities } = placeSums(linearised, columns, places);
  return {
    columns,
    sideRows: model.sideRows,
    separator,
    cuts,
    fineSums: columns.map((_, column) => integerSumOf(columns, { indices: [column], values: [1] })),
    broadSums: linkCounts,
    roundedSums: capacities,
    linksOf: (values) =>
      links.filter((_, column) => values[column] > 0).map((link) => ({ ...link, members: 1 })),
  };
}
