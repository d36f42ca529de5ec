import { ImportError } from '../../formats/importError.js';
import type { ImportedFile, ImportOptions, SheetReport } from '../../formats/importOptions.js';
import { readNetwork } from '../../formats/readNetwork.js';
import { mappingOf } from '../../formats/tables/mapping.js';
import type { SourceFile } from '../../model/audit/eventDetails.js';
import { sha256 } from '../../model/canonical.js';
import { InputError, refuse, withPaths, type Finding } from '../../model/finding.js';
import { textFault } from '../../model/inputs/keys.js';
import { KINDS } from '../../model/inputs/kinds.js';
import type { NetworkPatch } from '../../model/inputs/patch.js';
import { networkWarnings } from '../../model/validation/networkWarnings.js';
import { liveScope, readRecordedNetwork } from '../history/recordedInputs.js';
import { packChanges } from '../inputs/changeList.js';
import { NO_INPUTS, type CurrentInputs } from '../inputs/currentInputs.js';
import { leftoverWarnings } from '../inputs/leftovers.js';
import { planWrite, type WritePlan } from '../inputs/planWrite.js';
import { writeInputs, type Write, type WriteResult } from '../inputs/writeInputs.js';
import type { Planner } from '../planner.js';
import type { NetworkRecord } from '../records.js';
import { checkNetworkKey, refuseIfExists } from './createNetwork.js';
import { findNetworkByKey } from './findNetworks.js';
import { newMapping, requireMapping, storeMapping } from './savedMappings.js';

export interface Import extends Omit<ImportOptions, 'base'>, Pick<NetworkPatch, 'settings'> {
  readonly key: string;
  readonly files: readonly ImportedFile[];
  readonly mode?: 'CREATE' | 'MERGE' | 'REPLACE' | null;
  /** A mapping that is saved with the network, in place of `mapping`. */
  readonly mappingName?: string | null;
  /** Without a mapping, what is saved is how the sheets were understood. */
  readonly saveMappingAs?: string | null;
  /** The inputs must not have changed since. 0 is before the network was made. */
  readonly expectedSequence?: number | null;
  readonly dryRun?: boolean | null;
  readonly idempotencyKey?: string | null;
}

export interface ImportResult extends WriteResult {
  readonly sheets: readonly SheetReport[];
}

type History = Pick<NetworkRecord, 'sequence' | 'inputSequence'>;

const NO_HISTORY: History = { sequence: 0, inputSequence: 0 };
const LONGEST_FILE_NAME = 1000;

export async function importNetwork(
  planner: Planner,
  actor: string,
  request: Import,
): Promise<ImportResult> {
  const { key, files, expectedSequence, dryRun, idempotencyKey, ...content } = request;
  const { mode: givenMode, settings, mappingName, saveMappingAs, ...options } = content;
  const mode = givenMode ?? 'CREATE';
  checkNetworkKey(key);
  for (const { name } of files) {
    const fault = textFault(name, LONGEST_FILE_NAME);
    if (fault) refuse('INVALID_VALUE', `A file's name ${fault}.`, ['files']);
  }

  // Files are read once. If the inputs change meanwhile, their patch is checked again.
  const existing = await findNetworkByKey(planner, key);
  const mapping = await chosenMapping(planner, existing, request);
  const amends = mode === 'MERGE' || (mode === 'REPLACE' && !!options.table);
  const base =
    existing && amends ? await readRecordedNetwork(planner, liveScope(existing)) : undefined;
  const read = await readNetwork(files, { ...options, base, mapping });
  const patch: NetworkPatch = {
    ...(amends ? read.patch : read.network),
    settings: { ...read.patch.settings, ...settings },
    replace: mode === 'REPLACE' ? (options.table ? [options.table] : KINDS) : read.patch.replace,
  };

  const plan = (live: CurrentInputs): WritePlan & { warnings: Finding[] } => {
    if (expectedSequence != null) refuseIfChanged(live.record ?? NO_HISTORY, expectedSequence);
    if (mode === 'CREATE')
      refuseIfExists(live, key, ' To change it, import in mode MERGE or REPLACE.');
    const planned = withPaths(
      (path) => (path[0] === 'settings' ? path : []),
      () => planWrite(live, patch),
    );
    const found = [...networkWarnings(planned.network), ...leftoverWarnings(planned.leftovers)];
    return { ...planned, warnings: [...read.warnings, ...found] };
  };
  return reportingSheets(read.sheets, async () => {
    const toSave =
      saveMappingAs == null
        ? undefined
        : newMapping(actor, saveMappingAs, mapping ?? mappingOf(read.sheets), 'saveMappingAs');
    if (dryRun && !existing) {
      const { summary, changes, warnings } = plan(NO_INPUTS);
      return { summary, changes: packChanges(changes), warnings, network: null };
    }
    const author = { actor, source: 'import' };
    const origin = { operation: 'importNetwork', files: sourceFiles(files, read.sheets) };
    const alsoStore: Write['alsoStore'] = toSave && ((ledger) => storeMapping(ledger, toSave));
    const write = { author, origin, plan, alsoStore, dryRun, idempotencyKey, content };
    return writeInputs(planner, { key }, write);
  });
}

function sourceFiles(files: readonly ImportedFile[], sheets: readonly SheetReport[]): SourceFile[] {
  return files.map(({ name, content }) => {
    const tables = new Set(sheets.flatMap(({ file, table }) => (file === name && table) || []));
    const isTold = files.length > 1 && tables.size > 0;
    return { name, sha256: sha256(content), ...(isTold && { tables: [...tables] }) };
  });
}

/** Events that change no input, such as a run's, do not count. */
function refuseIfChanged({ sequence, inputSequence }: History, expected: number): void {
  if (inputSequence <= expected && expected <= sequence) return;
  const message =
    expected > sequence
      ? `The network is at sequence ${sequence}, and has not reached ${expected}.`
      : `The inputs were changed at sequence ${inputSequence}, which is after ${expected}.`;
  refuse('VERSION_CONFLICT', message, ['expectedSequence']);
}

async function chosenMapping(
  { db }: Planner,
  network: NetworkRecord | null,
  { mapping, mappingName }: Import,
): Promise<Import['mapping']> {
  if (mappingName == null) return mapping;
  if (mapping) refuse('INVALID_VALUE', 'Give mapping or mappingName, not both.', ['mapping']);
  return (await requireMapping(db.prisma, network?.id, mappingName, 'mappingName')).mapping;
}

/** Once the files are read, the caller learns how, whether or not they are then written. */
async function reportingSheets(
  sheets: readonly SheetReport[],
  write: () => Promise<WriteResult>,
): Promise<ImportResult> {
  try {
    return { ...(await write()), sheets };
  } catch (error) {
    throw error instanceof InputError ? new ImportError(error.findings, sheets) : error;
  }
}
