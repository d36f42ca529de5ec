import { CutSpace } from '../cutSets/cutSpace.js';
import { InequalitySeparator } from '../cutSets/separator.js';
import type { BoundContext, Relaxation } from '../relaxation.js';
import { branchAndCut } from '../tree/branchAndCut.js';
import { capacitySums, linkCounts } from '../tree/integerSum.js';
import { assembleLinks } from './assembleLinks.js';
import { bondModel } from './bondModel.js';

/** Whole modules on the spans must cover every cut of the fibre. */
export function* bondRelaxation(context: BoundContext): Relaxation {
  const { linearised } = context;
  const model = bondModel(linearised);
  const placements = model.modules.map(({ span, technology }, column) => ({
    column,
    technology,
    places: [`span ${span}`],
  }));
  yield* branchAndCut(context, {
    ...model,
    separator: new InequalitySeparator(new CutSpace(linearised, 'stations')),
    cuts: [],
    fineSums: linkCounts(linearised, model.columns, placements),
    broadSums: [],
    roundedSums: capacitySums(linearised, model.columns, placements),
    linksOf: (counts) => assembleLinks(linearised.problem, model, counts),
  });
}
