import type { BoundContext, Rounds } from '../relaxation.js';
import { branchAndCut } from '../tree/branchAndCut.js';
import { integerModel } from './integerModel.js';
import { pathProgram } from './pathProgram.js';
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
