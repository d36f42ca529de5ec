/** The four schemes of section 6.4. Each leaves its result in the explorer's `best`. */
import type { Scheme } from '../../../model/solving.js';
import type { Solution } from './construction/greedyCheck.js';
import { isCheaper, LOCAL_SEARCHES, type Explorer } from './neighbourhoodSearch.js';
import type { LocalSearch } from './searches/localSearch.js';

/** The thesis's MaxIter. */
const MOST_ROUNDS = 10;
/** How many passes over all six neighbourhoods may gain nothing before a shaking scheme ends. */
const IDLE_PASSES = { reduced: 200, basic: 30, general: 10 };

export const RUN_SCHEME: Readonly<Record<Scheme, (explorer: Explorer) => void>> = {
  VND: (explorer) => void descendAll(explorer, explorer.best),
  REDUCED_VNS: (explorer) => shakeInTurn(explorer, IDLE_PASSES.reduced, (shaken) => shaken),
  BASIC_VNS: (explorer) =>
    shakeInTurn(explorer, IDLE_PASSES.basic, (shaken, search) => explorer.descend(search, shaken)),
  GENERAL_VNS: (explorer) =>
    shakeInTurn(explorer, IDLE_PASSES.general, (shaken) => descendAll(explorer, shaken)),
};

/** Pseudocode 2. A round gives each search one turn, and any gain starts another. */
function descendAll(explorer: Explorer, start: Solution): Solution {
  let solution = start;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = solution;
    for (const search of LOCAL_SEARCHES) solution = explorer.descend(search, solution);
    if (solution === before) break;
  }
  return solution;
}

/** Pseudocodes 3 to 5, which differ only in how they improve a shaken solution. */
function shakeInTurn(
  explorer: Explorer,
  idlePasses: number,
  improve: (shaken: Solution, search: LocalSearch) => Solution,
): void {
  let solution = explorer.best;
  let idleShakes = 0;
  while (idleShakes < idlePasses * LOCAL_SEARCHES.length && !explorer.exhausted) {
    const search = LOCAL_SEARCHES[idleShakes % LOCAL_SEARCHES.length];
    const candidate = improve(explorer.shake(search, solution), search);
    if (isCheaper(candidate, solution)) [solution, idleShakes] = [candidate, 0];
    else idleShakes++;
  }
}
