/**
 * The general form that every method solves. All references are indices. Access nodes, growth,
 * tunnel splitting and the kinds of failure are gone: they are demands and scenarios here.
 */
import type { ExistingLinkPolicy } from '../../model/inputs/types.js';

export interface Span {
  /** Stations. */
  readonly a: number;
  readonly b: number;
  readonly km: number;
}

/** An edge node. */
export interface Node {
  readonly station: number;
  /** Paid if any link ends here. 0 for a fixed node. */
  readonly routerCost: number;
}

/** A potential edge that is not forbidden. Its nodes differ, but may share a station. */
export interface Edge {
  /** Nodes. */
  readonly a: number;
  readonly b: number;
  /** It must get a link. True also where its existing link may not be retired. */
  readonly forced: boolean;
  /** A link with exactly this technology and path is free, and is allowed beyond its reach. */
  readonly existing: {
    readonly technology: number;
    /** Spans in order from `a` to `b`. */
    readonly path: readonly number[];
    /** KEEP pins technology and path, MAY_UPGRADE the path, MAY_RETIRE nothing. */
    readonly policy: ExistingLinkPolicy;
  } | null;
}

/** Dominated technologies are still listed. */
export interface Technology {
  readonly capacityMbps: number;
  readonly costPerKm: number;
  readonly fixedCost: number;
  /** Infinity if unlimited. */
  readonly reachKm: number;
}

/** One unsplit tunnel between two different nodes. A demand of no size asks only for a path. */
export interface Demand {
  readonly a: number;
  readonly b: number;
  readonly committedMbps: number;
  readonly excessMbps: number;
  /** The longest fibre distance that it may cover; Infinity if unlimited. */
  readonly maxKm: number;
}

/** On every live link: committed + z_Q(excessShare * excess) <= ceiling * capacity. */
export interface Scenario {
  /** Includes every span that ends at a dead station. */
  readonly deadSpans: readonly number[];
  /** A link is dead if it uses a dead span or ends at a dead node. */
  readonly deadNodes: readonly number[];
  /** Demands that need no tunnel here. Includes all that end at a dead node. */
  readonly excused: readonly number[];
  readonly ceiling: number;
  readonly excessShare: number;
}

/** z_Q: at least two points, from (0, 0). Linear between them, and the last slope beyond. */
export interface Curve {
  readonly soldMbps: readonly number[];
  readonly neededMbps: readonly number[];
}

export interface Problem {
  readonly stationCount: number;
  readonly spans: readonly Span[];
  readonly nodes: readonly Node[];
  readonly edges: readonly Edge[];
  readonly technologies: readonly Technology[];
  readonly demands: readonly Demand[];
  readonly curve: Curve;
  /** The nominal state first. None are merged. */
  readonly scenarios: readonly Scenario[];
  /** What every design pays: the access links. */
  readonly baseCost: number;
}

export interface PlannedLink {
  readonly edge: number;
  readonly technology: number;
  /** Spans in order from the edge's `a` to its `b`. */
  readonly path: readonly number[];
}

/** Edges in order from a demand's `a` to its `b`. */
export type TunnelPath = readonly number[];

export interface Routing {
  /** For each demand. Empty for one that the nominal state excuses. */
  readonly nominal: readonly TunnelPath[];
  /** For each scenario, the demands that leave their nominal path, excused ones aside. */
  readonly rerouted: readonly ReadonlyMap<number, TunnelPath>[];
}

/** A finished solution. Mutable search state is another type. */
export interface Plan {
  /** The objective: see `planCost`. */
  readonly cost: number;
  readonly links: readonly PlannedLink[];
  readonly routing: Routing;
}
