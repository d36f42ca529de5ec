import type { Command } from 'commander';
import type { DesignDocument } from '../model/design/document.js';
import { networkFor } from '../model/design/networkFor.js';
import { applyPatch } from '../model/inputs/patch.js';
import type { Network } from '../model/inputs/types.js';
import { readFiles } from './files.js';
import { addReadingFlags, readingOptions, type ReadingFlags } from './flags/readingFlags.js';
import { addRuleFlags, rulePatch, type RuleFlags } from './flags/ruleFlags.js';
import { tellFindings } from './output/terminal.js';

export type NetworkFlags = ReadingFlags & RuleFlags;

export function addNetworkFlags(command: Command): Command {
  return addReadingFlags(addRuleFlags(command));
}

/** The files' network, under the rules that `design` was made with, and then under the flags'. */
export async function loadNetwork(
  paths: readonly string[],
  flags: NetworkFlags,
  design?: DesignDocument,
): Promise<Network> {
  const { readNetwork } = await import('../formats/readNetwork.js');
  const { network, warnings } = await readNetwork(await readFiles(paths), readingOptions(flags));
  tellFindings('warning', warnings);
  return applyPatch(design ? networkFor(network, design) : network, rulePatch(flags));
}
