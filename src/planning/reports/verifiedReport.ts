/** The library's report: on documents from anywhere, which are verified first. */
import type { ExportedFile } from '../../formats/exportedFile.js';
import type { RoadmapTerms } from '../../formats/report/subject.js';
import { writeReport, type ReportFormat } from '../../formats/report/writeReport.js';
import type { DesignDocument } from '../../model/design/document.js';
import { parseDocument } from '../../model/design/parseDocument.js';
import { InputError, quote, refuse, withPaths } from '../../model/finding.js';
import { buildNetwork } from '../../model/inputs/patch.js';
import type { Network } from '../../model/inputs/types.js';
import {
  assertOneCostUnit,
  assertPeriodKeys,
  resolveRoadmapOptions,
} from '../../model/roadmapOptions.js';
import { verifyDesign } from '../../model/verify/verifyDesign.js';
import { withHeadroom, type UnmeasuredPeriod } from './withHeadroom.js';

export interface ReportedDesign {
  /** As it was solved. */
  readonly network: Network;
  readonly design: DesignDocument;
}

export interface ReportedRoadmap extends Partial<RoadmapTerms> {
  readonly periods: readonly (ReportedDesign & { readonly key: string })[];
}

/**
 * A page for a reader outside the field, or a workbook with the same figures.
 * @throws InputError if a design does not pass the verifier.
 */
export async function verifiedReport(
  plan: ReportedDesign | ReportedRoadmap,
  format: ReportFormat = 'HTML',
): Promise<ExportedFile> {
  if (!['HTML', 'XLSX'].includes(format)) {
    refuse('INVALID_VALUE', `A report is HTML or XLSX, not ${quote(String(format))}.`, ['format']);
  }
  if (!('periods' in plan))
    return writeReport(withHeadroom({ periods: [verified('1', plan)] }, [format]), format);

  const { discountRate, upkeepShare, name, yearByYearCost, unplanned } = plan;
  const terms = resolveRoadmapOptions({ discountRate, upkeepShare });
  assertPeriodKeys(plan.periods);
  const periods = plan.periods.map((period, at) =>
    withPaths(
      (path) => ['periods', at, ...path],
      () => verified(period.key, period),
    ),
  );
  assertOneCostUnit(periods);
  return writeReport(
    withHeadroom({ periods, roadmap: { ...terms, name, yearByYearCost, unplanned } }, [format]),
    format,
  );
}

function verified(key: string, given: ReportedDesign): UnmeasuredPeriod {
  const [network, document] = [buildNetwork(given.network), parseDocument(given.design)];
  const verdict = verifyDesign(network, document);
  if (!verdict.valid) throw new InputError(verdict.violations);
  return { key, network, document, report: verdict.report };
}
