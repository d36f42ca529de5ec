import { Random } from '../../core/random.js';
import { WorkMeter } from '../../core/workMeter.js';
import type { Catalogue } from './topology/candidates.js';
import type { Start, StartResult } from './start.js';
import { chooseStrategy } from './strategies.js';
import { Workspace } from './startSearch.js';

export function runStart(
  catalogue: Catalogue,
  start: Start,
  shouldStop: () => boolean,
): StartResult {
  const meter = new WorkMeter(start.workLimit, shouldStop);
  const random = new Random(start.seed, start.index);
  const space = new Workspace(catalogue, random, meter, start.best?.cost);
  for (const cut of start.cuts) space.pool.learn(cut);
  chooseStrategy(start, catalogue.problem)(space, start);
  const { first, best, pool, tally } = space;
  return {
    firstCost: first?.cost ?? null,
    design: best === start.best ? null : best,
    cuts: pool.cuts,
    moves: tally.moves,
    failures: tally.failures,
    work: meter.spent,
    interruptedAt: meter.interruptedAt,
  };
}
