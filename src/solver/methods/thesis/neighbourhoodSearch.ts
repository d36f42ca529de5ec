import type { MoveStatistics } from '../../../model/solving.js';
import type { Solution } from './construction/greedyCheck.js';
import { makeFeasible } from './construction/makeFeasible.js';
import type { Workshop } from './construction/context.js';
import { linkCost } from '../../core/costModel.js';
import type { PlannedLink } from '../../core/problem.js';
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
/** A gain below this fraction of the cost is rounding. Accepting it could cycle. */
const LEAST_GAIN = 1e-9;

export function isCheaper(candidate: Solution, than: Solution): boolean {
  return candidate.cost < costToBeat(than);
}

function costToBeat({ cost }: Solution): number {
  return cost * (1 - LEAST_GAIN);
}

type Tally = { -readonly [Name in keyof MoveStatistics]: MoveStatistics[Name] };

/** Walks the neighbourhoods for the schemes, and keeps the best solution and each search's counts. */
export class Explorer {
  private readonly tallies = new Map<LocalSearch, Tally>(
    LOCAL_SEARCHES.map((search) => [search, { name: search.name, tried: 0, accepted: 0, gain: 0 }]),
  );

  constructor(
    private readonly workshop: Workshop,
    public best: Solution,
  ) {}

  get exhausted(): boolean {
    return this.workshop.meter.exhausted;
  }

  get statistics(): MoveStatistics[] {
    return [...this.tallies.values()];
  }

  /** Takes each link's first cheaper neighbour, until a pass over the links finds none or its turn ends. */
  descend(search: LocalSearch, start: Solution): Solution {
    const tally = this.tallies.get(search)!;
    const lastTry = tally.tried + TRIES_PER_TURN;
    let solution = start;
    for (let before: Solution | undefined; before !== solution;) {
      before = solution;
      for (const { edge } of this.workshop.random.shuffle([...before.links])) {
        if (this.exhausted || tally.tried >= lastTry) return solution;
        const link = solution.links.find((each) => each.edge === edge)!;
        solution = this.firstNeighbour(search, solution, link, costToBeat(solution)) ?? solution;
      }
    }
    return solution;
  }

  /** A random feasible neighbour, whatever it costs; the solution itself if it has none. */
  shake(search: LocalSearch, solution: Solution): Solution {
    for (const link of this.workshop.random.shuffle([...solution.links])) {
      if (this.exhausted) break;
      const neighbour = this.firstNeighbour(search, solution, link, Infinity);
      if (neighbour) return neighbour;
    }
    return solution;
  }

  private firstNeighbour(
    search: LocalSearch,
    solution: Solution,
    link: PlannedLink,
    costLimit: number,
  ): Solution | null {
    const { workshop } = this;
    const { problem, meter } = workshop;
    const { a, b } = problem.edges[link.edge];
    // At best the move also frees the routers at both ends.
    const freed =
      linkCost(problem, link) + problem.nodes[a].routerCost + problem.nodes[b].routerCost;
    const budget = costLimit - solution.cost + freed;
    const others = solution.links.filter((other) => other !== link);
    const repaths = search.reconstructs ? REPATHS_PER_MOVE : 0;
    const effort = { repaths, penalty: 1, costLimit, earlier: solution.tunnels };
    const tally = this.tallies.get(search)!;
    meter.spend(2 + others.length / 20);

    for (const added of search.replacements({ link, others, budget }, workshop)) {
      if (meter.exhausted) break;
      tally.tried++;
      if (added.reduce((cost, each) => cost + linkCost(problem, each), 0) >= budget) continue;
      const neighbour = makeFeasible(workshop, [...others, ...added], effort);
      if (!neighbour) continue;
      tally.accepted++;
      if (isCheaper(neighbour, this.best)) {
        tally.gain += this.best.cost - neighbour.cost;
        this.best = neighbour;
        meter.improved(neighbour.cost, 'IMPROVING');
      }
      return neighbour;
    }
    return null;
  }
}
