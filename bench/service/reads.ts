/** Reads of a design with its links at a steady rate: with an idle worker, and with a busy one. */
import { setTimeout } from 'node:timers/promises';
import type { Deployment } from './deployment.js';
import { count, duration, percentile, type Figure } from './figure.js';
import { cancel, importFixture, solve } from './operations.js';

const PER_SECOND = 200;
const SECONDS = 15;
const WARM_UP_READS = 1500;

const READ = `query ($id: ID!) {
  node(id: $id) {
    ... on Design {
      cost
      links {
        nodes {
          key a { key } b { key } technology { key capacityMbps } path { key }
          lengthKm cost worstCase { utilization }
        }
      }
    }
  }
}`;

export async function measureReads(deployment: Deployment): Promise<Figure[]> {
  const worker = await deployment.startWorker();
  const east = await importFixture(deployment, 'east_copy', 'read');
  const { design } = await solve(deployment, { networkId: east, waitSeconds: 60 });
  const read = () => deployment.request(READ, { id: design!.id });
  const linkCount = (await read()).links.nodes.length;
  for (let done = 0; done < WARM_UP_READS; done++) await read();

  const cpuBefore = await deployment.cpuSeconds();
  const idle = await readSteadily(read, deployment.signal);
  const cpuMs = ((await deployment.cpuSeconds()) - cpuBefore) * 1000;

  const hard = await importFixture(deployment, 'east_hfm', 'busy');
  const options = { threads: 1, timeLimitSeconds: 600 };
  const run = await solve(deployment, { networkId: hard, options, waitSeconds: 2 });
  const busy = await readSteadily(read, deployment.signal);
  if (run.status !== 'RUNNING' || (await cancel(deployment, run.id)) !== 'CANCELLED') {
    throw new Error('The solver was not busy throughout.');
  }
  await worker.stop();

  const slowdown = percentile(busy.latencies, 95) / percentile(idle.latencies, 95);
  const errors = idle.errors + busy.errors;
  return [
    {
      name: `${PER_SECOND} reads a second of a design with ${linkCount} links, for ${SECONDS} s`,
      value: summary(idle.latencies),
    },
    { name: 'The same, with one solver thread busy', value: summary(busy.latencies) },
    { name: 'p95, busy over idle', value: slowdown.toFixed(2) },
    { name: 'Failed reads', value: `${errors} of ${count(2 * PER_SECOND * SECONDS)}` },
    { name: 'CPU of the API process for one read', value: duration(cpuMs / idle.latencies.length) },
  ];
}

/** Each read is sent on schedule and timed from when it was due, so a stall hides nothing. */
async function readSteadily(read: () => Promise<unknown>, signal: AbortSignal) {
  const start = performance.now();
  const reads: Promise<number>[] = [];
  let errors = 0;
  for (let index = 0; index < PER_SECOND * SECONDS; index++) {
    const due = start + (index * 1000) / PER_SECOND;
    if (due > performance.now()) await setTimeout(due - performance.now(), null, { signal });
    // A timer can also fire early.
    const from = Math.min(due, performance.now());
    const answered = read().catch(() => errors++);
    reads.push(answered.then(() => performance.now() - from));
  }
  return { latencies: await Promise.all(reads), errors };
}

function summary(latencies: readonly number[]): string {
  return [50, 95, 99].map((at) => `p${at} ${duration(percentile(latencies, at))}`).join(', ');
}
