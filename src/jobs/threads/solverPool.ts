import type { RoadmapProgress, RoadmapRequest, RoadmapResult } from '../../model/roadmap.js';
import type { Progress, SolveRequest, SolveResult } from '../../model/solving.js';
import { Coordinator, type SearchControls } from './coordinator.js';
import type { Packed } from './packed.js';

export type PackedSolveResult = Packed<SolveResult, 'designs'>;
export type PackedRoadmapResult = Packed<RoadmapResult, 'periods'>;

/** HiGHS's memory never shrinks, so threads that have had no work for this long are ended. */
const IDLE_MS = 60_000;

/**
 * As `solveInThreads`, but threads are used again, with the code that V8 has optimised on them.
 * Results come packed, for a caller that hands them on to another thread.
 */
export class SolverPool {
  /** The most recently used is last. */
  private idle: { readonly coordinator: Coordinator; readonly expiry: NodeJS.Timeout }[] = [];

  /** @param memoryLimitMb The JavaScript heap of each thread. */
  constructor(private readonly memoryLimitMb?: number) {}

  solve(request: SolveRequest, controls: SearchControls<Progress>): Promise<PackedSolveResult> {
    return this.use((coordinator) => coordinator.run('solve', request, controls, true));
  }

  planRoadmap(
    request: RoadmapRequest,
    controls: SearchControls<RoadmapProgress>,
  ): Promise<PackedRoadmapResult> {
    return this.use((coordinator) => coordinator.run('planRoadmap', request, controls, true));
  }

  /** Call it once every run has settled. */
  async close(): Promise<void> {
    await Promise.all(this.idle.map(({ coordinator }) => this.remove(coordinator).close()));
  }

  private async use<Result>(work: (coordinator: Coordinator) => Promise<Result>): Promise<Result> {
    const warm = this.idle.findLast(({ coordinator }) => !coordinator.hasEnded)?.coordinator;
    const coordinator = warm ? this.remove(warm) : new Coordinator(this.memoryLimitMb);
    try {
      const result = await work(coordinator);
      const expiry = setTimeout(() => void this.remove(coordinator).close(), IDLE_MS);
      this.idle.push({ coordinator, expiry });
      return result;
    } catch (error) {
      await coordinator.close();
      throw error;
    }
  }

  private remove(coordinator: Coordinator): Coordinator {
    clearTimeout(this.idle.find((it) => it.coordinator === coordinator)!.expiry);
    this.idle = this.idle.filter((it) => it.coordinator !== coordinator);
    return coordinator;
  }
}
