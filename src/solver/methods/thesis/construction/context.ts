import type { Phase } from '../../../../model/solving.js';
import type { Problem } from '../../../core/problem.js';
import type { Random } from '../../../core/random.js';
import type { WorkMeter } from '../../../core/workMeter.js';
import { FibreRouter } from './fibreRouter.js';
import { GreedyCheck } from './greedyCheck.js';

/** What the heuristic's steps share during one run. */
export interface ThesisContext {
  readonly problem: Problem;
  readonly random: Random;
  readonly meter: WorkMeter;
  readonly fibreRouter: FibreRouter;
  readonly check: GreedyCheck;
  /** Called with each design that is cheaper than all before it. */
  readonly onImproved: (cost: number, phase: Phase) => void;
}

export function createContext(
  problem: Problem,
  { random, meter, onImproved }: Pick<ThesisContext, 'random' | 'meter' | 'onImproved'>,
): ThesisContext {
  const fibreRouter = new FibreRouter(problem, random, meter);
  const check = new GreedyCheck(problem, meter);
  return { problem, random, meter, fibreRouter, check, onImproved };
}
