import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { timed } from './figure.js';

/** On a thread of its own, so that what the benchmark itself parses does not count as a wait. */
const PROBE = `
  const { parentPort, workerData } = require('node:worker_threads');
  const { get } = require('node:http');
  const { setTimeout } = require('node:timers/promises');
  const ask = () => new Promise((resolve) => get(workerData, (it) => it.resume().on('end', resolve)));
  let isWanted = true;
  parentPort.once('message', () => (isWanted = false));
  ask().then(async () => {
    parentPort.postMessage('ready');
    let longest = 0;
    while (isWanted) {
      const start = performance.now();
      await ask();
      longest = Math.max(longest, performance.now() - start);
      await setTimeout(10);
    }
    parentPort.postMessage(longest);
  });`;

/** Times `work`, and the longest that `/healthz` takes meanwhile. It is asked every 10 ms. */
export async function probed<Result>(origin: string, work: () => Promise<Result>) {
  const probe = new Worker(PROBE, { eval: true, execArgv: [], workerData: `${origin}/healthz` });
  try {
    await once(probe, 'message');
    const done = await timed(work);
    probe.postMessage('stop');
    const [waitMs] = (await once(probe, 'message')) as [number];
    return { ...done, waitMs };
  } finally {
    await probe.terminate();
  }
}
