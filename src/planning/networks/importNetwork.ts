import { readNetwork, type ImportedFile, type ImportOptions } from '../../formats/readNetwork.js';
import { sha256 } from '../../model/canonical.js';
import { refuse, withPaths } from '../../model/finding.js';
import { textFault } from '../../model/inputs/keys.js';
import { KINDS } from '../../model/inputs/kinds.js';
import type { NetworkPatch } from '../../model/inputs/patch.js';
import { liveScope, readRecordedNetwork } from '../history/recordedInputs.js';
import { NO_LIVE_NETWORK } from '../inputs/liveInputs.js';
import { planWrite } from '../inputs/planWrite.js';
import { writeInputs, type Write, type WriteResult } from '../inputs/writeInputs.js';
import type { Planner } from '../planner.js';
import { checkNetworkKey, openOrCreate, refuseIfExists } from './createNetwork.js';
import { findNetworkByKey } from './findNetworks.js';

export interface Import extends Omit<ImportOptions, 'base'>, Pick<NetworkPatch, 'settings'> {
  readonly key: string;
  readonly files: readonly ImportedFile[];
  readonly mode?: 'CREATE' | 'MERGE' | 'REPLACE' | null;
  readonly dryRun?: boolean | null;
  readonly idempotencyKey?: string | null;
}

const LONGEST_FILE_NAME = 1000;

export async function importNetwork(
  planner: Planner,
  actor: string,
  request: Import,
): Promise<WriteResult> {
  const { key, files, dryRun, idempotencyKey, ...content } = request;
  const { mode: givenMode, settings, ...options } = content;
  const mode = givenMode ?? 'CREATE';
  checkNetworkKey(key);
  for (const { name } of files) {
    const fault = textFault(name, LONGEST_FILE_NAME);
    if (fault) refuse('INVALID_VALUE', `A file's name ${fault}.`, ['files']);
  }

  // Files are read before the lock is taken. The patch is checked again under it.
  const existing = await findNetworkByKey(planner, key);
  const amends = mode === 'MERGE' || (mode === 'REPLACE' && !!options.table);
  const base =
    existing && amends ? await readRecordedNetwork(planner, liveScope(existing)) : undefined;
  const read = await readNetwork(files, { ...options, base });
  const patch: NetworkPatch = {
    ...(amends ? read.patch : read.network),
    settings: { ...read.patch.settings, ...settings },
    replace: mode === 'REPLACE' ? (options.table ? [options.table] : KINDS) : read.patch.replace,
  };

  const plan: Write['plan'] = (live) => {
    if (mode === 'CREATE')
      refuseIfExists(live, key, ' To change it, import in mode MERGE or REPLACE.');
    const planned = withPaths(
      (path) => (path[0] === 'settings' ? path : []),
      () => planWrite(live, patch),
    );
    return { ...planned, warnings: read.warnings };
  };
  if (dryRun && !existing) {
    const { summary, changes } = plan(NO_LIVE_NETWORK);
    return { network: null, summary, changes, warnings: read.warnings };
  }
  const author = { actor, source: 'import' };
  const sourceFiles = files.map((file) => ({ name: file.name, sha256: sha256(file.content) }));
  const origin = { operation: 'importNetwork', files: sourceFiles };
  return openOrCreate(planner, key, (ledger) =>
    writeInputs(ledger, { author, origin, plan, dryRun, idempotencyKey, content }),
  );
}
