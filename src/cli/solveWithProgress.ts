import type { SolveRequest, SolveResult } from '../model/solving.js';
import { showProgress } from './output/progressLine.js';
import { untilInterrupted } from './untilInterrupted.js';

/** The first Ctrl-C aborts `interrupt`, and keeps the best design so far. */
export async function solveWithProgress(
  request: SolveRequest,
  interrupt = new AbortController(),
): Promise<SolveResult> {
  const { solveInThreads } = await import('../jobs/threads/solveInThreads.js');
  return untilInterrupted(
    (signal) => solveInThreads(request, { signal, onProgress: showProgress }),
    interrupt,
  );
}
