import { readFileSync } from 'node:fs';
import { vi } from 'vitest';
import { importNetwork } from '../../../src/planning/networks/importNetwork.js';
import type { Planner } from '../../../src/planning/planner.js';
import { requestSolve } from '../../../src/planning/runs/requestSolve.js';
import { solve } from '../../../src/solver/solve.js';

export const AUTHOR = { actor: 'test', source: 'api' };
export const QUICK = { method: 'THESIS', threads: 1 } as const;

/** The real solver, without the cost of starting threads. */
export const solveHere = (request, { signal }: { signal?: AbortSignal } = {}) =>
  solve(request, { now: () => 0, isCancelled: () => signal?.aborted ?? false });

/** Loads East, and returns ways to queue and follow its runs. */
export async function eastRuns(planner: Planner) {
  const content = readFileSync(new URL('../../../data/east.optmpls', import.meta.url));
  const files = [{ name: 'east.optmpls', content }];
  const { network } = await importNetwork(planner, AUTHOR.actor, { key: 'east', files });
  const networkId = network!.id;
  const read = (id: string) =>
    planner.db.prisma.run.findUniqueOrThrow({ where: { id }, include: { designs: true } });
  const until = (id: string, reached: (run: Awaited<ReturnType<typeof read>>) => unknown) =>
    vi.waitUntil(async () => read(id).then((run) => (reached(run) ? run : false)), 50_000);
  return {
    networkId,
    read,
    until,
    ended: (id: string) => until(id, (run) => run.finishedAt),
    request: async () => (await requestSolve(planner, AUTHOR, { networkId, options: QUICK })).id,
  };
}
