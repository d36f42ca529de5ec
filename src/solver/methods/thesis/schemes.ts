/** The four schemes of section 6.4. Each leaves its result in `best`. */
import type { Scheme } from '../../../model/solving.js';
import { isCheaper } from '../../core/costModel.js';
import type { Solution } from './construction/greedyCheck.js';
import { LOCAL_SEARCHES, type NeighbourhoodSearch } from './neighbourhoodSearch.js';
import type { LocalSearch } from './searches/localSearch.js';

/** The thesis's MaxIter. */
const MOST_ROUNDS = 10;
/** How many passes over all six neighbourhoods may gain nothing before a shaking scheme ends. */
const IDLE_PASSES = { reduced: 200, basic: 30, general: 10 };

export const RUN_SCHEME: Readonly<Record<Scheme, (vns: NeighbourhoodSearch) => void>> = {
  VND: (vns) => void descendAll(vns, vns.best),
  REDUCED_VNS: (vns) => shakeInTurn(vns, IDLE_PASSES.reduced, (shaken) => shaken),
  BASIC_VNS: (vns) =>
    shakeInTurn(vns, IDLE_PASSES.basic, (shaken, search) => vns.descend(search, shaken)),
  GENERAL_VNS: (vns) => shakeInTurn(vns, IDLE_PASSES.general, (shaken) => descendAll(vns, shaken)),
};

/** Pseudocode 2. A round gives each search one turn, and any gain starts another. */
function descendAll(vns: NeighbourhoodSearch, start: Solution): Solution {
  let solution = start;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = solution;
    for (const search of LOCAL_SEARCHES) solution = vns.descend(search, solution);
    if (solution === before) break;
  }
  return solution;
}

/** Pseudocodes 3 to 5, which differ only in how they improve a shaken solution. */
function shakeInTurn(
  vns: NeighbourhoodSearch,
  idlePasses: number,
  improve: (shaken: Solution, search: LocalSearch) => Solution,
): void {
  let solution = vns.best;
  let idleShakes = 0;
  while (idleShakes < idlePasses * LOCAL_SEARCHES.length && !vns.exhausted) {
    const search = LOCAL_SEARCHES[idleShakes % LOCAL_SEARCHES.length];
    const candidate = improve(vns.shake(search, solution), search);
    if (isCheaper(candidate.cost, solution.cost)) [solution, idleShakes] = [candidate, 0];
    else idleShakes++;
  }
}
