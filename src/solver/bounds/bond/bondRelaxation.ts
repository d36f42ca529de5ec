import { CutSpace } from '../cutSets/cutSpace.js';
import { InequalitySeparator } from '../cutSets/separator.js';
import type { BoundContext, Rounds } from '../relaxation.js';
import { branchAndCut } from '../tree/branchAndCut.js';
import { placeSums } from '../tree/integerSum.js';
import { assembleLinks } from './assembleLinks.js';
import { bondModel } from './bondModel.js';

/** Whole modules on the spans must cover every cut of the fibre. */
export function* bondRelaxation(context: BoundContext): Rounds {
  const { linearised } = context;
  const model = bondModel(linearised);
  const places = model.modules.map(({ span }) => [`span ${span}`]);
  const { memberCounts, capacities } = placeSums(linearised, model.columns, places);
  yield* branchAndCut(context, {
    ...model,
    separator: new InequalitySeparator(new CutSpace(linearised, 'stations')),
    cuts: [],
    fineSums: memberCounts,
    broadSums: [],
    roundedSums: capacities,
    linksOf: (values) => assembleLinks(linearised.problem, model, values.map(Math.round)),
  });
}
