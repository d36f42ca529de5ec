import type { Kind, Network } from '../model/inputs/types.js';
import { exportedFile, fileStem, type ExportedFile } from './exportedFile.js';
import type { WritableFormat } from './format.js';
import { writeOptmpls } from './optmpls/writeOptmpls.js';

export async function writeNetwork(
  network: Network,
  _format: WritableFormat,
  _options: { table?: Kind | null } = {},
): Promise<ExportedFile> {
  const { text, warnings } = writeOptmpls(network);
  return exportedFile(fileStem(network), 'optmpls', text, warnings);
}
