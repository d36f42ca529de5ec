import type { MoveStatistics, Scheme } from '../../../model/solving.js';
import { FailureCounter, type SearchFailure } from '../../core/counters.js';
import { routingOf, type Plan, type PlannedLink } from '../../core/plan.js';
import type { Problem } from '../../core/problem.js';
import { Presolved } from '../../presolve/presolve.js';
import { construct } from './construction/construct.js';
import { createContext, type ThesisContext } from './construction/context.js';
import { NeighbourhoodSearch } from './neighbourhoodSearch.js';
import { RUN_SCHEME } from './schemes.js';

export interface ThesisOptions extends Pick<ThesisContext, 'random' | 'meter' | 'onImproved'> {
  readonly scheme: Scheme;
  readonly warmStart?: readonly PlannedLink[];
}

interface ThesisResult {
  readonly plan: Plan | null;
  /** The cost from which the local searches started. */
  readonly constructionCost: number | null;
  /** One entry for each local search. Their gains sum to what came off the construction cost. */
  readonly moves: MoveStatistics[];
  /** Without a plan: the scenario and demand that failed most. */
  readonly failure: SearchFailure | null;
}

/** The thesis's heuristic: GRASP construction, then one scheme over the six local searches. */
export function runThesis(problem: Problem, options: ThesisOptions): ThesisResult {
  // The thesis's topological association (section 7.1.1).
  const presolved = new Presolved(problem);
  const context = createContext(presolved.problem, options);
  const warmStart = options.warmStart?.map((link) => presolved.contract(link));
  const failures = new FailureCounter();
  const constructed = construct(context, warmStart, failures);
  if (!constructed) {
    const failure = presolved.expandFailure(failures.commonest);
    return { plan: null, constructionCost: null, moves: [], failure };
  }
  const search = new NeighbourhoodSearch(context, constructed);
  RUN_SCHEME[options.scheme](search);
  const { links, tunnels } = search.best;
  const routing = routingOf(tunnels, (it) => it);
  return {
    plan: presolved.expandPlan(links, routing),
    constructionCost: constructed.cost,
    moves: search.moves.all,
    failure: null,
  };
}
