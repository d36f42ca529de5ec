import type { Command } from 'commander';
import { withPlanner } from './withPlanner.js';

export function addRestoreCommand(program: Command): void {
  program
    .command('restore')
    .description('load a backup into an empty database, embedded or PostgreSQL')
    .argument('<file>', 'a file that morn backup wrote')
    .action(async (file: string) => {
      const { restore } = await import('../planning/backup/restore.js');
      const contents = await withPlanner((planner) => restore(planner, file));
      console.log(`Restored ${contents}.`);
    });
}
