/** The thread that compiles a network, coordinates its search and verifies its designs. */
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import type { RoadmapProgress, RoadmapRequest, RoadmapResult } from '../../model/roadmap.js';
import type { Progress, SolveRequest, SolveResult } from '../../model/solving.js';
import type { Problem } from '../../solver/core/problem.js';
import { Flag } from './flag.js';
import { JobThreads } from './jobThreads.js';
import { now } from './now.js';
import { pack } from './packed.js';
import { replyOf } from './reply.js';
import { ThreadExecutor } from './threadExecutor.js';

export interface Commands {
  solve: { request: SolveRequest; progress: Progress; result: SolveResult };
  planRoadmap: { request: RoadmapRequest; progress: RoadmapProgress; result: RoadmapResult };
}

type Command = {
  [Name in keyof Commands]: {
    readonly name: Name;
    readonly request: Commands[Name]['request'];
    readonly cancelled: SharedArrayBuffer;
    /** Whether the bulk of the result comes packed. */
    readonly packs: boolean;
    /** For its progress and then its reply. No other command uses it. */
    readonly port: MessagePort;
  };
}[keyof Commands];

const jobThreads = new JobThreads(workerData as number | undefined);

parentPort!.on('message', (command: Command) => {
  void replyOf(() => carryOut(command)).then((reply) => command.port.postMessage(reply));
});

async function carryOut({ name, request, cancelled, packs, port }: Command): Promise<unknown> {
  const { method, threads } = request.options;
  const cancel = new Flag(cancelled);
  // New threads boot while this one loads the solver and compiles the network.
  if (method !== 'THESIS') jobThreads.keep(threads);
  const runtime = {
    now,
    isCancelled: () => cancel.isRaised,
    onProgress: (progress: Progress | RoadmapProgress) => port.postMessage({ progress }),
    createExecutor: (problem: Problem) => new ThreadExecutor(jobThreads, threads, cancel, problem),
  };
  if (name === 'solve') {
    const { solve } = await import('../../solver/solve.js');
    const result = await solve(request, runtime);
    return packs ? pack(result, 'designs') : result;
  }
  const { planRoadmap } = await import('../../solver/roadmap/planRoadmap.js');
  const result = await planRoadmap(request, runtime);
  return packs ? pack(result, 'periods') : result;
}
