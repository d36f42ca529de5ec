import type { Problem } from '../../../core/problem.js';
import type { Random } from '../../../core/random.js';
import type { Meter } from '../meter.js';
import { FeasibilityCheck } from './greedyCheck.js';
import { FibreRouter } from './fibreRouter.js';

/** What construction and the local searches share during one run. */
export interface Workshop {
  readonly problem: Problem;
  readonly random: Random;
  readonly meter: Meter;
  readonly fibre: FibreRouter;
  readonly feasibility: FeasibilityCheck;
}

export function openWorkshop(problem: Problem, random: Random, meter: Meter): Workshop {
  const fibre = new FibreRouter(problem, random, meter);
  return { problem, random, meter, fibre, feasibility: new FeasibilityCheck(problem, meter) };
}
