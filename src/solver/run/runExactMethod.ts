import { isCheaper } from '../core/costModel.js';
import type { Plan } from '../core/plan.js';
import { AutoRun } from './autoRun.js';
import { ElitePool } from './elitePool.js';
import type { MethodInput, MethodResult } from './method.js';
import type { Records } from './record.js';
import type { Executor } from './runtime.js';

/** What AUTO gets to find a first design for HiGHS. */
const WARM_UP = { work: 2_000_000, shareOfTime: 0.3 };

/** A short AUTO run and then, unless that settles the matter, the full model in HiGHS. */
export async function runExactMethod(
  input: MethodInput,
  executor: Executor,
  replay: Records['EXACT'] | null,
): Promise<MethodResult<Records['EXACT'] | null>> {
  const { options, progress, deadline } = input;
  const warmUp = await new AutoRun(
    {
      ...input,
      options: { ...options, workLimit: Math.min(options.workLimit ?? Infinity, WARM_UP.work) },
      deadline: progress.began + WARM_UP.shareOfTime * (deadline - progress.began),
    },
    executor,
    replay?.warmUp ?? null,
  ).run();
  if (warmUp.stoppedBy === 'CANCELLED') return { ...warmUp, record: null };
  if (warmUp.stoppedBy === 'FINISHED' || warmUp.stoppedBy === 'GAP') {
    return { ...warmUp, record: { warmUp: warmUp.record } };
  }

  progress.enter('PROVING');
  const start = warmUp.plans.at(0) ?? null;
  const exact = await executor.run('solveExact', { start, deadline });
  const elite = new ElitePool<Plan>(options.designCount);
  for (const plan of warmUp.plans) elite.offer(plan);
  const moves = [...warmUp.moves];
  if (exact?.plan && isCheaper(exact.plan.cost, start?.cost ?? Infinity)) {
    const gain = start ? start.cost - exact.plan.cost : 0;
    moves.push({ name: 'full model', tried: 1, accepted: 1, gain });
    elite.offer(exact.plan);
    progress.noteCost(exact.plan.cost);
  }
  const lowerBound = Math.max(warmUp.lowerBound ?? 0, exact?.lowerBound ?? 0);
  progress.noteBound(lowerBound);
  return {
    ...warmUp,
    plans: elite.entries,
    lowerBound,
    moves,
    warnings: [...warmUp.warnings, ...(exact?.warnings ?? [])],
    stoppedBy: exact?.finished ? 'FINISHED' : (progress.interruption(deadline) ?? 'TIME_LIMIT'),
    record: exact?.finished ? { warmUp: warmUp.record } : null,
  };
}
