import { pause } from '../pause.js';
import type { Planner } from '../planner.js';
import type { RunRecord } from '../records.js';
import { renewLease, type AnyProgress } from './leases.js';

/** Also how often progress is stored, and how soon a cancel is seen. */
const BEAT_MS = 200;

export interface Heartbeat {
  readonly cancelled: AbortSignal;
  /** Aborted when the run has ended or gone to another worker. */
  readonly lost: AbortSignal;
  readonly report: (progress: AnyProgress) => void;
  stop(): Promise<void>;
}

/** Keeps an attempt's lease until it is stopped. */
export function startHeartbeat(planner: Planner, run: RunRecord): Heartbeat {
  const cancelled = new AbortController();
  const lost = new AbortController();
  const stopped = new AbortController();
  let latest: AnyProgress | undefined;
  let stored: AnyProgress | undefined;
  if (run.cancelRequested) cancelled.abort();

  async function beat(): Promise<void> {
    const progress = latest;
    const lease = await renewLease(planner, run, progress === stored ? undefined : progress);
    stored = progress;
    if (lease === 'CANCEL_REQUESTED') cancelled.abort();
    if (lease === 'LOST') lost.abort();
  }

  async function keepBeating(): Promise<void> {
    while (!lost.signal.aborted) {
      await pause(BEAT_MS, stopped.signal);
      if (stopped.signal.aborted) return;
      // The search goes on while the database is away.
      await beat().catch((err: unknown) =>
        planner.log.debug({ err, runId: run.id }, 'lease not renewed'),
      );
    }
  }

  const beating = keepBeating();
  return {
    cancelled: cancelled.signal,
    lost: lost.signal,
    report: (progress) => (latest = progress),
    stop() {
      stopped.abort();
      return beating;
    },
  };
}
