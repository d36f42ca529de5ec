import type { VerifiedDesign } from '../../model/design/report.js';
import type { Rules } from '../../model/inputs/types.js';
import type { SolveRequest } from '../../model/solving.js';
import { LOAD_TOLERANCE_MBPS } from '../core/tolerances.js';

/** What a period asks of one link, whatever it is made of. */
interface Need {
  /** Spans in order from the edge's `a`. */
  readonly path: readonly string[];
  readonly capacityMbps: number;
  readonly metric: number | null;
}

/** By potential edge. */
export type Needs = ReadonlyMap<string, Need>;

/** A period's paths, metrics and tunnels. What its links are made of, and when, is still open. */
export interface Draft {
  readonly design: VerifiedDesign;
  /** The least capacities under which the design's routing still fits. */
  readonly needs: Needs;
}

export function draftOf(rules: Rules, design: VerifiedDesign): Draft {
  const { report } = design;
  const needs = new Map<string, Need>();
  report.links.forEach(({ potentialEdge, path, capacityMbps, metric }, link) => {
    if (potentialEdge === null) return;
    const worstMbps = report.scenarios.reduce((worst, { kind, loadsMbps }) => {
      const ceiling = kind === 'NOMINAL' ? rules.maxUtilization : rules.maxFailureUtilization;
      return Math.max(worst, (loadsMbps[link] - LOAD_TOLERANCE_MBPS) / ceiling);
    }, 0);
    needs.set(potentialEdge, { path, capacityMbps: Math.min(capacityMbps, worstMbps), metric });
  });
  return { design, needs };
}

export function startingFrom({
  document,
}: VerifiedDesign): Pick<SolveRequest, 'warmStart' | 'warmHomes'> {
  return { warmStart: document.links, warmHomes: document };
}
