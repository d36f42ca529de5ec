/** The server's limits on what may be asked of its workers. */
import { refuse, refuseIfAny, type Finding } from '../../model/finding.js';
import type { FieldPatch } from '../../model/inputs/patch.js';
import { resolveOptions } from '../../model/solveOptions.js';
import type { SolveOptions } from '../../model/solving.js';
import type { Ledger } from '../history/ledger.js';
import type { Planner } from '../planner.js';

/** Defaults shrink to the server's limits. What the caller asked for is refused instead. */
export function optionsWithinLimits(
  { config: { limits } }: Planner,
  given: FieldPatch<SolveOptions>,
): SolveOptions {
  const options = { ...resolveOptions(given) };
  const faults: Finding[] = [];
  const caps = { timeLimitSeconds: limits.maxRunSeconds, threads: limits.maxRunThreads };
  for (const name of ['timeLimitSeconds', 'threads'] as const) {
    if (given[name] == null) options[name] = Math.min(options[name], caps[name]);
    if (options[name] <= caps[name]) continue;
    const message = `This server allows ${name} up to ${caps[name]}.`;
    faults.push({ code: 'LIMIT_EXCEEDED', message, path: [name] });
  }
  refuseIfAny(faults);
  return options;
}

export async function expectRoomInQueue(
  { config }: Planner,
  { tx }: Ledger,
  newRuns: number,
): Promise<void> {
  const queued = await tx.run.count({ where: { status: 'QUEUED' } });
  const { maxQueuedRuns } = config.limits;
  if (queued + newRuns <= maxQueuedRuns) return;
  const message = `The queue holds ${queued} of at most ${maxQueuedRuns} runs, and has no room for ${newRuns} more. Try again later.`;
  refuse('QUEUE_FULL', message);
}
