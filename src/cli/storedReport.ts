import type { ExportedFile } from '../formats/exportedFile.js';
import type { ReportFormat } from '../formats/report/writeReport.js';
import { quote, refuse } from '../model/finding.js';
import { chosenDesignId } from './chooseDesign.js';
import { unknownNetwork, type Ask } from './connect.js';
import { decodeFile } from './decodeFile.js';
import {
  ExportDesignDocument,
  ExportRoadmapDocument,
  NamedDesignsDocument,
} from './generated/graphql.js';

interface StoredPlan {
  /** Its key. */
  readonly network: string;
  /** Ids, or a design's name as in `export`. With neither, it is the plan of record, or else the latest design that is no what-if. */
  readonly design?: string;
  readonly roadmap?: string;
}

export async function storedReport(
  ask: Ask,
  { network, design, roadmap }: StoredPlan,
  format: ReportFormat,
): Promise<ExportedFile> {
  const file = format === 'HTML' ? 'REPORT' : 'XLSX';
  const found = await (roadmap === undefined
    ? ask(ExportDesignDocument, { id: await designId(ask, network, design), format: file })
    : ask(ExportRoadmapDocument, { id: roadmap, format: file }));
  if (found && 'export' in found && found.network.key === network) return decodeFile(found.export);
  const noun = roadmap === undefined ? 'design' : 'roadmap';
  return refuse('NOT_FOUND', `Network ${quote(network)} has no such ${noun}.`);
}

async function designId(ask: Ask, key: string, choice: string | undefined): Promise<string> {
  if (choice !== undefined) return chosenDesignId(ask, key, choice);
  const network = (await ask(NamedDesignsDocument, { key })) ?? unknownNetwork(key);
  const design = network.planOfRecord ?? network.latestSolve;
  return (
    design?.id ??
    refuse('NOT_FOUND', `Network ${quote(key)} has no design yet, other than what-ifs.`)
  );
}
