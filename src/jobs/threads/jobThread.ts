/** A thread that runs the solver's jobs. Each is about the last problem that it was sent. */
import { parentPort } from 'node:worker_threads';
import type { Problem } from '../../solver/core/problem.js';
import { JobRunner, type JobInput, type JobName } from '../../solver/run/jobRunner.js';
import { Flag } from './flag.js';
import { now } from './now.js';
import { replyOf } from './reply.js';

export interface ProblemMessage {
  /** Null only drops the last one. */
  readonly problem: Problem | null;
  /** Its jobs stop when any of these is raised. */
  readonly stopFlags: readonly SharedArrayBuffer[];
}

export interface JobMessage {
  readonly name: JobName;
  readonly input: JobInput<JobName>;
}

const port = parentPort!;

let runner: JobRunner | null = null;

port.on('message', (message: JobMessage | ProblemMessage) => {
  if ('problem' in message) {
    const { problem } = message;
    const stopFlags = message.stopFlags.map((buffer) => new Flag(buffer));
    runner?.close();
    runner = problem && new JobRunner(problem, now, () => stopFlags.some((flag) => flag.isRaised));
    return;
  }
  const { name, input } = message;
  void replyOf(() => runner!.run(name, input)).then((reply) => port.postMessage(reply));
});
