import type { Finding } from '../model/finding.js';
import { EMPTY_NETWORK, type NetworkPatch } from '../model/inputs/patch.js';
import type { Network } from '../model/inputs/types.js';
import type { Format } from './format.js';
import type { ImportedFile, ImportOptions } from './importOptions.js';
import { readOptmpls } from './optmpls/readOptmpls.js';
import { applyDraft } from './reading/applyDraft.js';
import { Draft } from './reading/draft.js';
import { decodeText } from './text/decodeText.js';

export type { Format } from './format.js';
export type { ImportDefaults, ImportedFile, ImportOptions } from './importOptions.js';

export interface ImportedNetwork {
  readonly format: Format;
  /** What turns the base network into `network`. */
  readonly patch: NetworkPatch;
  readonly network: Network;
  readonly warnings: Finding[];
}

export async function readNetwork(
  files: readonly ImportedFile[],
  options: ImportOptions = {},
): Promise<ImportedNetwork> {
  const draft = new Draft();
  for (const { name, content } of files) readOptmpls(draft, name, decodeText(content));
  const applied = applyDraft(options.base ?? EMPTY_NETWORK, draft);
  return { format: 'OPTMPLS', ...applied, warnings: draft.warnings };
}
