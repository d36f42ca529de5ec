import { fork } from 'node:child_process';
import { once } from 'node:events';
import { describeMachine } from '../machine.js';
import { NOTHING_MEASURED, type Measurement, type Result, type Trial } from './results.js';

/** A run that overshoots its time limit by this much is ended, and counts as a crash. */
const GRACE_SECONDS = 120;

export async function runTrial(trial: Trial): Promise<Result> {
  const child = fork(new URL('measure.ts', import.meta.url), [JSON.stringify(trial)], {
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    timeout: Math.ceil(1000 * (trial.timeLimitSeconds + GRACE_SECONDS)),
  });
  let measurement: Measurement = { ...NOTHING_MEASURED, outcome: 'CRASHED' };
  child.on('message', (message) => {
    if (typeof message === 'object' && 'outcome' in message) measurement = message as Measurement;
  });
  await once(child, 'close');
  const machine = describeMachine();
  return { ...trial, ...measurement, machine, finishedAt: new Date().toISOString() };
}
