import type { Progress, SolveRequest, SolveResult } from '../../model/solving.js';
import type { Packed } from './packed.js';
import { runCoordinator, type ThreadControls } from './runCoordinator.js';

export type ThreadedSolveOptions = ThreadControls<Progress>;

/**
 * Solves on threads of its own, which are gone when it settles. The calling thread stays free.
 * After an abort the result has `stoppedBy` CANCELLED. Rejects with an InputError for bad input, a
 * SolverHungError if a thread hangs, and another Error if one crashes or runs out of memory.
 */
export function solveInThreads(
  request: SolveRequest,
  controls: ThreadedSolveOptions = {},
): Promise<SolveResult> {
  return runCoordinator('solveThread', request, timeLimitOf(request), controls);
}

export type PackedSolveResult = Packed<SolveResult, 'designs'>;

/** The same for a caller that hands the designs on to another thread. */
export function solvePacked(
  request: SolveRequest,
  controls: ThreadedSolveOptions = {},
): Promise<PackedSolveResult> {
  return runCoordinator('solveThread', request, timeLimitOf(request), controls, true);
}

function timeLimitOf({ replay, options }: SolveRequest): number | null {
  return replay ? null : options.timeLimitSeconds;
}
