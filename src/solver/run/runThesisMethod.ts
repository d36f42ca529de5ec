import { tidyNumber } from '../../model/design/tidyNumber.js';
import type { Phase } from '../../model/solving.js';
import { Random } from '../core/random.js';
import { WorkMeter } from '../core/workMeter.js';
import { runThesis } from '../methods/thesis/runThesis.js';
import { CONSTRUCTION_GRACE_SECONDS, type Assignment, type Attempt } from './method.js';
import type { Records } from './record.js';

/** The thesis's heuristic, on the calling thread. It gives one design and no bound. */
export function runThesisMethod(
  { problem, options, warmStart, journal, deadline }: Assignment,
  replay: Records['THESIS'] | null,
): Attempt<Records['THESIS']> {
  const workLimit = Math.min(options.workLimit ?? Infinity, replay?.interruptedAt ?? Infinity);
  const meter: WorkMeter = new WorkMeter(workLimit, () => {
    journal.work = meter.spent;
    journal.tick();
    const grace = journal.bestCost === null ? CONSTRUCTION_GRACE_SECONDS : 0;
    return journal.interruption(deadline + grace) !== null;
  });
  const improved = (cost: number, phase: Phase): void => {
    journal.work = meter.spent;
    journal.noteCost(cost);
    journal.enter(phase);
  };
  journal.enter('CONSTRUCTING');
  const { plan, constructionCost, moves, failure } = runThesis(problem, {
    scheme: options.scheme ?? 'VND',
    random: new Random(options.seed),
    warmStart: warmStart ?? undefined,
    meter: Object.assign(meter, { improved }),
  });
  journal.work = meter.spent;
  journal.constructionCost = constructionCost && tidyNumber(constructionCost);
  const interruption = meter.interruptedAt === null ? null : journal.interruption(deadline);
  const stoppedBy =
    interruption ?? replay?.stoppedBy ?? (meter.exhausted ? 'WORK_LIMIT' : 'FINISHED');
  return {
    plans: plan ? [plan] : [],
    lowerBound: null,
    stoppedBy,
    moves,
    failure: failure ?? null,
    warnings: [],
    record: { stoppedBy, interruptedAt: meter.interruptedAt ?? replay?.interruptedAt ?? null },
  };
}
