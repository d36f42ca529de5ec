import { constants, getPriority, setPriority } from 'node:os';
import type { Command } from 'commander';
import { untilStopped } from './untilStopped.js';
import { withPlanner } from './withPlanner.js';

export function addWorkerCommand(program: Command): void {
  program
    .command('worker')
    .description('solve the runs queued in the PostgreSQL database at DATABASE_URL')
    .action(() =>
      withPlanner(async (planner) => {
        // Where it shares a machine, requests and the database go first. Solver threads inherit this.
        setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
        const { startWorker } = await import('../planning/worker/startWorker.js');
        const stopped = untilStopped(planner);
        const worker = await startWorker(planner);
        planner.log.info({ runs: planner.config.worker.runs }, 'worker started');
        if (planner.db.kind === 'EMBEDDED') {
          planner.log.warn('no server can share an embedded database: set DATABASE_URL');
        }
        await stopped;
        await worker.stop();
      }),
    );
}
