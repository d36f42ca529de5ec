import { parse } from 'node:path';
import type { Command } from 'commander';
import { enumName } from '../api/inputKinds.js';
import { KINDS } from '../model/inputs/kinds.js';
import type { Kind } from '../model/inputs/types.js';
import { addConnectionFlags, connect, type ConnectionFlags } from './connect.js';
import { readFiles } from './files.js';
import { addReadingFlags, readingOptions, type ReadingFlags } from './flags/readingFlags.js';
import { choiceFlag, picked } from './flags/values.js';
import { reportWrite, WRITE_FIELDS, type WriteOutcome } from './output/writeOutcome.js';

interface ImportFlags extends ReadingFlags, ConnectionFlags {
  readonly key?: string;
  readonly mode?: string;
  readonly table?: Kind;
  readonly dryRun?: boolean;
  readonly idempotencyKey?: string;
}

export function addImportCommand(program: Command): void {
  const command = program
    .command('import')
    .description('store files as a network, or add them to one')
    .argument('<files...>', 'in any supported format')
    .option('--key <key>', "the network's key; by default the first file's name")
    .addOption(
      choiceFlag('--mode <mode>', 'if it exists; create by default', [
        'CREATE',
        'MERGE',
        'REPLACE',
      ]),
    )
    .addOption(choiceFlag('--table <table>', 'what a single table holds', KINDS))
    .option('--dry-run', 'list the changes without making them')
    .option('--idempotency-key <key>', 'a retry with the same key changes nothing');
  addReadingFlags(addConnectionFlags(command)).action(
    async (paths: string[], flags: ImportFlags) => {
      const key = flags.key ?? parse(paths[0]).name;
      const files = (await readFiles(paths)).map(({ name, content }) => {
        return { name, content: content.toString('base64'), encoding: 'BASE64' };
      });
      const input = {
        ...readingOptions(flags),
        ...picked(flags, ['mode', 'dryRun', 'idempotencyKey']),
        key,
        files,
        table: flags.table && enumName(flags.table),
      };
      const mutation = `mutation ($input: ImportNetworkInput!) { importNetwork(input: $input) { ${WRITE_FIELDS} } }`;
      await connect(flags, async (ask) => {
        reportWrite(key, await ask<WriteOutcome>(mutation, { input }), flags.dryRun);
      });
    },
  );
}
