/** The library: read a network, solve it and verify a design, with no server or database. */
import { planRoadmapInThreads, solveInThreads } from './jobs/threads/solveInThreads.js';
import type { DesignHomes, DocumentLink } from './model/design/document.js';
import { withPaths } from './model/finding.js';
import { buildNetwork, type FieldPatch } from './model/inputs/patch.js';
import type { Network } from './model/inputs/types.js';
import type { Period, RoadmapOptions, RoadmapProgress, RoadmapResult } from './model/roadmap.js';
import { resolveRoadmapOptions } from './model/roadmapOptions.js';
import { resolveOptions } from './model/solveOptions.js';
import type { Progress, SolveOptions, SolveResult } from './model/solving.js';

export { drawDesign } from './formats/map/drawDesign.js';
export type { ImportMapping, SheetReport } from './formats/importOptions.js';
export { ImportError, readNetwork } from './formats/readNetwork.js';
export type { ImportDefaults, ImportedFile, ImportOptions } from './formats/readNetwork.js';
export { mappingOf } from './formats/tables/mapping.js';
export { writeDesign } from './formats/writeDesign.js';
export { writeNetwork } from './formats/writeNetwork.js';
export type { AuditBundle } from './model/audit/bundle.js';
export { verifyBundle, type BundleChecks } from './model/audit/verifyBundle.js';
export { canonicalText, networkHash } from './model/canonical.js';
export { compareDesigns } from './model/design/compareDesigns.js';
export type * from './model/design/document.js';
export type * from './model/design/evaluation.js';
export { orderList } from './model/design/orderList.js';
export type {
  LinkItem,
  MetricChange,
  OrderList,
  SiteItem,
  SiteItemKind,
} from './model/design/orderList.js';
export { parseDocument } from './model/design/parseDocument.js';
export type * from './model/design/report.js';
export type * from './model/design/trace.js';
export { traceDesign, type TraceableDesign } from './model/design/traceDesign.js';
export { InputError, type Finding } from './model/finding.js';
export { applyPatch, buildNetwork, type NetworkPatch } from './model/inputs/patch.js';
export type * from './model/inputs/types.js';
export { spendingByPeriod } from './model/roadmap.js';
export type {
  Period,
  PeriodSpending,
  PlannedPeriod,
  RoadmapOptions,
  RoadmapProgress,
  RoadmapResult,
  RoadmapStrategy,
} from './model/roadmap.js';
export type { Progress, SolveOptions, SolveResult, SolveStatistics } from './model/solving.js';
export { verifyDesign } from './model/verify/verifyDesign.js';
export {
  verifiedReport as writeReport,
  type ReportedDesign,
  type ReportedRoadmap,
} from './planning/reports/verifiedReport.js';
export { evaluateDesign } from './solver/evaluate/evaluateDesign.js';

export interface SolveControls {
  /** An earlier design's links to start from. */
  readonly warmStart?: readonly DocumentLink[];
  /** Under `accessHoming: OPTIMIZED`, that design's homes. Its document will do. */
  readonly warmHomes?: DesignHomes;
  /** Aborting keeps the best design so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/**
 * Solves on worker threads. Every design in the result has passed the verifier.
 * @throws InputError for a bad network or option.
 */
export async function solve(
  network: Network,
  options: FieldPatch<SolveOptions> = {},
  { warmStart, warmHomes, ...controls }: SolveControls = {},
): Promise<SolveResult> {
  // A caller can assemble a network by hand, so it is checked and sorted again.
  const request = {
    network: buildNetwork(network),
    options: resolveOptions(options),
    warmStart,
    warmHomes,
  };
  return solveInThreads(request, controls);
}

export interface RoadmapControls {
  /** Aborting keeps the best roadmap so far, which may end early. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: RoadmapProgress) => void;
}

/**
 * Plans several periods on worker threads. Each period's network is given without what earlier
 * periods build. The limits are for all periods together.
 * @throws InputError for a bad network or option, or if a period removes what earlier ones built on.
 */
export async function planRoadmap(
  periods: readonly Period[],
  {
    strategy,
    discountRate,
    upkeepShare,
    ...options
  }: FieldPatch<RoadmapOptions & SolveOptions> = {},
  controls: RoadmapControls = {},
): Promise<RoadmapResult> {
  const request = {
    ...resolveRoadmapOptions({ strategy, discountRate, upkeepShare }),
    options: resolveOptions(options),
    periods: periods.map(({ key, network }, at) => ({
      key,
      network: withPaths(
        (path) => ['periods', at, ...path],
        () => buildNetwork(network),
      ),
    })),
  };
  return planRoadmapInThreads(request, controls);
}
