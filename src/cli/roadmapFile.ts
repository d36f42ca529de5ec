/** What `morn roadmap --json` printed. */
import { z } from 'zod';
import type { RoadmapTerms } from '../formats/report/subject.js';
import type { DesignDocument } from '../model/design/document.js';
import { parseDocument } from '../model/design/parseDocument.js';
import { refuse } from '../model/finding.js';
import { assertPeriodKeys, resolveRoadmapOptions } from '../model/roadmapOptions.js';
import { namingFile, readJson } from './files.js';

interface RoadmapFile {
  readonly terms: RoadmapTerms;
  readonly presentCost: number | null;
  /** Those that have a design: at least one. */
  readonly periods: readonly { readonly key: string; readonly design: DesignDocument }[];
}

const fileSchema = z.object({
  presentCost: z.number().nullable(),
  yearByYearCost: z.number().nullish(),
  discountRate: z.number().optional(),
  upkeepShare: z.number().optional(),
  periods: z.array(z.object({ key: z.string(), design: z.unknown().optional() })),
});

const noDesign = z.object({ outcome: z.enum(['INFEASIBLE', 'NO_DESIGN_FOUND']) }).nullish();

export async function readRoadmap(path: string): Promise<RoadmapFile> {
  const json = await readJson(path);
  return namingFile(path, () => {
    const { data, error } = fileSchema.safeParse(json);
    if (error) {
      const [{ path: at, message }] = error.issues;
      refuse(
        'INVALID_DOCUMENT',
        `This is not what morn roadmap --json prints. At ${at.join('.') || 'the top'}: ${message}.`,
      );
    }
    const { presentCost, yearByYearCost, periods, ...rates } = data;
    assertPeriodKeys(periods);
    const end = periods.findIndex(({ design }) => noDesign.safeParse(design).success);
    if (end === 0) refuse('NO_DESIGN', 'No period of the roadmap has a design.');
    const planned = end < 0 ? periods : periods.slice(0, end);
    const unplanned = periods.slice(planned.length).map(({ key }) => key);
    // The file does not name the periods that were never reached.
    if (presentCost === null) unplanned.push('any later period');
    return {
      terms: { ...resolveRoadmapOptions(rates), yearByYearCost, unplanned },
      presentCost,
      periods: planned.map(({ key, design }) => ({ key, design: parseDocument(design) })),
    };
  });
}
