import type { Command } from 'commander';

export function addRestoreCommand(program: Command): void {
  program
    .command('restore')
    .description('load a backup into an empty database, embedded or PostgreSQL')
    .argument('<file>', 'a file that morn backup wrote')
    .action(async (file: string) => {
      const { readConfig } = await import('../planning/config.js');
      const { openPlanner } = await import('../planning/planner.js');
      const { restore } = await import('../planning/backup/restore.js');
      const config = readConfig(process.env);
      const contents = await restore(file, (migrations) =>
        openPlanner(config, undefined, migrations),
      );
      console.log(`Restored ${contents}.`);
    });
}
