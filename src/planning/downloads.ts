/** Designs, roadmaps and networks as files. */
import { exportedFile, type ExportedFile } from '../formats/exportedFile.js';
import type { WritableFormat } from '../formats/format.js';
import { drawDesign } from '../formats/map/drawDesign.js';
import type { ReportFormat } from '../formats/report/writeReport.js';
import { writeDesign } from '../formats/writeDesign.js';
import { writeNetwork } from '../formats/writeNetwork.js';
import { quote, refuse } from '../model/finding.js';
import type { Kind } from '../model/inputs/types.js';
import { auditBundle } from './audit/auditBundle.js';
import { findDesign, readDocumentText, type DesignRecord } from './designs/findDesigns.js';
import { readReport } from './designs/readDesign.js';
import { findRecords } from './findRecords.js';
import { liveScope, readRecordedNetwork, type Scope } from './history/recordedInputs.js';
import type { Planner } from './planner.js';
import type { Ref } from './records.js';
import { designReport, roadmapReport } from './reports/storedReports.js';
import { findRoadmap, ROADMAP_FILES } from './roadmaps/findRoadmaps.js';

type DesignFormat = Parameters<typeof writeDesign>[2] | 'REPORT';
type DesignTable = NonNullable<Parameters<typeof writeDesign>[3]>['table'];
type Query = Readonly<Record<string, string>>;

export async function exportDesign(
  planner: Planner,
  design: DesignRecord,
  format: DesignFormat,
  table?: DesignTable,
): Promise<ExportedFile> {
  if (format === 'REPORT') {
    if (table)
      refuse(
        'INVALID_VALUE',
        'The report is of a whole design. A single table needs CSV or XLSX.',
        ['table'],
      );
    return designReport(planner, design, 'HTML');
  }
  if (format === 'XLSX' && !table) return designReport(planner, design, 'XLSX');
  const network = await readRecordedNetwork(planner, design.snapshot);
  return writeDesign(network, await readReport(planner, design, network), format, { table });
}

export async function designMap(
  planner: Planner,
  design: DesignRecord,
  scenario?: string | null,
): Promise<string> {
  const network = await readRecordedNetwork(planner, design.snapshot);
  const report = await readReport(planner, design, network);
  if (scenario != null && !report.scenarios.some(({ key }) => key === scenario)) {
    refuse('NOT_FOUND', `The design has no scenario ${quote(scenario)}.`, ['scenario']);
  }
  return drawDesign(network, report, scenario ?? undefined);
}

export async function exportInputs(
  planner: Planner,
  scope: Scope,
  format: WritableFormat,
  table?: Kind,
): Promise<ExportedFile> {
  return writeNetwork(await readRecordedNetwork(planner, scope), format, { table });
}

export async function bundleText(planner: Planner, design: DesignRecord): Promise<string> {
  return JSON.stringify(await auditBundle(planner, design));
}

type Download = (planner: Planner, design: DesignRecord, query: Query) => Promise<ExportedFile>;

function exported(format: DesignFormat, table?: DesignTable): Download {
  return (planner, design) => exportDesign(planner, design, format, table);
}

const DESIGN_FILES = {
  'design.json': async (planner, design) =>
    exportedFile('design', 'json', await readDocumentText(planner, design.id)),
  'bundle.json': async (planner, design) =>
    exportedFile('bundle', 'json', await bundleText(planner, design)),
  'map.svg': async (planner, design, { scenario }) => {
    const content = Buffer.from(await designMap(planner, design, scenario));
    return { name: 'map.svg', mediaType: 'image/svg+xml', content, warnings: [] };
  },
  'report.html': exported('REPORT'),
  'design.geojson': exported('GEOJSON'),
  'design.xlsx': exported('XLSX'),
  'design.zip': exported('CSV'),
  'links.csv': exported('CSV', 'LINKS'),
  'bill-of-materials.csv': exported('CSV', 'BILL_OF_MATERIALS'),
  'order-list.csv': exported('CSV', 'ORDER_LIST'),
  'tunnels.csv': exported('CSV', 'TUNNELS'),
  'spans.csv': exported('CSV', 'SPANS'),
} satisfies Record<string, Download>;

export type DesignFileName = keyof typeof DESIGN_FILES;

const NETWORK_FILES = new Map([
  ['network.json', 'JSON'],
  ['network.optmpls', 'OPTMPLS'],
  ['network.xlsx', 'XLSX'],
  ['network.zip', 'CSV'],
] as const);

/** Null if there is no such design or file. */
export async function designDownload(
  planner: Planner,
  ref: Ref,
  file: string,
  query: Query,
): Promise<ExportedFile | null> {
  const design = Object.hasOwn(DESIGN_FILES, file) && (await findDesign(planner.db.prisma, ref));
  return design ? DESIGN_FILES[file as DesignFileName](planner, design, query) : null;
}

export async function roadmapDownload(
  planner: Planner,
  ref: Ref,
  file: string,
): Promise<ExportedFile | null> {
  const format = (Object.keys(ROADMAP_FILES) as ReportFormat[]).find(
    (it) => ROADMAP_FILES[it] === file,
  );
  const roadmap = format && (await findRoadmap(planner.db.prisma, ref));
  return roadmap ? roadmapReport(planner, roadmap, format) : null;
}

export async function networkDownload(
  planner: Planner,
  networkId: string,
  file: string,
): Promise<ExportedFile | null> {
  const format = NETWORK_FILES.get(file as 'network.json');
  const [network] = await findRecords(planner, 'network', [networkId]);
  if (!format || !network) return null;
  return exportInputs(planner, liveScope(network), format);
}
