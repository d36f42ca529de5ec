import type { RoadmapProgress, RoadmapRequest, RoadmapResult } from '../../model/roadmap.js';
import type { Packed } from './packed.js';
import { runCoordinator, type ThreadControls } from './runCoordinator.js';

/** As `solveInThreads`. After an abort the result is the best roadmap so far, which may end early. */
export function planRoadmapInThreads(
  request: RoadmapRequest,
  controls: ThreadControls<RoadmapProgress> = {},
): Promise<RoadmapResult> {
  return runCoordinator('roadmapThread', request, request.options.timeLimitSeconds, controls);
}

export type PackedRoadmapResult = Packed<RoadmapResult, 'periods'>;

/** The same for a caller that hands the periods on to another thread. */
export function planRoadmapPacked(
  request: RoadmapRequest,
  controls: ThreadControls<RoadmapProgress> = {},
): Promise<PackedRoadmapResult> {
  return runCoordinator('roadmapThread', request, request.options.timeLimitSeconds, controls, true);
}
