import { costToBeat, isCheaper, nodeCost } from '../../core/costModel.js';
import { MoveCounter } from '../../core/counters.js';
import type { LinkOption } from '../../core/candidatePath.js';
import type { ThesisContext } from './construction/context.js';
import type { Solution } from './construction/greedyCheck.js';
import { makeFeasible } from './construction/makeFeasible.js';
import { capacityReduction } from './searches/capacityReduction.js';
import { edgeElimination } from './searches/edgeElimination.js';
import { insertionElimination } from './searches/insertionElimination.js';
import { linkDecomposition } from './searches/linkDecomposition.js';
import type { LocalSearch } from './searches/localSearch.js';
import { pathReallocation } from './searches/pathReallocation.js';
import { pathReduction } from './searches/pathReduction.js';

/** In the order of chapter 8. */
export const LOCAL_SEARCHES: readonly LocalSearch[] = [
  edgeElimination,
  pathReduction,
  pathReallocation,
  linkDecomposition,
  insertionElimination,
  capacityReduction,
];

/** How many other links a reconstruction may re-path. */
const REPATHS_PER_MOVE = 2;
/** Then the next search runs, so that a large network is resized before its time is up. */
const TRIES_PER_TURN = 50_000;

/** Walks the neighbourhoods for the schemes, and keeps the best solution and each search's counts. */
export class NeighbourhoodSearch {
  readonly moves = new MoveCounter();

  constructor(
    private readonly context: ThesisContext,
    public best: Solution,
  ) {
    for (const { name } of LOCAL_SEARCHES) this.moves.of(name);
  }

  get exhausted(): boolean {
    return this.context.meter.exhausted;
  }

  /** Takes each link's first cheaper neighbour, until a pass over the links finds none or its turn ends. */
  descend(search: LocalSearch, start: Solution): Solution {
    const counts = this.moves.of(search.name);
    const lastTry = counts.tried + TRIES_PER_TURN;
    let solution = start;
    for (let before: Solution | undefined; before !== solution;) {
      before = solution;
      for (const { edge } of this.context.random.shuffle([...before.links])) {
        if (this.exhausted || counts.tried >= lastTry) return solution;
        const link = solution.links.find((each) => each.edge === edge)!;
        solution =
          this.firstNeighbour(search, solution, link, costToBeat(solution.cost)) ?? solution;
      }
    }
    return solution;
  }

  /** A random feasible neighbour, whatever it costs; the solution itself if it has none. */
  shake(search: LocalSearch, solution: Solution): Solution {
    for (const link of this.context.random.shuffle([...solution.links])) {
      if (this.exhausted) break;
      const neighbour = this.firstNeighbour(search, solution, link, Infinity);
      if (neighbour) return neighbour;
    }
    return solution;
  }

  private firstNeighbour(
    search: LocalSearch,
    solution: Solution,
    link: LinkOption,
    costLimit: number,
  ): Solution | null {
    const { context } = this;
    const { problem, meter } = context;
    // At best the move also frees the routers at both ends.
    const freed = link.cost + nodeCost(problem, link.a) + nodeCost(problem, link.b);
    const budget = costLimit - solution.cost + freed;
    const others = solution.links.filter((other) => other !== link);
    const repaths = search.reconstructs ? REPATHS_PER_MOVE : 0;
    const effort = { repaths, penalty: 1, costLimit, earlier: solution.tunnels };
    const counts = this.moves.of(search.name);
    meter.spend(2 + others.length / 20);

    for (const added of search.replacements({ link, others, budget }, context)) {
      if (meter.exhausted) break;
      counts.tried++;
      if (added.reduce((cost, each) => cost + each.cost, 0) >= budget) continue;
      const neighbour = makeFeasible(context, [...others, ...added], effort);
      if (!neighbour) continue;
      counts.accepted++;
      if (isCheaper(neighbour.cost, this.best.cost)) {
        counts.gain += this.best.cost - neighbour.cost;
        this.best = neighbour;
        context.onImproved(neighbour.cost, 'IMPROVING');
      }
      return neighbour;
    }
    return null;
  }
}
