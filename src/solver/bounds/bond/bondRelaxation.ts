import { CutSpace } from '../cutSets/cutSpace.js';
import { Separator } from '../cutSets/separator.js';
import type { Proof, Relaxation } from '../relaxation.js';
import { branchAndCut } from '../tree/branchAndCut.js';
import { capacityTallies, countTallies } from '../tree/integerSum.js';
import { assembleLinks } from './assembleLinks.js';
import { bondModel } from './bondModel.js';

/** Whole modules on the trunks must cover every cut of the fibre. */
export function* bondRelaxation(proof: Proof): Relaxation {
  const { outline } = proof;
  const model = bondModel(outline);
  const placements = model.modules.map(({ trunk, technology }, column) => ({
    column,
    technology,
    places: [`trunk ${trunk}`],
  }));
  yield* branchAndCut(proof, {
    ...model,
    separator: new Separator(new CutSpace(outline, 'junctions')),
    cuts: [],
    fineTallies: countTallies(outline, model.columns, placements),
    broadTallies: [],
    roundedTallies: capacityTallies(outline, model.columns, placements),
    linksOf: (counts) => assembleLinks(outline, model, counts),
  });
}
