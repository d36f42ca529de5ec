import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { solveInThreads } from '../../../src/jobs/threads/solveInThreads.js';
import { InputError } from '../../../src/model/finding.js';
import { resolveOptions } from '../../../src/model/solveOptions.js';
import type { Progress } from '../../../src/model/solving.js';
import { eastVariant, solveInline, storedRecord, substanceOf } from '../../support/solveInline.js';

const network = await eastVariant('east_hfm_charge_cap');

describe('solveInThreads', () => {
  it('gives the same design for the same seed and work on 1, 2 or 4 threads', async () => {
    const budget = { seed: 5, workLimit: 240_000, timeLimitSeconds: 600 };
    const inline = await solveInline(network, budget);
    expect(inline.statistics.stoppedBy).toBe('WORK_LIMIT');
    for (const threads of [2, 4]) {
      const result = await solveInThreads({
        network,
        options: resolveOptions({ ...budget, threads }),
      });
      expect(substanceOf(result)).toEqual(substanceOf(inline));
    }
  });

  it('keeps the best design when cancelled, and one thread replays what three did', async () => {
    const controller = new AbortController();
    const onProgress = ({ work }: Progress) => void (work > 100_000 && controller.abort());
    const options = resolveOptions({ threads: 3, timeLimitSeconds: 600 });
    const run = await solveInThreads(
      { network, options },
      { signal: controller.signal, onProgress },
    );
    expect(run).toMatchObject({ outcome: 'FEASIBLE', statistics: { stoppedBy: 'CANCELLED' } });
    const again = await solveInline(network, {}, { replay: storedRecord(run) });
    expect(substanceOf(again)).toEqual(substanceOf(run));
  });

  it('passes on an InputError', async () => {
    const request = { network, options: resolveOptions({ method: 'THESIS' }), replay: {} };
    await expect(solveInThreads(request)).rejects.toBeInstanceOf(InputError);
  });

  it.each([
    [140, undefined, 'it began'],
    [60, AbortSignal.abort(), 'it was cancelled'],
  ])('gives up on a thread that is silent for %d seconds', async (seconds, signal, since) => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    const solving = solveInThreads({ network, options: resolveOptions() }, { signal });
    vi.advanceTimersByTime(1000 * seconds);
    await expect(solving).rejects.toThrow(`had not finished ${seconds} seconds after ${since}`);
  });

  it('rejects when a thread runs out of memory', async () => {
    const solving = solveInThreads({ network, options: resolveOptions() }, { memoryLimitMb: 4 });
    await expect(solving).rejects.toMatchObject({ code: 'ERR_WORKER_OUT_OF_MEMORY' });
  });
});
