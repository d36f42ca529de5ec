/** The thread that plans a roadmap. Each of its solves gets search threads of its own. */
import { parentPort, workerData } from 'node:worker_threads';
import type { RoadmapProgress, RoadmapRequest, RoadmapResult } from '../../model/roadmap.js';
import { planRoadmap } from '../../solver/roadmap/planRoadmap.js';
import { pack, type Packed } from './packed.js';
import type { CoordinatorData, CoordinatorMessage } from './runCoordinator.js';
import { Flag, now, replyOf } from './shared.js';
import { ThreadExecutor } from './threadExecutor.js';

const { request, cancelled, memoryLimitMb, packs } = workerData as CoordinatorData<RoadmapRequest>;
const cancel = new Flag(cancelled);
const post = (
  message: CoordinatorMessage<RoadmapProgress, Packed<RoadmapResult, 'periods'>>,
): void => parentPort!.postMessage(message);

post(
  await replyOf(async () => {
    const result = await planRoadmap(request, {
      now,
      isCancelled: () => cancel.isRaised,
      onProgress: (progress) => post({ progress }),
      createExecutor: (problem) =>
        new ThreadExecutor(request.options.threads, cancel, memoryLimitMb).open(problem),
    });
    return packs ? pack(result, 'periods') : result;
  }),
);
