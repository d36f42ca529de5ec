import type { DesignReport } from '../model/design/report.js';
import { refuse } from '../model/finding.js';
import type { Network } from '../model/inputs/types.js';
import { designSheets } from './design/designSheets.js';
import type { DesignTable } from './design/designTables.js';
import { writeGeoJson } from './design/writeGeoJson.js';
import { writeNetboxCsv } from './design/writeNetboxCsv.js';
import { exportedFile, fileStem, type ExportedFile } from './exportedFile.js';
import { csvArchive, csvFile, workbook } from './tables/writeSheets.js';

export type { DesignTable };
export type DesignFormat = 'GEOJSON' | 'CSV' | 'XLSX' | 'NETBOX_CSV';

/** CSV without a table is a zip of all tables. `network` is the one that was solved. */
export async function writeDesign(
  network: Network,
  report: DesignReport,
  format: DesignFormat,
  { table }: { readonly table?: DesignTable | null } = {},
): Promise<ExportedFile> {
  const stem = `${fileStem(network)}-design`;
  if (format === 'GEOJSON') {
    if (table)
      refuse('INVALID_VALUE', 'GeoJSON holds a whole design. A single table needs CSV or XLSX.', [
        'table',
      ]);
    const { text, warnings } = writeGeoJson(network, report);
    return exportedFile(stem, 'geojson', text, warnings);
  }
  if (format === 'NETBOX_CSV') {
    if (table && table !== 'LINKS') {
      refuse('INVALID_VALUE', 'NetBox takes only the links. Other tables need CSV or XLSX.', [
        'table',
      ]);
    }
    const { text, warnings } = writeNetboxCsv(network, report);
    return exportedFile(`${stem}-circuits`, 'csv', text, warnings);
  }
  const sheets = designSheets(network, report, table);
  if (format === 'XLSX') return workbook(stem, sheets);
  return table ? csvFile(stem, sheets[0]) : csvArchive(stem, sheets);
}
