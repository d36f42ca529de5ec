/** The thread that compiles the network, coordinates the search and verifies the designs. */
import { parentPort, workerData } from 'node:worker_threads';
import type { Progress, SolveRequest, SolveResult } from '../../model/solving.js';
import { pack, type Packed } from './packed.js';
import type { CoordinatorData, CoordinatorMessage } from './runCoordinator.js';
import { Flag, now, replyOf } from './shared.js';
import { ThreadExecutor } from './threadExecutor.js';

const { request, cancelled, memoryLimitMb, packs } = workerData as CoordinatorData<SolveRequest>;
const { method, threads } = request.options;
const cancel = new Flag(cancelled);
const post = (message: CoordinatorMessage<Progress, Packed<SolveResult, 'designs'>>): void =>
  parentPort!.postMessage(message);

// The search threads boot while this one loads the solver and compiles the network.
const executor = new ThreadExecutor(method === 'THESIS' ? 0 : threads, cancel, memoryLimitMb);
const { solve } = await import('../../solver/solve.js');

post(
  await replyOf(async () => {
    const result = await solve(request, {
      now,
      isCancelled: () => cancel.isRaised,
      onProgress: (progress) => post({ progress }),
      createExecutor: (problem) => executor.open(problem),
    });
    return packs ? pack(result, 'designs') : result;
  }),
);
