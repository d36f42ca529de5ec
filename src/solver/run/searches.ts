/** AUTO has one search for each kind of routing. */
import type { Plan } from '../core/plan.js';
import type { Problem } from '../core/problem.js';
import type { WorkMeter } from '../core/workMeter.js';
import type { Design } from '../methods/auto/annealing/incumbent.js';
import { plannedWork, runStart, type Start, type StartResult } from '../methods/auto/start.js';
import { toPlan } from '../methods/auto/toPlan.js';
import { Candidates } from '../methods/auto/topology/candidates.js';
import { IgpLinks } from '../methods/igp/design/igpLink.js';
import { plannedIgpWork, runIgpStart } from '../methods/igp/igpStart.js';
import { restoringWork, toIgpPlan } from '../methods/igp/toIgpPlan.js';
import { Presolved } from '../presolve/presolve.js';

export type StartRunner = (start: Start, meter: WorkMeter) => StartResult;

export interface Search {
  /** For the start with this index. */
  readonly plannedWork: (presolved: Problem, index: number) => number;
  /** What one thread keeps between starts. */
  readonly createRunner: (presolved: Problem) => StartRunner;
  readonly toPlan: (presolved: Presolved, design: Design) => Plan;
  /** About how long one design takes to finish, write out and verify. */
  readonly publishingSeconds: (problem: Problem) => number;
  /** How many designs its starts are given to recombine. */
  readonly populationSize: number;
  /** Once there is a design, the prover stops at this share of the time. */
  readonly provingShare: number;
}

const TUNNEL_SEARCH: Search = {
  plannedWork,
  createRunner(presolved) {
    const candidates = new Candidates(presolved);
    return (start, meter) => runStart(candidates, start, meter);
  },
  toPlan,
  publishingSeconds(problem) {
    // Scenarios that the presolve merges are routed once, but each is written out.
    const routed = new Presolved(problem).problem.scenarios.length;
    return problem.demands.length * (2.8e-6 * routed + 0.6e-6 * problem.scenarios.length);
  },
  populationSize: 0,
  provingShare: 1,
};

const IGP_SEARCH: Search = {
  plannedWork: plannedIgpWork,
  createRunner(presolved) {
    const maker = new IgpLinks(new Candidates(presolved));
    return (start, meter) => runIgpStart(maker, start, meter);
  },
  toPlan: toIgpPlan,
  publishingSeconds: (problem) =>
    3.5e-6 * restoringWork(problem) + 1e-7 * problem.nodes.length ** 2 * problem.scenarios.length,
  populationSize: 8,
  // The bound allows any routing, so most of the gap is one that no more proving can close.
  provingShare: 0.25,
};

export function searchFor({ routingPolicy }: Problem): Search {
  return routingPolicy.metrics ? IGP_SEARCH : TUNNEL_SEARCH;
}
