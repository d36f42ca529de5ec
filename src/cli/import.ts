import { parse } from 'node:path';
import type { Command } from 'commander';
import { enumName, INPUT_KINDS } from '../api/inputKinds.js';
import { refuseIfAny } from '../model/finding.js';
import { KINDS } from '../model/inputs/kinds.js';
import type { Kind } from '../model/inputs/types.js';
import { addConnectionFlags, connect, type ConnectionFlags } from './connect.js';
import { expectFolderOf, readFiles } from './files.js';
import { addReadingFlags, readingOptions, type ReadingFlags } from './flags/readingFlags.js';
import { choiceFlag, picked } from './flags/values.js';
import { ImportNetworkDocument, type ImportMode, type InputKind } from './generated/graphql.js';
import { saveMapping } from './mappingFiles.js';
import { describeSheet } from './output/sheetText.js';
import { paragraphs, print } from './output/terminal.js';
import { reportWrite } from './output/writeOutcome.js';

interface ImportFlags extends ReadingFlags, ConnectionFlags {
  readonly key?: string;
  readonly mode?: ImportMode;
  readonly table?: Kind;
  readonly mappingName?: string;
  readonly saveMappingAs?: string;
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
    .option('--mapping-name <name>', 'use a mapping that is saved with the network')
    .option('--save-mapping-as <name>', "save this import's mapping with the network")
    .option(
      '--dry-run',
      'show how each column is understood and what would change, and store nothing',
    )
    .option('--idempotency-key <key>', 'a retry with the same key changes nothing');
  addReadingFlags(addConnectionFlags(command)).action(importFiles);
}

async function importFiles(paths: string[], flags: ImportFlags): Promise<void> {
  const key = flags.key ?? parse(paths[0]).name;
  const files = (await readFiles(paths)).map(({ name, content }) => {
    return { name, content: content.toString('base64'), encoding: 'BASE64' as const };
  });
  const { mapping, ...options } = await readingOptions(flags);
  const entries = mapping?.sheets.map((it) => ({
    ...it,
    table: it.table && enumName<InputKind>(it.table),
  }));
  const input = {
    ...options,
    ...picked(flags, ['mode', 'dryRun', 'idempotencyKey', 'mappingName', 'saveMappingAs']),
    key,
    files,
    table: flags.table && enumName<InputKind>(flags.table),
    ...(entries && { mapping: { sheets: entries } }),
  };
  if (flags.saveMapping !== undefined) await expectFolderOf(flags.saveMapping);
  const needsSheets = flags.dryRun === true || flags.saveMapping !== undefined;
  await connect(flags, async (ask) => {
    const outcome = await ask(ImportNetworkDocument, { input, needsSheets });
    const sheets = (outcome.sheets ?? []).map((it) => ({
      ...it,
      matrix: it.matrix && { ...it.matrix, field: it.matrix.field! },
      table: it.table === null ? null : INPUT_KINDS[it.table],
    }));
    if (flags.dryRun && sheets.length > 0) print(...paragraphs(...sheets.map(describeSheet)), '');
    const isRefused = outcome.refusals.length > 0;
    await saveMapping(flags.saveMapping, { sheets, given: mapping, isRefused });
    refuseIfAny(outcome.refusals);
    reportWrite(key, outcome, flags.dryRun);
  });
}
