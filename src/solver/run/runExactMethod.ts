import type { Plan } from '../core/problem.js';
import { isCheaper } from '../methods/auto/incumbent.js';
import { Shortlist } from './elitePool.js';
import { AutoRun } from './autoRun.js';
import type { Assignment, Attempt } from './method.js';
import type { Records } from './record.js';
import type { Executor } from './runtime.js';

/** What AUTO gets to find a first design for HiGHS. */
const WARM_UP = { work: 2_000_000, shareOfTime: 0.3 };

/** A short AUTO run and then, unless that settles the matter, the full model in HiGHS. */
export async function runExactMethod(
  assignment: Assignment,
  executor: Executor,
  replay: Records['EXACT'] | null,
): Promise<Attempt<Records['EXACT'] | null>> {
  const { options, journal, deadline } = assignment;
  const warmUp = await new AutoRun(
    {
      ...assignment,
      options: { ...options, workLimit: Math.min(options.workLimit ?? Infinity, WARM_UP.work) },
      deadline: journal.began + WARM_UP.shareOfTime * (deadline - journal.began),
    },
    executor,
    replay?.warmUp ?? null,
  ).run();
  if (warmUp.stoppedBy === 'CANCELLED') return { ...warmUp, record: null };
  if (warmUp.stoppedBy === 'FINISHED' || warmUp.stoppedBy === 'GAP') {
    return { ...warmUp, record: { warmUp: warmUp.record } };
  }

  journal.enter('PROVING');
  const start = warmUp.plans.at(0) ?? null;
  const exact = await executor.run('solveExact', { start, deadline });
  const shortlist = new Shortlist<Plan>(options.designCount);
  for (const plan of warmUp.plans) shortlist.offer(plan);
  const moves = [...warmUp.moves];
  if (exact?.plan && isCheaper(exact.plan.cost, start?.cost ?? Infinity)) {
    const gain = start ? start.cost - exact.plan.cost : 0;
    moves.push({ name: 'full model', tried: 1, accepted: 1, gain });
    shortlist.offer(exact.plan);
    journal.noteCost(exact.plan.cost);
  }
  const lowerBound = Math.max(warmUp.lowerBound ?? 0, exact?.lowerBound ?? 0);
  journal.noteBound(lowerBound);
  return {
    ...warmUp,
    plans: shortlist.entries,
    lowerBound,
    moves,
    stoppedBy: exact?.finished ? 'FINISHED' : (journal.interruption(deadline) ?? 'TIME_LIMIT'),
    record: exact?.finished ? { warmUp: warmUp.record } : null,
  };
}
