/** One study of fixed work, on one single-thread worker and then on two. */
import type { Deployment } from './deployment.js';
import { count, duration, timed, type Figure } from './figure.js';
import { importFixture } from './operations.js';

const RUNS = 8;
const WORK_PER_RUN = 2_500_000;
const LEAST_SPEED_UP = 1.7;

export async function measureStudy(deployment: Deployment): Promise<Figure[]> {
  const networkId = await importFixture(deployment, 'east_hfm', 'study');
  const first = await deployment.startWorker();
  const alone = await timed(() => runStudy(deployment, networkId));
  const second = await deployment.startWorker();
  const shared = await timed(() => runStudy(deployment, networkId));
  await Promise.all([first.stop(), second.stop()]);
  if (alone.result !== shared.result) throw new Error('The two studies did different work.');

  const speedUp = alone.ms / shared.ms;
  return [
    {
      name: `A study of ${RUNS} runs of ${count(WORK_PER_RUN)} work units, on one and two workers`,
      value: `${duration(alone.ms)} and ${duration(shared.ms)}: ${speedUp.toFixed(2)} times sooner`,
      target: { text: `at least ${LEAST_SPEED_UP}`, isMet: speedUp >= LEAST_SPEED_UP },
    },
  ];
}

/** Returns each run's cost and work, as text to compare. */
async function runStudy({ request }: Deployment, networkId: string): Promise<string> {
  const values = Array.from({ length: RUNS }, (_, seed) => ({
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
        options: { threads: 1, workLimit: WORK_PER_RUN, timeLimitSeconds: 120 },
        waitSeconds: 240,
      },
    },
  );
  if (study.status !== 'SUCCEEDED') throw new Error(`The study is ${study.status}.`);
  return JSON.stringify(study.cases);
}
