import type { Command } from 'commander';
import type { SheetReport } from '../formats/importOptions.js';
import type { DesignDocument } from '../model/design/document.js';
import { networkFor } from '../model/design/networkFor.js';
import { weakerRules } from '../model/design/weakerRules.js';
import { applyPatch } from '../model/inputs/patch.js';
import type { Network } from '../model/inputs/types.js';
import { readFiles } from './files.js';
import { addReadingFlags, readingOptions, type ReadingFlags } from './flags/readingFlags.js';
import { addRuleFlags, rulePatch, type RuleFlags } from './flags/ruleFlags.js';
import { saveMapping } from './mappingFiles.js';
import { tellFindings } from './output/terminal.js';

export type NetworkFlags = ReadingFlags & RuleFlags;

export function addNetworkFlags(command: Command): Command {
  return addReadingFlags(addRuleFlags(command));
}

interface LoadedNetwork {
  /** As the files have it. */
  readonly original: Network;
  /** Under the rules that the design was made with, and then under the flags'. */
  readonly network: Network;
}

export async function loadNetwork(
  paths: readonly string[],
  flags: NetworkFlags,
  design?: DesignDocument,
): Promise<LoadedNetwork> {
  return underRules(await readNetworkFiles(paths, flags), flags, design);
}

export async function readNetworkFiles(
  paths: readonly string[],
  flags: ReadingFlags,
): Promise<Network> {
  const { ImportError, readNetwork } = await import('../formats/readNetwork.js');
  const options = await readingOptions(flags);
  const save = (sheets: readonly SheetReport[], isRefused: boolean): Promise<void> =>
    saveMapping(flags.saveMapping, { sheets, given: options.mapping, isRefused });
  const { network, warnings, sheets } = await readNetwork(await readFiles(paths), options).catch(
    async (error: unknown) => {
      if (error instanceof ImportError) await save(error.sheets, true);
      throw error;
    },
  );
  tellFindings('warning', warnings);
  await save(sheets, false);
  return network;
}

/** Warns wherever `design` brings weaker rules than the files have. */
export function underRules(
  original: Network,
  flags: NetworkFlags,
  design?: DesignDocument,
): LoadedNetwork {
  const asked = applyPatch(original, rulePatch(flags));
  if (!design) return { original, network: asked };
  const network = applyPatch(networkFor(original, design), rulePatch(flags));
  tellFindings('warning', weakerRules(asked, network));
  return { original, network };
}
