/**
 * The general form that every method solves. All references are indices. Access nodes, growth,
 * tunnel splitting and the kinds of failure are gone: they are demands and scenarios here.
 * It is plain data, and crosses to other threads.
 */
import type { TwoWayMbps } from '../../model/inputs/traffic.js';
import type { ExistingLinkPolicy } from '../../model/inputs/types.js';

export interface Span {
  /** Stations. */
  readonly a: number;
  readonly b: number;
  readonly km: number;
  /** The members that may use it besides those of access links. Infinity if unlimited. */
  readonly maxWavelengths: number;
}

/** What a data node's cards cost and must fit in. Ports are by technology, and 0 where not listed. */
export interface Chassis {
  /** The cards that one chassis holds. Infinity if unlimited. */
  readonly slots: number;
  /** The price of each chassis after the first. Null if there can be only one. */
  readonly chassisCost: number | null;
  /** Those of existing links, whose cards and chassis are paid for. */
  readonly existingPorts: readonly number[];
}

/** An edge node. Only the cost model reads its prices. */
export interface Node extends Chassis {
  readonly station: number;
  /** Paid if any link ends here. 0 for a fixed node. */
  readonly routerCost: number;
  /** An existing link ends here, so the router is no new cost. */
  readonly hasRouter: boolean;
  /** Those that its access links take, in every design. */
  readonly accessPorts: readonly number[];
}

/** A potential edge that is not forbidden. Its nodes differ, but may share a station. */
export interface Edge {
  /** Nodes. */
  readonly a: number;
  readonly b: number;
  /** It must get a link. True also where its existing link may not be retired. */
  readonly forced: boolean;
  readonly existing: {
    readonly technology: number;
    readonly members: number;
    /** Spans in order from `a` to `b`. */
    readonly path: readonly number[];
    /** KEEP pins everything, MAY_UPGRADE the path, MAY_RETIRE nothing. */
    readonly policy: ExistingLinkPolicy;
    /** The IGP metric that it states. Any link on the edge has it, unless that is free. */
    readonly metric?: number;
  } | null;
}

/** Capacity and prices are those of one member. Dominated technologies are still listed. */
export interface Technology {
  readonly capacityMbps: number;
  readonly costPerKm: number;
  readonly fixedCost: number;
  /** Infinity if unlimited. */
  readonly reachKm: number;
  readonly maxMembers: number;
  /** Infinity if its ports need no cards. */
  readonly portsPerCard: number;
  readonly cardCost: number;
}

/**
 * Nodes. At a dual-homed access node there is a choice of two, and then no cut, bound or proof may
 * read `a` and `b` alone: see `demandEnds.ts`.
 */
export interface DemandEnds {
  readonly a: number;
  readonly b: number;
  /** It may start here in place of `a`. */
  readonly otherA?: number;
  /** It may end here in place of `b`. */
  readonly otherB?: number;
}

/** Traffic between two different nodes. A demand of no size asks only for a path. */
export interface Demand extends DemandEnds, TwoWayMbps {
  /** The longest fibre distance that it may cover; Infinity if unlimited. */
  readonly maxKm: number;
}

/** On every live link, in each direction: committed + z_Q(excessShare * excess) <= ceiling * capacity. */
export interface Scenario {
  /** Includes every span that ends at a dead station. */
  readonly deadSpans: readonly number[];
  readonly deadNodes: readonly number[];
  /**
   * Demands that need no route here, in order. Includes all that must end at a dead node, and all
   * that may start and end at one node. Only those are excused in the nominal state.
   */
  readonly excused: readonly number[];
  /** The other demands that lose some of their ends here, with those that are left. Absent if none. */
  readonly narrowed?: readonly (DemandEnds & { readonly demand: number })[];
  readonly ceiling: number;
  readonly excessShare: number;
}

/** z_Q. From (0, 0): linear between its points, and with the last slope beyond. It never falls. */
export interface Curve {
  readonly soldMbps: Float64Array;
  readonly neededMbps: Float64Array;
  /** From each point but the last. */
  readonly slope: Float64Array;
}

/** What the bounds and the quick proofs may assume of the way that demands are routed. */
export interface RoutingPolicy {
  /**
   * A demand may take several paths at once, and others on the way back. Nothing may then count or
   * pack whole demands.
   */
  readonly splitsTraffic: boolean;
  /**
   * Only under IGP routing. The links then decide the routes, so one more link can overload another,
   * and links that a bound or a cut allows need not be a design.
   */
  readonly metrics?: MetricRule;
}

interface MetricRule {
  /** A link's metric for each of its km, unless its edge's existing link states one. */
  readonly perKm: number;
  /** For each edge, whether the search may choose another. */
  readonly isFree: readonly boolean[];
}

/** Each demand takes one path, which is chosen freely in each scenario. */
export const TUNNELS: RoutingPolicy = { splitsTraffic: false };

export interface Problem {
  readonly stationCount: number;
  readonly spans: readonly Span[];
  readonly nodes: readonly Node[];
  readonly edges: readonly Edge[];
  readonly technologies: readonly Technology[];
  readonly demands: readonly Demand[];
  readonly curve: Curve;
  readonly routingPolicy: RoutingPolicy;
  /** The nominal state first. */
  readonly scenarios: readonly Scenario[];
  /** What every design pays: the access links, and the access nodes' equipment. */
  readonly baseCost: number;
}
