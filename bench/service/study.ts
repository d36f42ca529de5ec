/** One study of fixed work, on one single-thread worker and then on two. */
import type { Deployment } from './deployment.js';
import { count, duration, timed, type Figure } from './figure.js';
import { importFixture } from './operations.js';

interface Size {
  readonly runs: number;
  readonly work: number;
}

/** A run's first seconds also keep V8's compiler threads busy, so short runs scale worse. */
const SIZES: readonly Size[] = [
  { runs: 8, work: 2_500_000 },
  { runs: 4, work: 10_000_000 },
];
const LEAST_SPEED_UP = 1.7;

export async function measureStudy(deployment: Deployment): Promise<Figure[]> {
  const networkId = await importFixture(deployment, 'east_hfm', 'study');
  const figures: Figure[] = [];
  for (const size of SIZES) figures.push(await measureSize(deployment, networkId, size));
  return figures;
}

async function measureSize(deployment: Deployment, networkId: string, size: Size): Promise<Figure> {
  const first = await deployment.startWorker();
  const alone = await timed(() => runStudy(deployment, networkId, size));
  const second = await deployment.startWorker();
  const shared = await timed(() => runStudy(deployment, networkId, size));
  await Promise.all([first.stop(), second.stop()]);
  if (alone.result !== shared.result) throw new Error('The two studies did different work.');

  const speedUp = alone.ms / shared.ms;
  return {
    name: `A study of ${size.runs} runs of ${count(size.work)} work units, on one and two workers`,
    value: `${duration(alone.ms)} and ${duration(shared.ms)}: ${speedUp.toFixed(2)} times sooner`,
    target: { text: `at least ${LEAST_SPEED_UP}`, isMet: speedUp >= LEAST_SPEED_UP },
  };
}

/** Returns each run's cost and work, as text to compare. */
async function runStudy(
  { request }: Deployment,
  networkId: string,
  { runs, work }: Size,
): Promise<string> {
  const values = Array.from({ length: runs }, (_, seed) => ({
    label: String(seed),
    options: { seed },
  }));
  const { study } = await request(
    `mutation ($input: StartStudyInput!) {
      startStudy(input: $input) {
        study { status cases { cost run { workDone } } }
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
  return JSON.stringify(study.cases);
}
