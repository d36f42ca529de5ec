import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { refuse } from '../model/finding.js';
import { withPlanner } from './withPlanner.js';

export function addBackupCommand(program: Command): void {
  program
    .command('backup')
    .description('write the whole database to one file')
    .argument('<file>', 'the file to write')
    .option('--force', 'replace the file if it exists')
    .action(async (file: string, { force }: { force?: boolean }) => {
      if (!force && existsSync(file)) {
        refuse('FILE_EXISTS', `${file} exists. Name another file, or add --force to replace it.`);
      }
      const { readConfig } = await import('../planning/config.js');
      const { url, folder } = readConfig(process.env).database;
      if (url === null && !existsSync(folder)) {
        refuse('NO_DATABASE', `There is no ${folder}. Set MORN_DATA_DIR or DATABASE_URL.`);
      }
      const { backUp } = await import('../planning/backup/backUp.js');
      const contents = await withPlanner((planner) => backUp(planner, file));
      console.log(`Wrote ${contents} to ${file}.`);
    });
}
