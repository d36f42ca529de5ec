/** A page of designs, before and after the stored designs grow tenfold. */
import { solveInThreads } from '../../src/jobs/threads/solveInThreads.js';
import type { SolveResult } from '../../src/model/solving.js';
import { attemptOf, finishRun } from '../../src/planning/runs/finishRun.js';
import { loadSolveRequest } from '../../src/planning/runs/loadSolveRequest.js';
import { claimRun } from '../../src/planning/worker/leases.js';
import type { Deployment } from './deployment.js';
import { count, duration, percentile, timed, type Figure } from './figure.js';
import { importFixture, solve } from './operations.js';

const FEW = 50;
const MANY = 10 * FEW;
const READS = 200;

const PAGE = `query {
  network(key: "pages") {
    designs(first: 20) { nodes { id cost gap stale approval run { status } } }
  }
}`;

export async function measurePages(deployment: Deployment): Promise<Figure[]> {
  const storeDesign = designStorer(
    deployment,
    await importFixture(deployment, 'east_copy', 'pages'),
  );
  const medians: number[] = [];
  let stored = 0;
  for (const total of [FEW, MANY]) {
    for (; stored < total; stored++) await storeDesign();
    medians.push(await medianPageMs(deployment));
  }
  const [few, many] = medians;
  return [
    {
      name: `The median page of 20 designs, among ${count(FEW)} and among ${count(MANY)}`,
      value: `${duration(few)} and ${duration(many)}`,
    },
  ];
}

/** Acts as a worker that solves once and then hands in that result for each identical run. */
function designStorer(deployment: Deployment, networkId: string): () => Promise<void> {
  const { planner } = deployment;
  let result: SolveResult | undefined;
  return async () => {
    await solve(deployment, { networkId, options: { method: 'THESIS', threads: 1 } });
    const run = (await claimRun(planner, 'INTERACTIVE'))!;
    result ??= await solveInThreads(await loadSolveRequest(planner, run), {});
    await finishRun(planner, attemptOf(run), result);
  };
}

/** The first half of the reads only warms the server up. */
async function medianPageMs({ request }: Deployment): Promise<number> {
  const times: number[] = [];
  while (times.length < 2 * READS) times.push((await timed(() => request(PAGE))).ms);
  return percentile(times.slice(READS), 50);
}
