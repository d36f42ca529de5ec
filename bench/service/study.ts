/** One study of fixed work, on one single-thread worker and then on two. */
import type { Deployment } from './deployment.js';
import { count, duration, timed, type Figure } from './figure.js';
import { importFixture } from './operations.js';

interface Size {
  readonly runs: number;
  readonly work: number;
}

interface Run {
  readonly design: { readonly cost: number } | null;
  readonly workDone: number;
  readonly startedAt: string;
  readonly finishedAt: string;
}

const SIZES: readonly Size[] = [
  { runs: 8, work: 2_500_000 },
  { runs: 4, work: 10_000_000 },
];

export async function measureStudy(deployment: Deployment): Promise<Figure[]> {
  const networkId = await importFixture(deployment, 'east_hfm', 'study');
  const figures: Figure[] = [];
  for (const size of SIZES) figures.push(await measureSize(deployment, networkId, size));
  return figures;
}

async function measureSize(deployment: Deployment, networkId: string, size: Size): Promise<Figure> {
  const alone = await timeStudy(deployment, networkId, size, 1);
  const shared = await timeStudy(deployment, networkId, size, 2);
  if (workOf(alone.result) !== workOf(shared.result)) {
    throw new Error('The two studies did different work.');
  }

  const speedUp = alone.ms / shared.ms;
  return {
    name: `A study of ${size.runs} runs of ${count(size.work)} work units, on one and two workers`,
    value: `${duration(alone.ms)} and ${duration(shared.ms)}: ${speedUp.toFixed(2)} times sooner`,
  };
}

/** On new workers that have each finished one run, since a first run waits for V8 to optimise. */
async function timeStudy(
  deployment: Deployment,
  networkId: string,
  size: Size,
  workerCount: number,
) {
  const workers = await Promise.all(Array.from({ length: workerCount }, deployment.startWorker));
  const warmUps = await runStudy(deployment, networkId, { ...size, runs: workerCount });
  // A worker has one run at a time, so runs that overlap were on different workers.
  if (warmUps.some((run) => warmUps.some((other) => run.startedAt > other.finishedAt))) {
    throw new Error('A worker had no run to warm up with.');
  }
  const study = await timed(() => runStudy(deployment, networkId, size));
  await Promise.all(workers.map(({ stop }) => stop()));
  return study;
}

/** Each run's cost and work, as text to compare. */
function workOf(runs: readonly Run[]): string {
  return JSON.stringify(runs.map(({ design, workDone }) => [design?.cost, workDone]));
}

async function runStudy(
  { request }: Deployment,
  networkId: string,
  { runs, work }: Size,
): Promise<Run[]> {
  const values = Array.from({ length: runs }, (_, seed) => ({
    label: String(seed),
    options: { seed },
  }));
  const { study } = await request(
    `mutation ($input: StartStudyInput!) {
      startStudy(input: $input) {
        study { status cases { run { design { cost } workDone startedAt finishedAt } } }
        userErrors { message }
      }
    }`,
    {
      input: {
        networkId,
        axes: [{ name: 'seed', values }],
        options: { threads: 1, workLimit: work, timeLimitSeconds: 120 },
        waitSeconds: 240,
      },
    },
  );
  if (study.status !== 'SUCCEEDED') throw new Error(`The study is ${study.status}.`);
  return study.cases.map(({ run }: { run: Run }) => run);
}
