import { Graph } from '../../model/graph/graph.js';
import { NO_TRAFFIC, type TwoWayMbps } from '../../model/inputs/traffic.js';
import { endsIn, hasChoice, nodesOfEnds } from '../core/demandEnds.js';
import { leastExcessRatio, loadMbps } from '../core/excessCurve.js';
import type { DemandEnds, Problem, Scenario } from '../core/problem.js';
import { crossingOf, type Side } from './cut.js';

/**
 * Traffic as the mean of its two directions, and half of their difference. What leaves a set of
 * nodes is then the mean of what crosses plus the set's surplus, and what enters is the mean less it.
 */
interface CentredTraffic {
  committedMbps: number;
  excessMbps: number;
  committedSurplusMbps: number;
  excessSurplusMbps: number;
}

/** The surplus is that of the traffic's `a`. Its `b` has the opposite. */
export function centred(traffic: TwoWayMbps): CentredTraffic {
  return {
    committedMbps: (traffic.committedMbps + traffic.reverseCommittedMbps) / 2,
    excessMbps: (traffic.excessMbps + traffic.reverseExcessMbps) / 2,
    committedSurplusMbps: (traffic.committedMbps - traffic.reverseCommittedMbps) / 2,
    excessSurplusMbps: (traffic.excessMbps - traffic.reverseExcessMbps) / 2,
  };
}

/** In place of a crossing: the demand's starts, or its targets, are on both sides. */
const STRADDLING = 2;

const noTraffic = (): CentredTraffic => centred(NO_TRAFFIC);

/** What must cross a cut of the nodes, kept as nodes change sides. Loads are the busier direction's. */
export class CrossingTraffic {
  readonly side: Side;
  /** Of all demands that must cross whichever ends they take, with their excess in full. */
  demandCount = 0;
  private total = noTraffic();
  /** Of those with ends on both sides that need not cross, unless a failure narrows their choice. */
  readonly straddling = { count: 0, committedMbps: 0, excessMbps: 0 };

  private readonly demands: readonly CentredTraffic[];
  /** For each node, the demands with a choice of ends there. The others are in the graph. */
  readonly choicesAt: number[][];
  /** For each of those demands: its `crossingOf`, or STRADDLING. */
  private readonly crossings: Int8Array;
  private readonly demandGraph: Graph;
  private readonly committedByArc: Float64Array;
  private readonly excessByArc: Float64Array;
  /** What crosses the cut around each node alone. */
  private readonly byNode: readonly CentredTraffic[];

  constructor(private readonly problem: Problem) {
    const { nodes } = problem;
    const demands = (this.demands = problem.demands.map(centred));
    this.side = new Uint8Array(nodes.length);
    const fixed = [...demands.keys()].filter((demand) => !hasChoice(problem.demands[demand]));
    this.demandGraph = new Graph(
      nodes.length,
      fixed.map((demand) => problem.demands[demand]),
    );
    const { arcEdge } = this.demandGraph;
    this.committedByArc = Float64Array.from(arcEdge, (at) => demands[fixed[at]].committedMbps);
    this.excessByArc = Float64Array.from(arcEdge, (at) => demands[fixed[at]].excessMbps);
    this.byNode = nodes.map(noTraffic);
    this.crossings = new Int8Array(demands.length);
    this.choicesAt = nodes.map(() => []);
    problem.demands.forEach((ends, demand) => {
      if (hasChoice(ends)) {
        for (const node of nodesOfEnds(ends)) this.choicesAt[node].push(demand);
      } else {
        count(this.byNode[ends.a], demands[demand], 1, true);
        count(this.byNode[ends.b], demands[demand], 1, false);
      }
    });
  }

  /** Puts every node outside. */
  clear(): void {
    this.side.fill(0);
    this.crossings.fill(0);
    this.demandCount = 0;
    this.total = noTraffic();
    const { straddling } = this;
    straddling.count = straddling.committedMbps = straddling.excessMbps = 0;
  }

  reset(side: Side): this {
    this.clear();
    this.side.set(side);
    for (let demand = 0; demand < this.demands.length; demand++) this.place(demand);
    return this;
  }

  /** Moves a node from outside to inside. */
  include(node: number): void {
    const { total } = this;
    const { firstArc, arcHead } = this.demandGraph;
    let { demandCount } = this;
    let { committedMbps, excessMbps } = total;
    this.side[node] = 1;
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const sign = 1 - 2 * this.side[arcHead[arc]];
      demandCount += sign;
      committedMbps += sign * this.committedByArc[arc];
      excessMbps += sign * this.excessByArc[arc];
    }
    this.demandCount = demandCount;
    total.committedMbps = committedMbps;
    total.excessMbps = excessMbps;
    total.committedSurplusMbps += this.byNode[node].committedSurplusMbps;
    total.excessSurplusMbps += this.byNode[node].excessSurplusMbps;
    for (const demand of this.choicesAt[node]) this.place(demand);
  }

  /** At least the load of it all on one link. No scenario needs more. */
  get pooledMbps(): number {
    const { committedMbps, excessMbps, committedSurplusMbps, excessSurplusMbps } = this.total;
    return loadMbps(
      this.problem.curve,
      committedMbps + Math.abs(committedSurplusMbps) + this.straddling.committedMbps,
      excessMbps + Math.abs(excessSurplusMbps) + this.straddling.excessMbps,
    );
  }

  /**
   * The least that the loads of the links across the cut add up to, however the traffic is routed:
   * committed + r * excess, where r is the curve's lowest ratio, as excess may be spread over links.
   * Null if no demand has to cross.
   */
  needMbps(asked: Pick<Scenario, 'excused' | 'narrowed' | 'excessShare'>): number | null {
    const { excused, narrowed, excessShare } = asked;
    const { side, problem } = this;
    let { demandCount } = this;
    const total = excused.length > 0 || narrowed ? { ...this.total } : this.total;
    for (const demand of excused) {
      const crossing = crossingOf(side, problem.demands[demand]);
      if (crossing === 0) continue;
      demandCount--;
      count(total, this.demands[demand], -1, crossing > 0);
    }
    for (const left of this.straddling.count > 0 && narrowed ? narrowed : []) {
      const crossing = this.crossings[left.demand] === STRADDLING ? crossingOf(side, left) : 0;
      if (crossing === 0) continue;
      demandCount++;
      count(total, this.demands[left.demand], 1, crossing > 0);
    }
    if (demandCount === 0) return null;
    let needMbps = -Infinity;
    for (let outwards = 1; outwards >= -1; outwards -= 2) {
      const committedMbps = total.committedMbps + outwards * total.committedSurplusMbps;
      const soldMbps = excessShare * (total.excessMbps + outwards * total.excessSurplusMbps);
      const ratio = leastExcessRatio(problem.curve, soldMbps);
      needMbps = Math.max(needMbps, committedMbps + soldMbps * ratio);
      if (total.committedSurplusMbps === 0 && total.excessSurplusMbps === 0) break;
    }
    return needMbps;
  }

  /** The same as capacity, under the scenario's ceiling. */
  capacityNeededMbps(scenario: Scenario): number | null {
    const needMbps = this.needMbps(scenario);
    return needMbps === null ? null : needMbps / scenario.ceiling;
  }

  /** Brings the sums in step with how a demand lies across the cut now. */
  private place(demand: number): void {
    const { side } = this;
    const { a, b, otherA = a, otherB = b } = this.problem.demands[demand];
    const isStraddling = side[a] !== side[otherA] || side[b] !== side[otherB];
    const now = isStraddling ? STRADDLING : side[a] - side[b];
    if (now === this.crossings[demand]) return;
    this.tally(demand, -1);
    this.crossings[demand] = now;
    this.tally(demand, 1);
  }

  private tally(demand: number, sign: number): void {
    const crossing = this.crossings[demand];
    const traffic = this.demands[demand];
    if (crossing === STRADDLING) {
      const { straddling } = this;
      straddling.count += sign;
      straddling.committedMbps +=
        sign * (traffic.committedMbps + Math.abs(traffic.committedSurplusMbps));
      straddling.excessMbps += sign * (traffic.excessMbps + Math.abs(traffic.excessSurplusMbps));
    } else if (crossing !== 0) {
      this.demandCount += sign;
      count(this.total, traffic, sign, crossing > 0);
    }
  }
}

/** Adds (1) or removes (-1) a demand that crosses a cut, from inside or from outside. */
function count(
  total: CentredTraffic,
  demand: CentredTraffic,
  sign: number,
  startsInside: boolean,
): void {
  const outwards = startsInside ? sign : -sign;
  total.committedMbps += sign * demand.committedMbps;
  total.excessMbps += sign * demand.excessMbps;
  total.committedSurplusMbps += outwards * demand.committedSurplusMbps;
  total.excessSurplusMbps += outwards * demand.excessSurplusMbps;
}

/** The demands that must cross in a scenario. */
export function crossingDemands(
  demands: readonly DemandEnds[],
  side: Side,
  scenario: Pick<Scenario, 'excused' | 'narrowed'>,
): number[] {
  const isExcused = new Set(scenario.excused);
  const crossing: number[] = [];
  endsIn(demands, scenario).forEach((ends, demand) => {
    if (crossingOf(side, ends) !== 0 && !isExcused.has(demand)) crossing.push(demand);
  });
  return crossing;
}
