import { tidyNumber } from '../../model/design/tidyNumber.js';
import type { Phase } from '../../model/solving.js';
import { Random } from '../core/random.js';
import { WorkMeter } from '../core/workMeter.js';
import { runThesis } from '../methods/thesis/runThesis.js';
import { CONSTRUCTION_GRACE_SECONDS, type MethodInput, type MethodResult } from './method.js';
import type { Records } from './record.js';

/** The thesis's heuristic, on the calling thread. It gives one design and no bound. */
export function runThesisMethod(
  { problem, options, warmStart, progress, deadline }: MethodInput,
  replay: Records['THESIS'] | null,
): MethodResult<Records['THESIS']> {
  const workLimit = Math.min(options.workLimit ?? Infinity, replay?.interruptedAt ?? Infinity);
  const meter: WorkMeter = new WorkMeter(workLimit, () => {
    progress.work = meter.spent;
    progress.tick();
    const grace = progress.bestCost === null ? CONSTRUCTION_GRACE_SECONDS : 0;
    return progress.interruption(deadline + grace) !== null;
  });
  const onImproved = (cost: number, phase: Phase): void => {
    progress.work = meter.spent;
    progress.noteCost(cost);
    progress.enter(phase);
  };
  progress.enter('CONSTRUCTING');
  const { plan, constructionCost, moves, failure } = runThesis(problem, {
    scheme: options.scheme ?? 'VND',
    random: new Random(options.seed),
    warmStart: warmStart ?? undefined,
    meter,
    onImproved,
  });
  progress.work = meter.spent;
  progress.constructionCost = constructionCost && tidyNumber(constructionCost);
  const interruption = meter.interruptedAt === null ? null : progress.interruption(deadline);
  const stoppedBy =
    interruption ?? replay?.stoppedBy ?? (meter.exhausted ? 'WORK_LIMIT' : 'FINISHED');
  return {
    plans: plan ? [plan] : [],
    lowerBound: null,
    stoppedBy,
    moves,
    failure,
    warnings: [],
    record: { stoppedBy, interruptedAt: meter.interruptedAt ?? replay?.interruptedAt ?? null },
  };
}
