import type { MoveStatistics, Scheme } from '../../../model/solving.js';
import { construct } from './construction/construct.js';
import type { Blockage, Solution } from './construction/greedyCheck.js';
import { openWorkshop } from './construction/context.js';
import { planCost, samePath } from '../../core/costModel.js';
import type { Plan, PlannedLink, Problem, TunnelPath } from '../../core/problem.js';
import type { Random } from '../../core/random.js';
import { reduceProblem, type Reduction } from '../../presolve/presolve.js';
import { Explorer } from './neighbourhoodSearch.js';
import type { Meter } from './meter.js';
import { RUN_SCHEME } from './schemes.js';

export interface ThesisOptions {
  readonly scheme: Scheme;
  readonly random: Random;
  readonly warmStart?: readonly PlannedLink[];
  readonly meter: Meter;
}

export interface ThesisResult {
  readonly plan: Plan | null;
  /** The cost from which the local searches started. */
  readonly constructionCost: number | null;
  /** One entry for each local search. Their gains sum to what came off the construction cost. */
  readonly moves: MoveStatistics[];
  /** Without a plan: the scenario and demand that failed most. */
  readonly failure?: { readonly scenario: number; readonly demand: number };
}

/** The thesis's heuristic: GRASP construction, then one scheme over the six local searches. */
export function runThesis(problem: Problem, options: ThesisOptions): ThesisResult {
  // The thesis's topological association (section 7.1.1).
  const reduction = reduceProblem(problem);
  const workshop = openWorkshop(reduction.problem, options.random, options.meter);
  const warmStart = options.warmStart?.map(reduction.contract);
  const blockages: Blockage[] = [];
  const constructed = construct(workshop, warmStart, (blockage) => blockages.push(blockage));
  if (!constructed) {
    return {
      plan: null,
      constructionCost: null,
      moves: [],
      failure: commonest(blockages, reduction),
    };
  }
  const explorer = new Explorer(workshop, constructed);
  RUN_SCHEME[options.scheme](explorer);
  return {
    plan: expand(problem, reduction, explorer.best),
    constructionCost: planCost(problem, expandLinks(reduction, constructed)),
    moves: explorer.statistics,
  };
}

function commonest(blockages: readonly Blockage[], reduction: Reduction): ThesisResult['failure'] {
  const counts = new Map<string, number>();
  let failure: ThesisResult['failure'];
  let most = 0;
  for (const { scenario, demand } of blockages) {
    const key = `${scenario} ${demand}`;
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    if (count <= most) continue;
    most = count;
    failure = { scenario: reduction.scenarioOf.indexOf(scenario), demand };
  }
  return failure;
}

function expandLinks(reduction: Reduction, { links }: Solution): PlannedLink[] {
  return links.map(reduction.expand).sort((left, right) => left.edge - right.edge);
}

function expand(problem: Problem, reduction: Reduction, solution: Solution): Plan {
  const links = expandLinks(reduction, solution);
  const nominal = solution.tunnels[0].map((path) => path ?? []);
  const moved = solution.tunnels.map((tunnels) => {
    const rerouted = new Map<number, TunnelPath>();
    tunnels.forEach((path, demand) => {
      if (path && !samePath(path, nominal[demand])) rerouted.set(demand, path);
    });
    return rerouted;
  });
  const rerouted = reduction.scenarioOf.map((scenario) => moved[scenario]);
  return { cost: planCost(problem, links), links, routing: { nominal, rerouted } };
}
