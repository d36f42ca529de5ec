import { buildNetwork } from '../model/inputs/patch.js';
import type { ExportedFile } from './exportedFile.js';
import { networkSheets } from './tables/networkSheets.js';
import { csvArchive, workbook } from './tables/writeSheets.js';

/** A ring of three stations to type over. Defaults fill the tables that stay empty. */
const EXAMPLE = buildNetwork({
  settings: { name: 'Example' },
  stations: [
    { key: 'MVD', name: 'Montevideo', latitude: -34.9, longitude: -56.19 },
    { key: 'MLD', name: 'Maldonado', latitude: -34.91, longitude: -54.96 },
    { key: 'MIN', name: 'Minas', latitude: -34.38, longitude: -55.24 },
  ],
  transportLinks: [
    { key: 'coast', a: 'MVD', b: 'MLD', lengthKm: 130 },
    { key: 'hills', a: 'MLD', b: 'MIN', lengthKm: 85 },
    { key: 'inland', a: 'MIN', b: 'MVD', lengthKm: 120 },
  ],
  technologies: [
    { key: '1G', capacityMbps: 1000, costPerKm: 59 },
    { key: '10G', capacityMbps: 10_000, costPerKm: 104 },
  ],
  dataNodes: ['MVD', 'MLD', 'MIN'].map((key) => ({ key, station: key })),
  traffic: [
    { key: 'MVD-MLD', a: 'MVD', b: 'MLD', committedMbps: 600, excessMbps: 200 },
    { key: 'MVD-MIN', a: 'MVD', b: 'MIN', committedMbps: 150 },
  ],
});

export async function writeTemplate(format: 'CSV' | 'XLSX'): Promise<ExportedFile> {
  const sheets = networkSheets(EXAMPLE, { isTemplate: true });
  return format === 'CSV' ? csvArchive('template', sheets) : workbook('template', sheets);
}
