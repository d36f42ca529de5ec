/** A thread that runs the solver's jobs. Its first message is the problem. */
import { parentPort, workerData } from 'node:worker_threads';
import type { Problem } from '../../solver/core/problem.js';
import { JobRunner, type JobInput, type JobName } from '../../solver/run/jobRunner.js';
import { Flag, now, replyOf } from './shared.js';

export interface JobMessage {
  readonly name: JobName;
  readonly input: JobInput<JobName>;
}

const port = parentPort!;
const stopFlags = (workerData as SharedArrayBuffer[]).map((buffer) => new Flag(buffer));

port.once('message', (problem: Problem) => {
  const runner = new JobRunner(problem, now, () => stopFlags.some((flag) => flag.isRaised));
  port.on('message', ({ name, input }: JobMessage) => {
    void replyOf(() => runner.run(name, input)).then((reply) => port.postMessage(reply));
  });
});
