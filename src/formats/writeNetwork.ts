import { refuse } from '../model/finding.js';
import type { Kind, Network } from '../model/inputs/types.js';
import { exportedFile, fileStem, type ExportedFile } from './exportedFile.js';
import { refuseFormat, WRITABLE_FORMATS, type WritableFormat } from './format.js';
import { writeJson } from './json/writeJson.js';
import { writeOptmpls } from './optmpls/writeOptmpls.js';
import { kindSheet, networkSheets } from './tables/networkSheets.js';
import type { Sheet } from './tables/sheet.js';
import { csvArchive, csvFile, workbook } from './tables/writeSheets.js';

/** CSV without a table is a zip of all tables. Only OPTMPLS loses anything, and warns of it. */
export async function writeNetwork(
  network: Network,
  format: WritableFormat,
  { table }: { readonly table?: Kind | null } = {},
): Promise<ExportedFile> {
  if (!WRITABLE_FORMATS.includes(format)) refuseFormat(WRITABLE_FORMATS);
  const stem = fileStem(network);
  if (table && format !== 'CSV' && format !== 'XLSX') {
    refuse('INVALID_VALUE', `${format} holds a whole network. A single table needs CSV or XLSX.`, [
      'table',
    ]);
  }
  const sheets = (): Sheet[] => (table ? [kindSheet(network, table)] : networkSheets(network));
  switch (format) {
    case 'OPTMPLS': {
      const { text, warnings } = writeOptmpls(network);
      return exportedFile(stem, 'optmpls', text, warnings);
    }
    case 'JSON':
      return exportedFile(stem, 'json', writeJson(network));
    case 'CSV':
      return table ? csvFile(stem, sheets()[0]) : csvArchive(stem, sheets());
    case 'XLSX':
      return workbook(stem, sheets());
  }
}
