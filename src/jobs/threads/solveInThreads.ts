/** One solve or roadmap on threads of its own, which are gone when it settles. */
import type { RoadmapProgress, RoadmapRequest, RoadmapResult } from '../../model/roadmap.js';
import type { Progress, SolveRequest, SolveResult } from '../../model/solving.js';
import { Coordinator, type SearchControls } from './coordinator.js';

interface ThreadControls<Progress> extends SearchControls<Progress> {
  /** The JavaScript heap of each thread. */
  readonly memoryLimitMb?: number;
}

/**
 * The calling thread stays free. After an abort the result has `stoppedBy` CANCELLED. Rejects with
 * an InputError for bad input, a SolverHungError if a thread hangs, and another Error if one crashes
 * or runs out of memory.
 */
export function solveInThreads(
  request: SolveRequest,
  controls: ThreadControls<Progress> = {},
): Promise<SolveResult> {
  const coordinator = new Coordinator(controls.memoryLimitMb);
  return coordinator.run('solve', request, controls, false).finally(() => coordinator.close());
}

/** As `solveInThreads`. After an abort the result is the best roadmap so far, which may end early. */
export function planRoadmapInThreads(
  request: RoadmapRequest,
  controls: ThreadControls<RoadmapProgress> = {},
): Promise<RoadmapResult> {
  const coordinator = new Coordinator(controls.memoryLimitMb);
  return coordinator
    .run('planRoadmap', request, controls, false)
    .finally(() => coordinator.close());
}
