import { CutSpace } from '../cutSets/cutSpace.js';
import { InequalitySeparator } from '../cutSets/separator.js';
import type { BoundContext, Rounds } from '../relaxation.js';
import { branchAndCut } from '../tree/branchAndCut.js';
import { placeSums } from '../tree/integerSum.js';
import { assembleLinks } from './assembleLinks.js';
import { bondModel } from './bondModel.js';
import { findSections } from './sections.js';

/** Whole modules on the sections must cover every cut of the fibre. */
export function* bondRelaxation(context: BoundContext): Rounds {
  const { linearised } = context;
  const sections = findSections(linearised);
  const model = bondModel(linearised, sections);
  const places = model.modules.map(({ section }) => [`section ${section.spans[0]}`]);
  const { memberCounts, capacities } = placeSums(linearised, model.columns, places);
  yield* branchAndCut(context, {
    ...model,
    separator: new InequalitySeparator(new CutSpace(linearised, sections)),
    cuts: [],
    fineSums: memberCounts,
    broadSums: [],
    roundedSums: capacities,
    linksOf: (values) => assembleLinks(linearised.problem, model, values.map(Math.round)),
  });
}
