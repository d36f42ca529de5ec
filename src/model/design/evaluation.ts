/** How given links fare on a network. Every reference is a key. */
import type { Finding } from '../finding.js';
import type { DesignDocument } from './document.js';

/** DOES_NOT_FIT is proven. NO_ROUTING_FOUND proves nothing: a routing may still exist. */
export type Verdict = 'FITS' | 'DOES_NOT_FIT' | 'NO_ROUTING_FOUND';

/** Spans and stations that fail together, evaluated in place of the network's own failures. */
export interface CustomFailure {
  readonly deadSpans: readonly string[];
  readonly deadStations: readonly string[];
}

export interface EvaluatedLink {
  readonly potentialEdge: string;
  readonly technology: string;
  /** Spans in order from the potential edge's `a` to its `b`. */
  readonly path: readonly string[];
  readonly lengthKm: number;
  readonly cost: number;
  readonly capacityMbps: number;
  /** The first scenario with the link's highest load. Unrouted traffic loads nothing. */
  readonly worstScenario: string;
  readonly worstLoadMbps: number;
}

export interface EvaluatedScenario {
  readonly key: string;
  readonly verdict: Verdict;
  readonly deadSpans: readonly string[];
  readonly deadStations: readonly string[];
  /** Potential edges. */
  readonly deadLinks: readonly string[];
  /** Traffic rows of which some part needs a tunnel and has none. */
  readonly unrouted: readonly string[];
  /** Traffic rows of which the rules excuse some part here. */
  readonly lost: readonly string[];
  readonly reasons: readonly Finding[];
}

export interface Evaluation {
  readonly verdict: Verdict;
  /** Includes routers and access links. */
  readonly cost: number;
  readonly newCost: number;
  /** Rules that are broken before any traffic is routed, such as a technology's reach. */
  readonly violations: readonly Finding[];
  readonly links: readonly EvaluatedLink[];
  /** The nominal state and every selected failure, or the custom failure alone. */
  readonly scenarios: readonly EvaluatedScenario[];
  /** The verified design, if the links fit. Null for a custom failure. */
  readonly document: DesignDocument | null;
}
