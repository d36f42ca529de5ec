/** A process that makes one run, so that its peak memory is that run's. It answers over IPC. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { solveInThreads } from '../../src/jobs/threads/solveInThreads.js';
import type { Finding } from '../../src/model/finding.js';
import type { Network } from '../../src/model/inputs/types.js';
import { resolveOptions } from '../../src/model/solveOptions.js';
import { loadInstance } from './instances.js';
import { runHighs } from './nativeHighs.js';
import { isMethod, type Findings, type Measurement, type Trial } from './results.js';

/** Each run's design is left here, for other checkers. */
const DESIGNS = '.cache/bench/designs';

async function runOurs(network: Network, trial: Trial): Promise<Findings> {
  const { seed, timeLimitSeconds, threads } = trial;
  const method = trial.method === 'auto' ? 'AUTO' : 'THESIS';
  const options = resolveOptions({ method, seed, timeLimitSeconds, threads });
  const { outcome, designs, warnings, statistics } = await solveInThreads({ network, options }, {});
  const document = designs.at(0)?.document;
  if (document) {
    mkdirSync(DESIGNS, { recursive: true });
    writeFileSync(
      `${DESIGNS}/${trial.instance}-${trial.method}-${seed}.json`,
      JSON.stringify(document),
    );
  }
  const history = statistics.history.flatMap(({ seconds, bestCost }, at, points) =>
    bestCost === null || bestCost === points[at - 1]?.bestCost ? [] : { seconds, cost: bestCost },
  );
  if (!document) return { outcome, cost: null, gap: null, history };
  const unpaid = unpaidRouters(network, warnings);
  const cost = (document.newCost ?? document.cost) + unpaid;
  const gap = document.gap == null ? null : document.gap * (cost > 0 ? 1 - unpaid / cost : 1);
  return { outcome, cost, gap, history };
}

/** NEAREST leaves out the price of the routers that serve, and a comparison must not. */
function unpaidRouters({ dataNodes }: Network, warnings: readonly Finding[]): number {
  const ignored = warnings.find(({ code }) => code === 'ROUTER_COST_IGNORED')?.inputs ?? [];
  return dataNodes
    .filter(({ key }) => ignored.some((input) => input.key === key))
    .reduce((sum, { routerCost }) => sum + routerCost, 0);
}

const trial = JSON.parse(process.argv[2]) as Trial;
const network = await loadInstance(trial.instance);
const began = performance.now();
const findings = await (isMethod(trial.method) ? runOurs : runHighs)(network, trial);
const measurement: Measurement = {
  ...findings,
  seconds: (performance.now() - began) / 1000,
  peakMb: process.resourceUsage().maxRSS / 1024,
};
process.send!(measurement, () => process.exit(0));
