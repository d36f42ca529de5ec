import type { EdgeOption } from '../../core/linkOptions.js';
import { CutProgram } from '../cutSets/cutProgram.js';
import type { CutRow } from '../cutSets/cutRow.js';
import { CutSpace } from '../cutSets/cutSpace.js';
import { InequalitySeparator } from '../cutSets/separator.js';
import type { SizedOption } from '../linearisedProblem.js';
import type { BoundContext, Rounds } from '../relaxation.js';
import { PathModel } from './pathModel.js';
import { priceOptions } from './priceOptions.js';
import { ReducedCosts, type PricedPath } from './reducedCosts.js';
import { shortestLinks } from './shortestLinks.js';

/** Where the linear rounds ended. */
export interface PricedProgram {
  readonly model: PathModel;
  readonly separator: InequalitySeparator;
  readonly options: readonly EdgeOption[];
  readonly prices: ReducedCosts;
  /** For each potential edge: its part of the bound. */
  readonly edgeFloors: readonly number[];
  readonly bound: number;
  readonly cuts: readonly CutRow[];
}

const MOST_ROUNDS = 5000;
/** The share of the program's optimum that the bound must reach before cuts are added. */
const PRICED_OUT = 0.97;
const MOST_IDLE = 4;
const CUTS_PER_ROUND = 60;
const LINKS_PER_ROUND = 100;
/** Past this many matrix entries, rounds are too slow to be of use. */
const MOST_ENTRIES = 2e6;

/**
 * The linear path relaxation, with links priced in and cuts added in the same rounds. A bundle comes
 * in with its fewest or its most members: every size between is a mix of those two.
 */
export function* pathProgram(context: BoundContext): Rounds<PricedProgram | null> {
  const { linearised } = context;
  const { edges } = linearised.problem;
  const model = new PathModel(linearised);
  const separator = new InequalitySeparator(new CutSpace(linearised));
  const shortest = shortestLinks(linearised);
  const options = shortest.map(({ option }) => option);
  const firstLinks = new Map(
    shortest.map(({ link }) => [link.edge, { ...link, members: link.minMembers }]),
  );
  if (edges.some(({ forced }, edge) => forced && !firstLinks.has(edge))) {
    yield { work: 0, bound: Infinity };
    return null;
  }
  const program = new CutProgram(context, model);
  const known = new Set<string>();
  const addLinks = (links: readonly SizedOption[]): void => {
    for (const link of links) known.add(keyOf(link));
    program.addColumns(links.map((link) => model.columnOf(link, link.members)));
  };
  try {
    addLinks([...firstLinks.values()].filter(({ edge }) => edges[edge].forced));
    for (let round = 0, quiet = 0; round < MOST_ROUNDS; round++) {
      if (program.linear.entryCount >= MOST_ENTRIES) break;
      const solution = yield* program.linear.solve();
      if (!solution || solution.bound === Infinity) break;
      const prices = new ReducedCosts(linearised, model, program.cuts, solution.duals);
      const { edgeFloors, cheapest } = yield* priceOptions(linearised, options, prices);
      const bound = edgeFloors.reduce((total, floor) => total + floor, prices.constant);
      const gainOf = ({ link, reducedCost }: PricedPath): number =>
        solution.duals[link.edge] - reducedCost;
      const entering = cheapest
        .filter((it) => gainOf(it) > 1e-9 * solution.bound && !known.has(keyOf(it.link)))
        .sort((left, right) => gainOf(right) - gainOf(left))
        .slice(0, LINKS_PER_ROUND);
      const isCovered = solution.bound < linearised.costCeiling;
      yield { work: 0, bound, estimate: isCovered ? solution.bound : 0 };
      // Cuts against a solution that lacks the right links would mostly be wasted.
      const isPricedOut = entering.length === 0 || bound > PRICED_OUT * solution.bound;
      const supplies = program.suppliesOf(solution);
      const violated = isPricedOut ? yield* separator.violated(supplies, CUTS_PER_ROUND) : [];
      const cuts = program.rowsAgainst(solution, violated);
      quiet = cuts.length + entering.length === 0 ? quiet + 1 : 0;
      if (quiet === 2) {
        const kept = program.cuts.map(({ cut }) => cut);
        return { model, separator, options, prices, edgeFloors, bound, cuts: kept };
      }
      if (cuts.length > 0) program.dropIdleRows(MOST_IDLE);
      program.linear.addRows(cuts);
      addLinks(entering.map(({ link }) => link));
    }
    return null;
  } finally {
    program.linear.dispose();
  }
}

function keyOf({ edge, technology, members, path, isKept }: SizedOption): string {
  return `${edge}/${technology}/${members}/${isKept}/${path.join()}`;
}
